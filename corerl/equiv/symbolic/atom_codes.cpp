#include "corerl/equiv/symbolic/atom_codes.hpp"

namespace semlab::corerl::equiv {

std::size_t AtomCodes::codeOf(Term atom) {
  const auto [entry, isNew] = codes_.try_emplace(atom.bits(), atoms_.size() + 1);
  if (isNew) {
    atoms_.push_back(atom);
  }
  return entry->second;
}

Term AtomCodes::atomWith(const Integer& code) const {
  return code >= 1 && code <= atoms_.size() ? atoms_[code.small() - 1] : Term::none();
}

}  // namespace semlab::corerl::equiv
