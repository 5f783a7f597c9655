#pragma once

#include "common/report/report.hpp"
#include "common/step/budget.hpp"
#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// What to do about an unbounded type for which no range was stated.
enum class Unstated {
  Confine,  ///< Keep the state within a small range, so that there are finitely many.
  Release,  ///< Let cells hold any number, unless the type indexes or is quantified over.
};

/// Gives each type a domain: its own, that of a `TYPE=N` or `TYPE=LOW..HIGH` in `stated`, or else
/// the least from 2 up at which the axioms have a model.
Universe chooseSizes(const Core& core, const std::vector<std::string>& stated, Unstated unstated,
                     const Budget& budget);

/// The types whose domain the program uses but does not fix.
std::vector<TypeId> openTypes(const Core& core);
/// The values of `--size` that give `universe` again.
std::vector<std::string> sizeOptions(const Universe& universe);
/// Says which sizes were used.
void reportSizes(const Universe& universe, Report& report);

/// Of a group of axioms without a model in `universe`, as few as still have none; empty if there
/// is a model, or if finding out takes too long.
std::vector<const Claim*> contradictoryAxioms(const Universe& universe, const Budget& budget);

}  // namespace semlab::ivy
