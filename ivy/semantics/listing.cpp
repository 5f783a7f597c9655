#include "ivy/semantics/listing.hpp"

#include <fmt/core.h>

namespace semlab::ivy {
namespace {

constexpr std::size_t kMaxRowsShown = 200;

std::vector<std::string> argumentNames(const Universe& universe, Cell cell) {
  const std::vector<TypeId>& domain = universe.core().functions[cell.function].domain;
  std::vector<std::string> names;
  for (const Value argument : universe.argumentsOf(cell)) {
    names.push_back(universe.show(domain[names.size()], argument));
  }
  return names;
}

std::string valueName(const Universe& universe, const Store& store, Cell cell) {
  const TypeId type = universe.core().functions[cell.function].range;
  return store.has(cell) ? universe.show(type, store.get(cell)) : "";
}

Listing cellsWithValues(const Universe& universe, const Store& store, FunctionId function) {
  const std::uint64_t cells = universe.placement(function).cells;
  Listing listing(universe.core(), universe.core().functions[function]);
  // The true tuples say all there is to say only if the others are false.
  for (Cell cell{function, 0}; listing.isSet && cell.index < cells; ++cell.index) {
    listing.isSet = store.has(cell);
  }
  for (Cell cell{function, 0}; cell.index < cells; ++cell.index) {
    if (listing.isSet && store.get(cell) != 0) {
      listing.add([&] { return Listing::Row{argumentNames(universe, cell)}; });
    } else if (!listing.isSet && store.has(cell)) {
      listing.add([&] {
        return Listing::Row{argumentNames(universe, cell), {valueName(universe, store, cell)}};
      });
    }
  }
  return listing;
}

std::vector<Doc> cellsOf(const Listing::Row& row) {
  std::vector<Doc> cells(row.arguments.begin(), row.arguments.end());
  for (const std::string& value : row.values) {
    cells.push_back(value.empty() ? doc::faint("unset") : doc::literal(value));
  }
  return cells;
}

Table tableOf(const Listing& listing, const std::vector<Doc>& valueColumns) {
  Table table{listing.name, {listing.columns.begin(), listing.columns.end()}};
  table.header.insert(table.header.end(), valueColumns.begin(), valueColumns.end());
  for (const Listing::Row& row : listing.rows) {
    table.rows.push_back(cellsOf(row));
  }
  if (listing.count > listing.rows.size()) {
    table.title += fmt::format(" (the first {} of {} rows)", listing.rows.size(), listing.count);
  }
  return table;
}

std::vector<Table> joined(Table first, std::vector<Table> rest) {
  if (!first.rows.empty()) {
    rest.insert(rest.begin(), std::move(first));
  }
  return rest;
}

/// Empty if nothing is known of the symbol.
Doc valueOf(const Listing& listing) {
  if (listing.rows.empty() && !listing.isSet) {
    return {};
  }
  if (listing.columns.empty()) {
    return doc::literal(listing.rows[0].values[0]);
  }
  std::vector<Doc> items;
  for (const Listing::Row& row : listing.rows) {
    const Doc tuple =
        row.arguments.size() == 1 ? row.arguments[0] : applicationText("", row.arguments);
    items.push_back(listing.isSet ? tuple : doc::binding(tuple, doc::literal(row.values[0])));
  }
  if (listing.count > listing.rows.size()) {
    items.push_back(doc::faint("…"));
  }
  return doc::mapping(items);
}

}  // namespace

Listing::Listing(const Vocabulary& vocabulary, const Function& function)
    : name(function.name), isSet(function.range == kBool && !function.domain.empty()) {
  if (function.isOperator && function.domain.empty()) {
    name += ":" + vocabulary.types[function.range].name;
  }
  for (const TypeId type : function.domain) {
    columns.push_back(vocabulary.types[type].name);
  }
}

void Listing::add(FunctionRef<Row()> row) {
  if (++count <= kMaxRowsShown) {
    rows.push_back(row());
  }
}

StateListing listingOf(const Universe& universe, const Store& store) {
  StateListing state;
  for (const FunctionId function : universe.stateSymbols()) {
    state.push_back(cellsWithValues(universe, store, function));
  }
  return state;
}

StateListing changesBetween(const Universe& universe, const std::vector<FunctionId>& functions,
                            const Store& before, const Store& after) {
  StateListing changes;
  for (const FunctionId function : functions) {
    Listing& listing = changes.emplace_back(universe.core(), universe.core().functions[function]);
    for (Cell cell{function, 0}; cell.index < universe.placement(function).cells; ++cell.index) {
      if (before.has(cell) != after.has(cell) || before.get(cell) != after.get(cell)) {
        listing.add([&] {
          return Listing::Row{
              argumentNames(universe, cell),
              {valueName(universe, before, cell), valueName(universe, after, cell)}};
        });
      }
    }
  }
  return changes;
}

std::vector<Table> tablesOf(const StateListing& state) {
  Table plain{"", {"symbol", "value"}};
  std::vector<Table> tables;
  for (const Listing& listing : state) {
    if (!listing.columns.empty() && !listing.rows.empty()) {
      tables.push_back(listing.isSet ? tableOf(listing, {}) : tableOf(listing, {"value"}));
    } else if (const Doc value = valueOf(listing); !value.empty()) {
      plain.rows.push_back({listing.name, value});
    }
  }
  return joined(std::move(plain), std::move(tables));
}

std::vector<Table> tablesOfChanges(const StateListing& changes) {
  Table plain{"", {"symbol", "before", "after"}};
  std::vector<Table> tables;
  for (const Listing& listing : changes) {
    if (listing.rows.empty()) {
      continue;
    }
    if (listing.columns.empty()) {
      plain.rows.push_back(cellsOf({{listing.name}, listing.rows[0].values}));
    } else {
      tables.push_back(tableOf(listing, std::vector<Doc>{Doc("before"), Doc("after")}));
    }
  }
  return joined(std::move(plain), std::move(tables));
}

Doc docOf(const StateListing& state) {
  std::vector<Doc> bindings;
  for (const Listing& listing : state) {
    if (const Doc value = valueOf(listing); !value.empty()) {
      bindings.push_back(doc::binding(listing.name, value));
    }
  }
  return doc::mapping(bindings);
}

}  // namespace semlab::ivy
