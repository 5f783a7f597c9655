#include "ivy/semantics/listing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab::ivy {
namespace {

constexpr std::size_t kMaxRowsShown = 200;

Table emptyTable(const Listing& listing, const std::vector<const char*>& moreColumns) {
  Table table{listing.name, {listing.columns.begin(), listing.columns.end()}};
  table.header.insert(table.header.end(), moreColumns.begin(), moreColumns.end());
  return table;
}

std::vector<Doc> cellsOf(const Listing::Row& row, const std::vector<std::string>& values) {
  std::vector<Doc> cells(row.arguments.begin(), row.arguments.end());
  for (const std::string& value : values) {
    cells.push_back(value.empty() ? doc::faint("unset") : doc::literal(value));
  }
  return cells;
}

void keepIfAny(Table table, std::vector<Table>& tables) {
  if (table.rows.size() > kMaxRowsShown) {
    table.title += fmt::format(" (the first {} of {} rows)", kMaxRowsShown, table.rows.size());
    table.rows.resize(kMaxRowsShown);
  }
  if (!table.rows.empty()) {
    tables.push_back(std::move(table));
  }
}

/// Whether the true tuples say all there is to say.
bool isSet(const Listing& listing) {
  return listing.isRelation &&
         std::none_of(listing.rows.begin(), listing.rows.end(),
                      [](const Listing::Row& row) { return row.value.empty(); });
}

Doc valueOf(const Listing& listing) {
  if (listing.columns.empty()) {
    return listing.rows[0].value.empty() ? Doc() : doc::literal(listing.rows[0].value);
  }
  const bool asSet = isSet(listing);
  std::vector<Doc> items;
  for (const Listing::Row& row : listing.rows) {
    const Doc tuple =
        row.arguments.size() == 1 ? row.arguments[0] : applicationText("", row.arguments);
    if (asSet ? row.value == "true" : !row.value.empty()) {
      items.push_back(asSet ? tuple : doc::binding(tuple, doc::literal(row.value)));
    }
  }
  return items.empty() && !asSet ? Doc() : doc::mapping(items);
}

}  // namespace

Listing emptyListing(const Vocabulary& vocabulary, const Function& function) {
  Listing listing{function.name, {}, function.range == kBool && !function.domain.empty()};
  if (function.isOperator && function.domain.empty()) {
    listing.name += ":" + vocabulary.types[function.range].name;
  }
  for (const TypeId type : function.domain) {
    listing.columns.push_back(vocabulary.types[type].name);
  }
  return listing;
}

Listing listingOf(const Universe& universe, const Store& store, FunctionId function) {
  const Function& declared = universe.core().functions[function];
  Listing listing = emptyListing(universe.core(), declared);
  for (Cell cell{function, 0}; cell.index < universe.placement(function).cells; ++cell.index) {
    Listing::Row& row = listing.rows.emplace_back();
    for (const Value argument : universe.argumentsOf(cell)) {
      row.arguments.push_back(universe.show(declared.domain[row.arguments.size()], argument));
    }
    row.value = store.has(cell) ? universe.show(declared.range, store.get(cell)) : "";
  }
  return listing;
}

StateListing listingOf(const Universe& universe, const Store& store) {
  StateListing state;
  for (const FunctionId function : universe.stateSymbols()) {
    state.push_back(listingOf(universe, store, function));
  }
  return state;
}

std::vector<Table> tablesOf(const StateListing& state) {
  Table rest{"", {"symbol", "value"}};
  std::vector<Table> tables;
  for (const Listing& listing : state) {
    const bool asSet = isSet(listing);
    Table table = asSet ? emptyTable(listing, {}) : emptyTable(listing, {"value"});
    for (const Listing::Row& row : listing.rows) {
      if (asSet ? row.value == "true" : !row.value.empty()) {
        table.rows.push_back(asSet ? cellsOf(row, {}) : cellsOf(row, {row.value}));
      }
    }
    if (listing.columns.empty() ? !table.rows.empty() : asSet && table.rows.empty()) {
      rest.rows.push_back({listing.name, valueOf(listing)});
    } else {
      keepIfAny(std::move(table), tables);
    }
  }
  if (!rest.rows.empty()) {
    tables.insert(tables.begin(), std::move(rest));
  }
  return tables;
}

std::vector<Table> changesBetween(const StateListing& before, const StateListing& after) {
  Table plain{"", {"symbol", "before", "after"}};
  std::vector<Table> tables;
  for (std::size_t symbol = 0; symbol < after.size(); ++symbol) {
    const Listing& listing = after[symbol];
    Table table = emptyTable(listing, {"before", "after"});
    for (std::size_t index = 0; index < listing.rows.size(); ++index) {
      const Listing::Row& row = listing.rows[index];
      const std::vector<std::string> values{before[symbol].rows[index].value, row.value};
      if (values[0] != values[1] && listing.columns.empty()) {
        plain.rows.push_back(cellsOf({{listing.name}, ""}, values));
      } else if (values[0] != values[1]) {
        table.rows.push_back(cellsOf(row, values));
      }
    }
    keepIfAny(std::move(table), tables);
  }
  if (!plain.rows.empty()) {
    tables.insert(tables.begin(), std::move(plain));
  }
  return tables;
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
