#include "ivy/link/excerpt.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace semlab::ivy {

std::int32_t Excerpt::Selection::placeOf(std::int32_t inModel) const {
  const auto found = std::lower_bound(kept.begin(), kept.end(), inModel);
  if (found == kept.end() || *found != inModel) {
    throw std::logic_error("an isolate uses a symbol that its excerpt lacks");
  }
  return static_cast<std::int32_t>(found - kept.begin());
}

std::vector<std::int32_t> Excerpt::Selection::placesOf(std::vector<std::int32_t> inModel) const {
  for (std::int32_t& id : inModel) {
    id = placeOf(id);
  }
  return inModel;
}

template <class Entry>
std::vector<Entry> Excerpt::Selection::entriesOf(const std::vector<Entry>& table) const {
  std::vector<Entry> entries;
  entries.reserve(kept.size());
  for (const std::int32_t id : kept) {
    entries.push_back(table[id]);
  }
  return entries;
}

Excerpt::Excerpt(const Model& model, const View& view, const Contents& contents) : model_(model) {
  if (view.isWhole()) {
    keepAll();
    return;
  }
  keepContents(view, contents);
  keepTypesAndFields();
  for (Selection* selection : {&types_, &functions_, &variables_, &assertions_, &numerals_}) {
    std::vector<std::int32_t>& kept = selection->kept;
    std::sort(kept.begin(), kept.end());
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  }
}

Excerpt::Selection Excerpt::* Excerpt::tableOf(const Term& term) {
  switch (term.kind) {
    case Kind::Apply:
    case Kind::Field:
    case Kind::Old:
    case Kind::Declare: return &Excerpt::functions_;
    case Kind::Variable: return &Excerpt::variables_;
    case Kind::Unsupported: return &Excerpt::assertions_;
    case Kind::Numeral: return &Excerpt::numerals_;
    default: break;
  }
  return term.binds() ? &Excerpt::variables_ : term.isAssertion() ? &Excerpt::assertions_ : nullptr;
}

void Excerpt::keepAll() {
  for (const auto& [selection, size] :
       {std::pair(&types_, model_.types.size()), std::pair(&functions_, model_.functions.size()),
        std::pair(&variables_, model_.variables.size()),
        std::pair(&assertions_, model_.assertions.size()),
        std::pair(&numerals_, model_.numerals.size())}) {
    selection->kept.resize(size);
    std::iota(selection->kept.begin(), selection->kept.end(), 0);
  }
}

void Excerpt::keepContents(const View& view, const Contents& contents) {
  for (const NamedInterpretation* interpretation : contents.interpretations) {
    types_.kept.push_back(interpretation->type);
  }
  for (const NamedDefinition* definition : contents.definitions) {
    keep(definition->head);
    keep(definition->body);
  }
  for (const auto* claims : {&contents.axioms, &contents.properties, &contents.invariants}) {
    for (const NamedClaim* named : *claims) {
      keep(named->claim.formula);
    }
  }
  for (const Routine* initialiser : contents.initialisers) {
    keep(initialiser->body);
  }
  keep(model_.commands);
  for (const ActionId id : contents.actions) {
    keepFormalsOf(id);
    model_.procedures[id].forEachPart([&](const Routine& part) {
      if (view.sees(part.name)) {
        keep(part.body);
      }
    });
  }
}

void Excerpt::keep(const Term& term) {
  forEachSubterm(term, [&](const Term& part) {
    types_.kept.push_back(part.type);
    if (const auto table = tableOf(part)) {
      (this->*table).kept.push_back(part.id);
    } else if (part.kind == Kind::Call) {
      keepFormalsOf(part.id);
    }
  });
}

void Excerpt::keepFormalsOf(ActionId id) {
  for (const auto* formals : {&model_.procedures[id].parameters, &model_.procedures[id].results}) {
    functions_.kept.insert(functions_.kept.end(), formals->begin(), formals->end());
  }
}

/// A function brings its types, and a struct its fields.
void Excerpt::keepTypesAndFields() {
  std::vector<TypeId>& types = types_.kept;
  for (const VariableId id : variables_.kept) {
    types.push_back(model_.variables[id].type);
  }
  const auto keepTypesOf = [&](FunctionId id) {
    const Function& kept = model_.functions[id];
    types.insert(types.end(), kept.domain.begin(), kept.domain.end());
    types.push_back(kept.range);
  };
  std::for_each(functions_.kept.begin(), functions_.kept.end(), keepTypesOf);
  std::set<TypeId> done;
  while (!types.empty()) {
    const TypeId type = types.back();
    types.pop_back();
    if (done.insert(type).second) {
      const std::vector<FunctionId>& fields = model_.types[type].fields;
      functions_.kept.insert(functions_.kept.end(), fields.begin(), fields.end());
      std::for_each(fields.begin(), fields.end(), keepTypesOf);
    }
  }
  types.assign(done.begin(), done.end());
}

Vocabulary Excerpt::vocabulary() const {
  Vocabulary words{types_.entriesOf(model_.types), functions_.entriesOf(model_.functions),
                   variables_.entriesOf(model_.variables), assertions_.entriesOf(model_.assertions),
                   numerals_.entriesOf(model_.numerals)};
  for (Type& each : words.types) {
    each = renumbered(std::move(each));
  }
  for (Function& each : words.functions) {
    each.domain = types_.placesOf(std::move(each.domain));
    each.range = type(each.range);
    each.isInDefinition = false;
    if (each.role == Function::Role::Defined) {
      each.role = Function::Role::State;
      each.definition = {};
    }
  }
  for (Variable& variable : words.variables) {
    variable.type = type(variable.type);
  }
  return words;
}

Type Excerpt::renumbered(Type inModel) const {
  inModel.fields = functions(std::move(inModel.fields));
  return inModel;
}

std::vector<FunctionId> Excerpt::functions(std::vector<FunctionId> inModel) const {
  return functions_.placesOf(std::move(inModel));
}

void Excerpt::renumber(Term& inModel) const {
  inModel.type = type(inModel.type);
  if (const auto table = tableOf(inModel)) {
    inModel.id = (this->*table).placeOf(inModel.id);
  }
}

}  // namespace semlab::ivy
