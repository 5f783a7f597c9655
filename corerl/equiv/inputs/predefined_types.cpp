#include "corerl/equiv/inputs/predefined_types.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::int64_t kMaxBitsInType = std::int64_t{1} << 24;

}  // namespace

const Type* PredefinedTypes::secret(std::string name) {
  secrets_.insert(std::move(name));
  return &table_.add({.hasSecrets = true});
}

// `iolist()` contains itself, so a type is known by its name before it is made.
const Type* PredefinedTypes::named(std::string_view name) {
  const Type*& known = made_[Symbol(name)];
  if (known == nullptr) {
    Type& type = table_.add();
    known = &type;
    type.members = {make(name)};
  }
  return known;
}

const Type* PredefinedTypes::make(std::string_view name) {
  if (const Type* found = number(name)) {
    return found;
  }
  if (const Type* found = sequence(name)) {
    return found;
  }
  if (name == "any" || name == "term" || name == "dynamic") {
    return basicTypes().any;
  }
  if (name == "none" || name == "no_return") {
    return table_.either({});
  }
  if (name == "atom" || name == "module" || name == "node") {
    return table_.single({.kind = kAtoms});
  }
  if (name == "boolean" || name == "bool") {
    return basicTypes().boolean;
  }
  if (name == "fun" || name == "function") {
    return table_.single({.kind = kFuns, .parts = {basicTypes().any}, .hasAnyArity = true});
  }
  if (name == "mfa") {
    return table_.single(
        {.kind = kTuples, .parts = {named("atom"), named("atom"), named("arity")}});
  }
  if (name == "timeout") {
    return table_.either({table_.atom("infinity"), named("non_neg_integer")});
  }
  return list(name, basicTypes().any, basicTypes().any);
}

const Type* PredefinedTypes::number(std::string_view name) {
  using Bound = std::optional<Integer>;
  const std::map<std::string_view, std::pair<Bound, Bound>> ranges{
      {"integer", {}},           {"non_neg_integer", {0, {}}}, {"pos_integer", {1, {}}},
      {"neg_integer", {{}, -1}}, {"byte", {0, 255}},           {"arity", {0, 255}},
      {"char", {0, 0x10FFFF}}};
  if (const auto found = ranges.find(name); found != ranges.end()) {
    return table_.range(found->second.first, found->second.second);
  }
  if (name == "number") {
    return table_.either({named("integer"), named("float")});
  }
  return name == "float" ? basicTypes().real : nullptr;
}

const Type* PredefinedTypes::sequence(std::string_view name) {
  const std::map<std::string_view, std::pair<std::size_t, std::size_t>> sizes{
      {"binary", {0, 8}},
      {"nonempty_binary", {8, 8}},
      {"bitstring", {0, 1}},
      {"nonempty_bitstring", {1, 1}}};
  if (const auto found = sizes.find(name); found != sizes.end()) {
    return bits(found->second.first, found->second.second);
  }
  if (name == "string" || name == "nonempty_string") {
    return list(name == "string" ? "list" : "nonempty_list", named("char"), nullptr);
  }
  if (name == "iolist") {
    return list("maybe_improper_list", table_.either({named("byte"), named("iodata")}),
                named("binary"));
  }
  if (name == "iodata") {
    return table_.either({named("iolist"), named("binary")});
  }
  return name == "nil" ? table_.single({.kind = kEmptyList}) : nullptr;
}

const Type* PredefinedTypes::bounded(std::string_view name, const std::optional<Integer>& first,
                                     const std::optional<Integer>& second) {
  if (!first || !second) {
    return malformed();
  }
  if (name == "range") {
    return table_.range(first, second);
  }
  const auto isSize = [](const Integer& size) { return size >= 0 && size <= kMaxBitsInType; };
  return isSize(*first) && isSize(*second) ? bits(first->small(), second->small())
                                           : secret("a huge bitstring");
}

const Type* PredefinedTypes::bits(std::size_t size, std::size_t unit) {
  return table_.single({.kind = kBitstrings, .bits = size, .unit = unit});
}

const Type* PredefinedTypes::list(std::string_view name, const Type* element, const Type* end) {
  const Type* nil = table_.single({.kind = kEmptyList});
  if (name == "list") {
    return table_.listOf(element);
  }
  if (name == "nonempty_list") {
    return table_.cell(element, table_.listOf(element));
  }
  if (name == "nonempty_improper_list") {
    return table_.cell(element, table_.tailOf(element, end));
  }
  const Type* cells = table_.cell(element, table_.tailOf(element, table_.either({nil, end})));
  if (name == "nonempty_maybe_improper_list") {
    return cells;
  }
  return name == "maybe_improper_list" ? table_.either({nil, cells})
                                       : secret(std::string(name) + "()");
}

const Type* PredefinedTypes::opaque(const std::string& name, const Types& items) {
  const auto tuple = [&](Types parts) {
    return table_.single({.kind = kTuples, .parts = std::move(parts)});
  };
  const Type* leaf = table_.atom("nil");
  Types forms;
  if (name == "queue:queue()" && items.size() == 1) {
    forms = {tuple({table_.listOf(items[0]), table_.listOf(items[0])})};
  } else if (name == "sets:set()" && items.size() == 1) {
    forms = {table_.single({.kind = kMaps, .fields = {{items[0], named("nil"), false}}})};
  } else if (name == "gb_sets:set()" || name == "gb_trees:tree()") {
    Types node = items;
    node.insert(node.end(), {leaf, leaf});
    forms = {tuple({table_.range(0, 0), leaf}), tuple({table_.range(1, 1), tuple(node)})};
  }
  forms.push_back(secret(name));
  return table_.either(forms);
}

}  // namespace semlab::corerl::equiv
