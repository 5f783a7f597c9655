#pragma once

#include "ivy/syntax/core.hpp"

// Builds specialised code, in which neighbouring tests and assignments of cells become one.

namespace semlab::ivy {

/// A test of one word of the state, without which a command is not worth starting.
struct Precheck {
  std::size_t word = 0;
  std::uint64_t mask = 0;
  std::uint64_t bits = 0;
};

/// `~formula`, with the negation moved inwards.
Term complement(Term formula);

/// Gathers conjuncts, merging the tests of each word and putting those first.
class Conjunction {
 public:
  bool isFalse() const { return false_; }
  void add(Term conjunct);
  Term take() &&;

 private:
  void addTest(Term test);

  std::vector<Term> tests_;
  std::vector<Term> others_;
  bool false_ = false;
};

/// Flattens `commands`, merging neighbours that set bits.
Term merged(std::vector<Term> commands);

/// Moves the first test of a word that `body` assumes out of it.
Precheck takePrecheck(Term& body);

}  // namespace semlab::ivy
