#include "ivy/semantics/landmarks.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"

namespace semlab::ivy {
namespace {

// Beyond these, too few instances would be saved.
constexpr std::size_t kMaxLandmarks = 256;
constexpr unsigned kMaxQuantifierDepth = 8;

}  // namespace

Landmarks::Landmarks(const Universe& universe, const Term& quantifier,
                     const std::vector<Value>& bindings)
    : universe_(universe),
      type_(universe.core().variables[quantifier.id].type),
      apply_(universe.domain(type_).size >= kHugeDomain) {
  if (!apply_) {
    return;
  }
  const Domain& domain = universe.domain(type_);
  fixed_ = {domain.low, domain.at(domain.size - 1)};
  const unsigned depth = survey(quantifier, &bindings);
  apply_ = apply_ && depth <= kMaxQuantifierDepth && fixed_.size() <= kMaxLandmarks;
  // Each quantifier inside doubles the distance that can be measured by comparing.
  far_ = apply_ ? std::uint64_t{1} << (depth - 1) : 0;
}

unsigned Landmarks::survey(const Term& term, const std::vector<Value>* bindings) {
  checkStack();
  const bool ofType = term.type == type_;
  unsigned depth = 0;
  if (term.kind == Kind::Apply || term.kind == Kind::Field) {
    depth = surveySymbol(term);
  } else if (term.binds()) {
    bound_.insert(term.id);
  } else if (term.kind == Kind::Choice || (ofType && term.isArithmetic())) {
    apply_ = false;
  } else if (ofType && term.kind == Kind::Literal) {
    fixed_.insert(term.value);
  } else if (ofType && term.kind == Kind::Variable && bindings != nullptr &&
             !bound_.contains(term.id)) {
    fixed_.insert((*bindings)[term.id]);
  }
  for (const Term& child : term.children) {
    depth = std::max(depth, survey(child, bindings));
  }
  return depth + (term.binds() && universe_.core().variables[term.id].type == type_ ? 1 : 0);
}

unsigned Landmarks::surveySymbol(const Term& application) {
  if (const auto known = surveyed_.find(application.id); known != surveyed_.end()) {
    return known->second;
  }
  const Function& function = universe_.core().functions[application.id];
  if (function.role == Function::Role::Defined) {
    // Its parameters take the values of the arguments, which are surveyed where they stand.
    const unsigned depth = survey(function.definition, nullptr);
    return surveyed_[application.id] = depth;
  }
  const std::uint64_t cells =
      function.range == type_ ? universe_.placement(application.id).cells : 0;
  apply_ = apply_ && !isAmong(type_, function.domain) && cells_.size() + cells <= kMaxLandmarks &&
           (cells == 0 || function.role != Function::Role::Field);
  for (std::uint64_t index = 0; apply_ && index < cells; ++index) {
    cells_.push_back({application.id, index});
  }
  return surveyed_[application.id] = 0;
}

std::uint64_t Landmarks::after(std::uint64_t position, const Store& store) const {
  if (!apply_) {
    return position + 1;
  }
  const Domain& domain = universe_.domain(type_);
  std::uint64_t next = domain.size;
  const auto stopNear = [&](Value landmark) {
    const std::uint64_t place = domain.positionOf(landmark);
    if (place < domain.size && place + far_ >= position) {
      next = std::min(next, std::max(place, position + 1 + far_) - far_);
    }
  };
  std::for_each(fixed_.begin(), fixed_.end(), stopNear);
  for (const Cell cell : cells_) {
    if (store.has(cell)) {
      stopNear(store.get(cell));
    }
  }
  return next;
}

}  // namespace semlab::ivy
