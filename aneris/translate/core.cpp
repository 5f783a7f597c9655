#include "aneris/translate/core.hpp"

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "aneris/syntax/printer.hpp"
#include "aneris/syntax/vocabulary.hpp"
#include "common/display/layout.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

/// Puts the definitions of all modules into one scope, priming the names that would clash there or
/// that are keywords of the notation.
class CorePrinter final : public Printer {
 public:
  CorePrinter(const Forest& forest, bool program) : program_(program) {
    for (const Definition& definition : forest.definitions) {
      written_.insert(definition.name.text());
      if (definition.term->self != nullptr && definition.term->self->name == definition.name) {
        ownNames_[definition.term->self] = &definition;
      }
    }
    for (const Binder& binder : forest.binders) {
      written_.insert(binder.name.text());
    }
  }

  /// Lists the definitions that `term` needs, each after those that it needs in turn.
  void gather(const Term& term) {
    checkStack();
    for (const Binder* binder : {term.self, term.variable}) {
      if (binder != nullptr && !ownNames_.contains(binder)) {
        locals_.insert(binder->name);
      }
    }
    if (term.form == Form::Defined) {
      gather(*term.definition);
    }
    for (std::size_t index = 0; index < term.arity(); ++index) {
      gather(term.operand(index));
    }
  }

  void gather(const Definition& definition) {
    if (gathered_.insert(&definition).second) {
      gather(*definition.term);
      order_.push_back(&definition);
    }
  }

  std::vector<Doc> definitions() {
    // The last definition of a name keeps it, as it does for whoever opens the module.
    for (std::size_t index = order_.size(); index-- > 0;) {
      christen(*order_[index]);
    }
    std::vector<Doc> printed;
    for (const Definition* definition : order_) {
      if (!isInserted(*definition)) {
        printed.push_back(binding(nameOf(*definition), *definition->term) +
                          (program_ ? " " + doc::keyword("in") : Doc()));
      }
    }
    return printed;
  }

  using Printer::print;
  Printed print(const Term& term) override {
    const bool inserted = term.form == Form::Defined && isInserted(*term.definition);
    return inserted ? print(*term.definition->term) : Printer::print(term);
  }

 private:
  /// A `let` of a program would evaluate the term once, and not at each use.
  bool isInserted(const Definition& definition) const { return program_ && !definition.isValue; }

  void christen(const Definition& definition) {
    const std::string& name = definition.name.text();
    const bool free = !isReserved(name) && !locals_.contains(definition.name) &&
                      keptNames_.insert(definition.name).second;
    names_[&definition] = free ? name : fresh(name);
  }

  std::string fresh(std::string name) {
    while (!written_.insert(name).second) {
      name += '\'';
    }
    return name;
  }

  std::string nameOf(const Definition& definition) override { return names_.at(&definition); }

  std::string nameOf(const Binder& binder) override {
    if (const auto own = ownNames_.find(&binder); own != ownNames_.end()) {
      return nameOf(*own->second);
    }
    if (!isReserved(binder.name.text())) {
      return binder.name.text();
    }
    std::string& primed = primedKeywords_[binder.name];
    primed = primed.empty() ? fresh(binder.name.text()) : primed;
    return primed;
  }

  bool program_;
  std::unordered_set<std::string> written_;
  std::unordered_set<Symbol> locals_;
  std::unordered_set<Symbol> keptNames_;
  /// The binders by which recursive definitions call themselves.
  std::unordered_map<const Binder*, const Definition*> ownNames_;
  std::unordered_set<const Definition*> gathered_;
  std::vector<const Definition*> order_;
  std::unordered_map<const Definition*, std::string> names_;
  std::unordered_map<Symbol, std::string> primedKeywords_;
};

}  // namespace

std::string translateToCore(const Module& module, const Forest& forest) {
  CorePrinter printer(forest, module.body != nullptr);
  for (const Definition* definition : module.definitions) {
    printer.gather(*definition);
  }
  if (module.body != nullptr) {
    printer.gather(*module.body);
  }
  std::vector<Doc> parts = printer.definitions();
  if (module.body != nullptr) {
    parts.push_back(doc::group(printer.print(*module.body).doc));
  }
  return renderText(doc::join(parts, doc::hardLine() + doc::hardLine())) + "\n";
}

}  // namespace semlab::aneris
