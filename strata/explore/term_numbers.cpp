#include "strata/explore/term_numbers.hpp"

namespace semlab::strata {

TermNumbers::Shared::Id TermNumbers::numberOf(const Term& term) {
  if (const auto found = imported_.find(term.node()); found != imported_.end()) {
    return found->second;
  }
  return shared_.intern(
      term->hash, [&](const Known& known) { return interchangeable(term, *known.term); },
      [&] { return Known{&owned_.emplace_back(term), this}; });
}

Term TermNumbers::termOf(Shared::Id number) {
  const Known& known = shared_[number];
  if (known.owner == this) {
    return *known.term;
  }
  Term copy = importer_.copy(*known.term);
  imported_.try_emplace(copy.node(), number);
  return copy;
}

}  // namespace semlab::strata
