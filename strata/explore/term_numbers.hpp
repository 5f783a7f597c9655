#pragma once

#include <cstdint>
#include <deque>
#include <unordered_map>

#include "common/explore/shared_set.hpp"
#include "strata/explore/importer.hpp"

namespace semlab::strata {

/// One thread's side of a numbering of terms that all threads share. Interchangeable terms get one
/// number, so no result depends on which thread met a term first.
class TermNumbers {
 public:
  struct Known {
    const Term* term;
    const TermNumbers* owner;
  };
  /// It points into each TermNumbers that adds to it.
  using Shared = SharedSet<Known>;

  TermNumbers(const Module& module, Shared& shared) : shared_(shared), importer_(module) {}

  Shared::Id numberOf(const Term& term);
  Term termOf(Shared::Id number);

 private:
  Shared& shared_;
  std::deque<Term> owned_;
  Importer importer_;
  /// Saves comparing a copy with its original.
  std::unordered_map<const TermNode*, Shared::Id> imported_;
};

}  // namespace semlab::strata
