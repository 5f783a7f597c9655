#include "corerl/syntax/names.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::corerl {
namespace {

// Nested funs can make this grow with the square of the program's length.
constexpr std::size_t kMostCaptures = 10'000'000;

}  // namespace

Names::Scope::Scope(Names& names, const Binders& binders) : names_(names) {
  for (Binder* binder : binders) {
    add(binder);
  }
}

Names::Scope::~Scope() {
  for (const Symbol name : added_) {
    names_.visible_[name].pop_back();
  }
}

void Names::Scope::add(Binder* binder) {
  names_.visible_[binder->name].push_back({binder, names_.funs_.size()});
  added_.push_back(binder->name);
}

bool Names::isVisible(Symbol name) const {
  const auto found = visible_.find(name);
  return found != visible_.end() && !found->second.empty();
}

const Binder* Names::use(Symbol name, Span where) {
  if (!isVisible(name)) {
    return nullptr;
  }
  Visible& found = visible_[name].back();
  ++found.binder->uses;
  for (std::size_t depth = funs_.size();
       depth > found.funsAround && funs_[depth - 1].number > found.lastUse; --depth) {
    funs_[depth - 1].fun->free.push_back(found.binder);
    ++captures_;
  }
  found.lastUse = funsEntered_;
  if (captures_ > kMostCaptures) {
    reject(where, "the funs of a module may capture at most " + counted(kMostCaptures, "variable") +
                      " between them");
  }
  return found.binder;
}

std::vector<std::string> Names::visible() const {
  std::vector<std::string> names;
  for (const auto& [name, binders] : visible_) {
    if (!binders.empty()) {
      names.push_back(name.text());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace semlab::corerl
