#include "corerl/equiv/symbolic/maps.hpp"

#include <algorithm>

#include "corerl/equiv/inputs/admission.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Whether the type promises just this key.
bool isPromised(const Variety::Field& field) {
  const std::vector<const Variety*>& keys = field.key->varieties;
  return field.isMandatory && keys.size() == 1 && !keys.front()->atom.isNone();
}

Value* discoverKey(Store& store, const Variety& type, Term key) {
  const Variety::Field* field = fieldFor(type, key, Doubt::Admit);
  if (field == nullptr) {
    return nullptr;
  }
  const bool isCertain = field == fieldFor(type, key, Doubt::Refuse) && !field->key->hasSecrets;
  if (!(isCertain && isPromised(*field)) && store.path.choose(2) == 1) {
    return nullptr;
  }
  return store.unknown(isCertain ? *field->value : *basicTypes().any);
}

}  // namespace

// 0.0 and -0.0 are one key and two texts, so no key with a float is tracked.
Term trackedKey(Store& store, Value* key) {
  const Term term = store.ground(key);
  return term.isNone() || holdsFloat(term) ? Term::none() : term;
}

Value* baseOf(Value* map) {
  if (map->form == Form::SomeMap) {
    return map;
  }
  return map->parts.empty() ? nullptr : map->parts[0];
}

Value* findKey(Store& store, Value* map, Term key) {
  map = store.open(map);
  for (const Value::Entry& entry : map->entries) {
    if (identical(entry.key, key)) {
      return entry.value;
    }
  }
  if (map->form == Form::Map) {
    return map->parts.empty() ? nullptr : findKey(store, map->parts[0], key);
  }
  return map->entries.emplace_back(Value::Entry{key, discoverKey(store, *map->variety, key)}).value;
}

Value* withKey(Store& store, Value* map, Term key, Value* value) {
  map = store.open(map);
  Value* result =
      store.add(map->form == Form::Map ? *map : Value{.form = Form::Map, .parts = {map}});
  std::vector<Value::Entry>& entries = result->entries;
  std::erase_if(entries, [&](const Value::Entry& entry) { return identical(entry.key, key); });
  if (value != nullptr || !result->parts.empty()) {
    const auto isLater = [&](const Value::Entry& entry) { return compareKeys(entry.key, key) > 0; };
    entries.insert(std::find_if(entries.begin(), entries.end(), isLater), {key, value});
  }
  return result;
}

}  // namespace semlab::corerl::equiv
