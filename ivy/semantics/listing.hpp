#pragma once

#include "common/step/observer.hpp"
#include "ivy/semantics/value.hpp"

// States as people read them, whether they come from a store or from a model of the solver.

namespace semlab::ivy {

/// The cells of one symbol that are worth showing. Of very many, the rest are only counted.
struct Listing {
  struct Row {
    std::vector<std::string> arguments;
    /// None in a set; else its value, or those before and after. Empty for a cell without one.
    std::vector<std::string> values;
  };

  Listing(const Vocabulary& vocabulary, const Function& function);
  void add(FunctionRef<Row()> row);

  std::string name;
  std::vector<std::string> columns;  ///< The types of the arguments.
  bool isSet = false;                ///< A relation, of which the rows are the true tuples.
  std::vector<Row> rows;
  std::uint64_t count = 0;
};

using StateListing = std::vector<Listing>;

/// The cells of the state that have a value.
StateListing listingOf(const Universe& universe, const Store& store);
/// The cells of `functions` that differ between two stores.
StateListing changesBetween(const Universe& universe, const std::vector<FunctionId>& functions,
                            const Store& before, const Store& after);

/// A table for each symbol with arguments, after one of the rest.
std::vector<Table> tablesOf(const StateListing& state);
std::vector<Table> tablesOfChanges(const StateListing& changes);
/// `{r ↦ {(a, b)}, x ↦ c}`.
Doc docOf(const StateListing& state);

}  // namespace semlab::ivy
