#include "corerl/equiv/inputs/domain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "corerl/equiv/inputs/abstract_format.hpp"

namespace semlab::corerl::equiv {
namespace {

/// A type that calls itself with ever larger arguments has no finite description.
constexpr std::size_t kMaxNamedDepth = 200;
constexpr std::size_t kMaxTypes = 100'000;
constexpr std::int64_t kMaxBitsInType = std::int64_t{1} << 24;

using Types = std::vector<const Type*>;

class SpecReader {
 public:
  SpecReader(DeclarationIndex& index, Symbol module, Domain& domain)
      : index_(index), home_(module), domain_(domain), table_(domain.table) {}

  void read(Term signatures, std::size_t arity) {
    Types arguments;
    Types results;
    for (Term signature : formsIn(signatures)) {
      Place place{home_};
      const std::vector<Term> bounded =
          isTypeForm(signature, "bounded_fun") ? formsIn(signature[3]) : std::vector<Term>();
      if (bounded.size() == 2) {
        signature = bounded[0];
        noteConstraints(bounded[1], place);
      }
      const std::vector<Term> parts =
          isTypeForm(signature, "fun") ? formsIn(signature[3]) : std::vector<Term>();
      const bool isSound = parts.size() == 2 && isTypeForm(parts[0], "product") &&
                           formsIn(parts[0][3]).size() == arity;
      arguments.push_back(table_.single(
          {.kind = kTuples,
           .parts = isSound ? readAll(parts[0][3], place) : Types(arity, malformed())}));
      if (isSound && isTypeForm(parts[1], "fun")) {
        results.push_back(read(parts[1], place));
      }
    }
    domain_.arguments = table_.either(arguments);
    domain_.result = table_.either(results);
  }

 private:
  /// Where a form stands: in which module, and what its variables mean.
  struct Place {
    Symbol module;
    std::map<Symbol, const Type*> variables;
    std::map<Symbol, Term> constraints;
  };

  static void noteConstraints(Term constraints, Place& place) {
    for (const Term constraint : formsIn(constraints)) {
      if (isTypeForm(constraint, "constraint") && constraint[3].isCons()) {
        const std::vector<Term> parts = formsIn(constraint[3]);
        if (const std::vector<Term> pair = formsIn(parts.back()); pair.size() == 2) {
          place.constraints.emplace(symbolIn(pair[0]), pair[1]);
        }
      }
    }
  }

  const Type* secret(std::string name) {
    domain_.secrets.insert(std::move(name));
    return &table_.add({.hasSecrets = true});
  }

  const Type* malformed() { return secret("a malformed type"); }

  Types readAll(Term forms, Place& place) {
    Types types;
    for (const Term form : formsIn(forms)) {
      types.push_back(read(form, place));
    }
    return types;
  }

  const Type* read(Term form, Place& place) {
    if (const std::optional<Integer> constant = constantIn(form)) {
      return table_.range(constant, constant);
    }
    if (isForm(form, "atom", 3)) {
      return table_.atom(nameIn(form[2]));
    }
    if (isForm(form, "var", 3)) {
      return variable(symbolIn(form), place);
    }
    if ((isForm(form, "ann_type", 3) || isForm(form, "paren_type", 3)) && form[2].isCons()) {
      return read(formsIn(form[2]).back(), place);
    }
    if (isForm(form, "user_type", 4)) {
      return named(place.module, Symbol(nameIn(form[2])), readAll(form[3], place));
    }
    if (isForm(form, "remote_type", 3) && formsIn(form[2]).size() == 3) {
      const std::vector<Term> parts = formsIn(form[2]);
      return named(symbolIn(parts[0]), symbolIn(parts[1]), readAll(parts[2], place));
    }
    return isForm(form, "type", 4) ? builtIn(nameIn(form[2]), form[3], place) : malformed();
  }

  const Type* variable(Symbol name, Place& place) {
    if (const auto known = place.variables.find(name); known != place.variables.end()) {
      return known->second;
    }
    if (!place.constraints.contains(name)) {
      return basicTypes().any;
    }
    Type& type = table_.add();
    place.variables[name] = &type;
    type.members = {read(place.constraints.at(name), place)};
    return &type;
  }

  /// The definition of an opaque type hides an invariant, so only its own module may rely on it.
  const Type* named(Symbol module, Symbol name, const Types& arguments) {
    const auto& types = index_.of(module).types;
    const auto found = types.find({name, static_cast<std::uint32_t>(arguments.size())});
    if (found == types.end() || depth_ > kMaxNamedDepth || table_.size() > kMaxTypes) {
      return secret(fmt::format("{}:{}()", module.text(), name.text()));
    }
    if (found->second.isOpaque && module != home_) {
      return opaque(fmt::format("{}:{}()", module.text(), name.text()), arguments);
    }
    return once({module, name, arguments}, [&] {
      Place place{module};
      const std::vector<Term> parameters = formsIn(found->second.parameters);
      for (std::size_t i = 0; i < parameters.size(); ++i) {
        place.variables[symbolIn(parameters[i])] = arguments[i];
      }
      return read(found->second.body, place);
    });
  }

  /// Of some of OTP's containers, the forms that keep the invariant whatever is in them.
  const Type* opaque(const std::string& name, const Types& items) {
    const auto tuple = [&](Types parts) {
      return table_.single({.kind = kTuples, .parts = std::move(parts)});
    };
    const Type* leaf = table_.atom("nil");
    Types forms;
    if (name == "queue:queue()" && items.size() == 1) {
      forms = {tuple({table_.listOf(items[0]), table_.listOf(items[0])})};
    } else if (name == "sets:set()" && items.size() == 1) {
      forms = {table_.single({.kind = kMaps, .fields = {{items[0], the("nil"), false}}})};
    } else if (name == "gb_sets:set()" || name == "gb_trees:tree()") {
      Types node = items;
      node.insert(node.end(), {leaf, leaf});
      forms = {tuple({table_.range(0, 0), leaf}), tuple({table_.range(1, 1), tuple(node)})};
    }
    forms.push_back(secret(name));
    return table_.either(forms);
  }

  using Key = std::tuple<Symbol, Symbol, Types>;

  /// The type is known by its key before it is made, so that it can contain itself.
  const Type* once(const Key& key, FunctionRef<const Type*()> make) {
    if (const auto known = made_.find(key); known != made_.end()) {
      return known->second;
    }
    Type& type = table_.add();
    made_[key] = &type;
    ++depth_;
    type.members = {make()};
    --depth_;
    return &type;
  }

  const Type* builtIn(std::string_view name, Term arguments, Place& place) {
    const std::vector<Term> forms = formsIn(arguments);
    if (name == "union") {
      return table_.either(readAll(arguments, place));
    }
    if (name == "tuple") {
      return table_.single(
          {.kind = kTuples, .parts = readAll(arguments, place), .hasAnyArity = arguments.isAtom()});
    }
    if (name == "map") {
      return arguments.isAtom() ? basicTypes().map : map(forms, place);
    }
    if (name == "record" && !forms.empty()) {
      return record(forms, place);
    }
    if (forms.empty()) {
      return once({Symbol(), Symbol(name), {}}, [&] { return predefined(name); });
    }
    if (forms.size() == 2 && name == "fun") {
      return fun(forms[0], forms[1], place);
    }
    if (forms.size() == 2 && (name == "range" || name == "binary")) {
      return bounded(name, constantIn(forms[0]), constantIn(forms[1]));
    }
    const Types parts = readAll(arguments, place);
    return list(name, parts.front(), parts.back());
  }

  const Type* bounded(std::string_view name, const std::optional<Integer>& first,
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

  const Type* bits(std::size_t size, std::size_t unit) {
    return table_.single({.kind = kBitstrings, .bits = size, .unit = unit});
  }

  const Type* list(std::string_view name, const Type* element, const Type* end) {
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

  const Type* fun(Term parameters, Term result, Place& place) {
    const bool isFixed = isTypeForm(parameters, "product");
    Types parts = isFixed ? readAll(parameters[3], place) : Types();
    parts.push_back(read(result, place));
    return table_.single({.kind = kFuns, .parts = std::move(parts), .hasAnyArity = !isFixed});
  }

  const Type* map(const std::vector<Term>& forms, Place& place) {
    Variety map{.kind = kMaps};
    for (const Term form : forms) {
      const Types pair = isForm(form, "type", 4) ? readAll(form[3], place) : Types();
      if (pair.size() != 2) {
        return malformed();
      }
      map.fields.push_back({pair[0], pair[1], isTypeForm(form, "map_field_exact")});
    }
    return table_.single(std::move(map));
  }

  /// `forms` are the record's name, then the fields whose types this use narrows.
  const Type* record(const std::vector<Term>& forms, Place& place) {
    const Symbol name = symbolIn(forms.front());
    std::map<Symbol, const Type*> narrowed;
    for (const Term form : forms) {
      if (isTypeForm(form, "field_type") && formsIn(form[3]).size() == 2) {
        narrowed[symbolIn(form[3].head())] = read(form[3].tail().head(), place);
      }
    }
    const auto make = [&] { return recordTuple(place.module, name, narrowed); };
    if (depth_ > kMaxNamedDepth || table_.size() > kMaxTypes) {
      return secret("#" + name.text() + "{}");
    }
    return narrowed.empty() ? once({place.module, Symbol("#" + name.text()), {}}, make)
                            : once({place.module, Symbol("#"), {&table_.add()}}, make);
  }

  const Type* recordTuple(Symbol module, Symbol name,
                          const std::map<Symbol, const Type*>& narrowed) {
    const auto& records = index_.of(module).records;
    if (!records.contains(name)) {
      return secret("#" + name.text() + "{}");
    }
    Place place{module};
    Types parts{table_.atom(name.text())};
    for (const Term declared : formsIn(records.at(name))) {
      const bool isTyped = isForm(declared, "typed_record_field", 3);
      const Term field = isTyped ? declared[1] : declared;
      const Symbol label = field.isTuple() && field.size() >= 3 ? symbolIn(field[2]) : Symbol();
      if (narrowed.contains(label)) {
        parts.push_back(narrowed.at(label));
      } else {
        parts.push_back(isTyped ? read(declared[2], place) : basicTypes().any);
      }
    }
    return table_.single({.kind = kTuples, .parts = std::move(parts)});
  }

  const Type* the(std::string_view name) {
    Place place{home_};
    return builtIn(name, Term::nil(), place);
  }

  const Type* predefined(std::string_view name) {
    if (const Type* number = predefinedNumber(name)) {
      return number;
    }
    if (const Type* sequence = predefinedSequence(name)) {
      return sequence;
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
      return table_.single({.kind = kTuples, .parts = {the("atom"), the("atom"), the("arity")}});
    }
    if (name == "timeout") {
      return table_.either({table_.atom("infinity"), the("non_neg_integer")});
    }
    return list(name, basicTypes().any, basicTypes().any);
  }

  const Type* predefinedNumber(std::string_view name) {
    using Bound = std::optional<Integer>;
    const std::map<std::string_view, std::pair<Bound, Bound>> ranges{
        {"integer", {}},           {"non_neg_integer", {0, {}}}, {"pos_integer", {1, {}}},
        {"neg_integer", {{}, -1}}, {"byte", {0, 255}},           {"arity", {0, 255}},
        {"char", {0, 0x10FFFF}}};
    if (const auto found = ranges.find(name); found != ranges.end()) {
      return table_.range(found->second.first, found->second.second);
    }
    if (name == "number") {
      return table_.either({the("integer"), the("float")});
    }
    return name == "float" ? basicTypes().real : nullptr;
  }

  const Type* predefinedSequence(std::string_view name) {
    const std::map<std::string_view, std::pair<std::size_t, std::size_t>> sizes{
        {"binary", {0, 8}},
        {"nonempty_binary", {8, 8}},
        {"bitstring", {0, 1}},
        {"nonempty_bitstring", {1, 1}}};
    if (const auto found = sizes.find(name); found != sizes.end()) {
      return bits(found->second.first, found->second.second);
    }
    if (name == "string" || name == "nonempty_string") {
      return list(name == "string" ? "list" : "nonempty_list", the("char"), nullptr);
    }
    if (name == "iolist") {
      return list("maybe_improper_list", table_.either({the("byte"), the("iodata")}),
                  the("binary"));
    }
    if (name == "iodata") {
      return table_.either({the("iolist"), the("binary")});
    }
    return name == "nil" ? table_.single({.kind = kEmptyList}) : nullptr;
  }

  DeclarationIndex& index_;
  Symbol home_;
  Domain& domain_;
  TypeTable& table_;
  std::map<Key, const Type*> made_;
  std::size_t depth_ = 0;
};

}  // namespace

Domain unrestrictedDomain(std::size_t arity) {
  Domain domain;
  domain.arguments =
      domain.table.single({.kind = kTuples, .parts = Types(arity, basicTypes().any)});
  domain.result = basicTypes().any;
  domain.table.finish();
  return domain;
}

Domain domainOf(DeclarationIndex& index, Symbol module, FunctionName function) {
  const auto& specs = index.of(module).specs;
  const auto spec = specs.find(function);
  if (spec == specs.end() || !spec->second.isCons()) {
    return unrestrictedDomain(function.arity);
  }
  Domain domain{.hasSpec = true};
  SpecReader(index, module, domain).read(spec->second, function.arity);
  domain.table.finish();
  return domain;
}

Variety parametersOfResult(const Domain& domain, std::size_t arity) {
  for (const Variety* variety : domain.result->varieties) {
    if (variety->kind == kFuns && !variety->hasAnyArity && variety->parts.size() == arity + 1) {
      return {.kind = kTuples, .parts = {variety->parts.begin(), variety->parts.end() - 1}};
    }
  }
  return {.kind = kTuples, .parts = std::vector(arity, basicTypes().any)};
}

}  // namespace semlab::corerl::equiv
