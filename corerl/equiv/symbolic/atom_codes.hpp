#pragma once

#include <unordered_map>
#include <vector>

#include "common/term/integer.hpp"
#include "corerl/term/term.hpp"

namespace semlab::corerl::equiv {

/// To the solver an atom is a number. The codes stay the same on all paths of a search.
class AtomCodes {
 public:
  std::size_t codeOf(Term atom);
  /// No term for a code that none has, which stands for an atom that the code does not mention.
  Term atomWith(const Integer& code) const;
  bool knows(Term atom) const { return codes_.contains(atom.bits()); }

 private:
  std::unordered_map<Word, std::size_t> codes_;
  std::vector<Term> atoms_;
};

}  // namespace semlab::corerl::equiv
