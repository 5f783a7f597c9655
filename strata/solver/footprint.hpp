#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <vector>

#include "strata/syntax/function.hpp"

namespace semlab::strata {

/// What the truth of a formula depends on, through all definitions: unknowns, uninterpreted
/// functions, abstract types and unspecified results. Formulas that share none are independent.
struct Footprint {
  std::set<std::uint32_t> unknowns;
  std::set<const void*> globals;
  bool quantified = false;

  static Footprint of(std::span<const Term> terms);
  bool meets(const Footprint& other) const;
  void add(const Footprint& other);
};

struct Formula {
  explicit Formula(Term truth) : term(std::move(truth)), footprint(Footprint::of({&term, 1})) {}

  Term term;
  Footprint footprint;
};

std::vector<const Formula*> addressesOf(const std::vector<Formula>& formulas);
/// Those of `formulas` that `reach` is linked to by a chain of them, in order. `reach` grows to
/// include their footprints.
std::vector<Term> relevant(const std::vector<const Formula*>& formulas, Footprint& reach);

}  // namespace semlab::strata
