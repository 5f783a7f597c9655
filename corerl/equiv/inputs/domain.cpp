#include "corerl/equiv/inputs/domain.hpp"

#include <fmt/core.h>

#include <tuple>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/abstract_format.hpp"
#include "corerl/equiv/inputs/predefined_types.hpp"

namespace semlab::corerl::equiv {
namespace {

/// A type that calls itself with ever larger arguments has no finite description.
constexpr std::size_t kMaxNamedDepth = 200;
constexpr std::size_t kMaxTypes = 100'000;

class SpecReader {
 public:
  SpecReader(DeclarationIndex& index, Symbol module, Domain& domain)
      : index_(index), home_(module), domain_(domain), table_(domain.table), predefined_(domain) {}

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
      arguments.push_back(
          table_.single({.kind = kTuples,
                         .parts = isSound ? readAll(parts[0][3], place)
                                          : Types(arity, predefined_.malformed())}));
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

  Types readAll(Term forms, Place& place) {
    Types types;
    for (const Term form : formsIn(forms)) {
      types.push_back(read(form, place));
    }
    return types;
  }

  const Type* read(Term form, Place& place) {
    checkStack();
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
    return isForm(form, "type", 4) ? builtIn(nameIn(form[2]), form[3], place)
                                   : predefined_.malformed();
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
    if (found == types.end() || isExhausted()) {
      return predefined_.secret(fmt::format("{}:{}()", module.text(), name.text()));
    }
    if (found->second.isOpaque && module != home_) {
      return predefined_.opaque(fmt::format("{}:{}()", module.text(), name.text()), arguments);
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

  bool isExhausted() const { return depth_ > kMaxNamedDepth || table_.size() > kMaxTypes; }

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
      return predefined_.named(name);
    }
    if (forms.size() == 2 && name == "fun") {
      return fun(forms[0], forms[1], place);
    }
    if (forms.size() == 2 && (name == "range" || name == "binary")) {
      return predefined_.bounded(name, constantIn(forms[0]), constantIn(forms[1]));
    }
    const Types parts = readAll(arguments, place);
    return predefined_.list(name, parts.front(), parts.back());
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
        return predefined_.malformed();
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
    if (isExhausted()) {
      return predefined_.secret("#" + name.text() + "{}");
    }
    return narrowed.empty() ? once({place.module, Symbol("#" + name.text()), {}}, make)
                            : once({place.module, Symbol("#"), {&table_.add()}}, make);
  }

  const Type* recordTuple(Symbol module, Symbol name,
                          const std::map<Symbol, const Type*>& narrowed) {
    const auto& records = index_.of(module).records;
    if (!records.contains(name)) {
      return predefined_.secret("#" + name.text() + "{}");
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

  DeclarationIndex& index_;
  Symbol home_;
  Domain& domain_;
  TypeTable& table_;
  PredefinedTypes predefined_;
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
