#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "common/term/hash.hpp"
#include "strata/syntax/term.hpp"

namespace semlab::strata {

struct QuestionHash {
  std::size_t operator()(const std::vector<Term>& question) const {
    std::uint64_t hash = 0;
    for (const Term& term : question) {
      hash = hashCombine(hash, term->hash);
    }
    return hash;
  }
};

struct SameQuestion {
  bool operator()(const std::vector<Term>& a, const std::vector<Term>& b) const {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), interchangeable);
  }
};

/// Answers by the terms of their questions.
template <class Answer>
using QuestionMemo = std::unordered_map<std::vector<Term>, Answer, QuestionHash, SameQuestion>;

}  // namespace semlab::strata
