#pragma once

#include "common/step/observer.hpp"
#include "ivy/semantics/value.hpp"

// States as people read them, whether they come from a store or from a model of the solver.

namespace semlab::ivy {

/// All cells of one symbol.
struct Listing {
  struct Row {
    std::vector<std::string> arguments;
    std::string value;  ///< Empty if the cell has none yet.
  };

  std::string name;
  std::vector<std::string> columns;  ///< The types of the arguments.
  bool isRelation = false;
  std::vector<Row> rows;
};

using StateListing = std::vector<Listing>;

/// With no rows yet.
Listing emptyListing(const Vocabulary& vocabulary, const Function& function);
Listing listingOf(const Universe& universe, const Store& store, FunctionId function);
StateListing listingOf(const Universe& universe, const Store& store);

/// A table for each symbol with arguments, of a relation's true tuples only, after one of the rest.
std::vector<Table> tablesOf(const StateListing& state);
/// The cells that differ between two listings of the same cells.
std::vector<Table> changesBetween(const StateListing& before, const StateListing& after);
/// `{r ↦ {(a, b)}, x ↦ c}`.
Doc docOf(const StateListing& state);

}  // namespace semlab::ivy
