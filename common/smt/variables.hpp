#pragma once

#include <vector>

#include "common/smt/term.hpp"

namespace semlab::smt {

/// The variables as terms, to apply a function to its own parameters.
inline std::vector<Term> namesOf(const std::vector<Variable>& variables) {
  std::vector<Term> names;
  names.reserve(variables.size());
  for (const Variable& variable : variables) {
    names.push_back(variable.name);
  }
  return names;
}

}  // namespace semlab::smt
