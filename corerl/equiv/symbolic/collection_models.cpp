// Tuples, lists, maps and the sizes of bitstrings.
#include <algorithm>
#include <array>

#include "corerl/equiv/symbolic/bitstrings.hpp"
#include "corerl/equiv/symbolic/maps.hpp"
#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {
namespace {

Value* expectKind(Store& store, Value* value, Kinds kind) {
  if (!store.is(value, kind)) {
    store.raise("badarg");
  }
  return store.open(value);
}

/// The tuple with its elements; null if its arity is unknown and may not be enumerated.
Value* withElements(const Theory& theory, Value* opened) {
  if (opened->form == Form::SomeTuple && theory.mode == Mode::Lockstep) {
    return nullptr;
  }
  return theory.store.asTuple(opened, theory.store.path.pin(Store::arityOf(opened)));
}

/// The tuple and the index from 0 that `element` and `setelement` mean.
std::pair<Value*, std::size_t> position(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  const Number index = expectKind(store, given[0], kIntegers)->number;
  Value* tuple = expectKind(store, given[1], kTuples);
  if (!store.path.decide(atMost(1, index) & atMost(index, Store::arityOf(tuple)))) {
    store.raise("badarg");
  }
  tuple = withElements(theory, tuple);
  return {tuple, tuple != nullptr ? store.path.pin(index) - 1 : 0};
}

Value* elementModel(const Theory& theory, const ValueList& given) {
  const auto [tuple, index] = position(theory, given);
  return tuple != nullptr
             ? tuple->parts[index]
             : theory.byName(
                   {.name = Symbol("element"), .operands = given, .seesSignOfZero = false});
}

Value* setElementModel(const Theory& theory, const ValueList& given) {
  const auto [tuple, index] = position(theory, given);
  if (tuple == nullptr) {
    return nullptr;
  }
  ValueList elements = tuple->parts;
  elements[index] = given[2];
  return theory.store.tuple(std::move(elements));
}

/// Whether walking along the list is allowed: in lockstep its end must be known.
bool canWalk(const Theory& theory, Value* list) {
  for (list = resolve(list); list->form == Form::Cons; list = resolve(list->parts[1])) {
    theory.store.path.step();
  }
  return theory.mode == Mode::Unfold || list->form != Form::Unknown;
}

/// The first element that `isWanted`, or null. Raises `badarg` at an improper end before that.
Value* findElement(Store& store, Value* list, FunctionRef<bool(Value*)> isWanted) {
  for (; !store.is(list, kEmptyList); list = resolve(list)->parts[1]) {
    Value* head = expectKind(store, list, kCells)->parts[0];
    if (isWanted(head)) {
      return head;
    }
  }
  return nullptr;
}

template <bool Reversed>
Value* prependList(const Theory& theory, const ValueList& given) {
  if (!canWalk(theory, given[0])) {
    return nullptr;
  }
  ValueList elements;
  findElement(theory.store, given[0], [&](Value* element) {
    elements.insert(Reversed ? elements.begin() : elements.end(), element);
    return false;
  });
  return theory.store.list(elements, given[1]);
}

Value* listToTupleModel(const Theory& theory, const ValueList& given) {
  if (!canWalk(theory, given[0])) {
    return nullptr;
  }
  ValueList elements;
  findElement(theory.store, given[0], [&](Value* element) {
    elements.push_back(element);
    return false;
  });
  return theory.store.tuple(std::move(elements));
}

Value* tupleToListModel(const Theory& theory, const ValueList& given) {
  Value* tuple = withElements(theory, expectKind(theory.store, given[0], kTuples));
  return tuple != nullptr ? theory.store.list(tuple->parts, theory.store.nil()) : nullptr;
}

Value* lengthModel(const Theory& theory, const ValueList& given) {
  const std::optional<Number> length = theory.store.lengthOf(given[0]);
  if (!length) {
    theory.store.raise("badarg");
  }
  return theory.store.integer(*length);
}

Value* memberModel(const Theory& theory, const ValueList& given) {
  if (!canWalk(theory, given[1])) {
    return theory.byName(
        {Symbol("member"), given, basicTypes().boolean, Operation::Failure::Badarg});
  }
  const auto isIt = [&](Value* element) { return theory.relations.identical(given[0], element); };
  return theory.store.boolean(findElement(theory.store, given[1], isIt) != nullptr);
}

/// What `lists:keyfind` gives, in terms of which its two relatives are defined.
Value* keyFindModel(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  const Term index = store.ground(given[1]);
  if (!canWalk(theory, given[2]) || !index.isSmall() || index.asSmall() < 1) {
    return theory.operations.apply(
        {Symbol("keyfind"), given, basicTypes().tupleOrFalse, Operation::Failure::Badarg});
  }
  Value* found = findElement(store, given[2], [&](Value* element) {
    Value* tuple = store.as(element, kTuples);
    return tuple != nullptr && store.path.decide(atMost(index.asSmall(), Store::arityOf(tuple))) &&
           theory.relations.equal(given[0], elementModel(theory, {given[1], tuple}));
  });
  return found != nullptr ? found : store.boolean(false);
}

Value* keySearchModel(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  Value* found = keyFindModel(theory, given);
  return store.is(found, kTuples) ? store.tuple({store.atom("value"), found})
                                  : store.boolean(false);
}

/// Gives `onKey(key)` if the first argument is a key that is tracked, and the last is a map.
Value* atKey(const Theory& theory, const ValueList& given, FunctionRef<Value*(Term)> onKey) {
  if (!theory.store.is(given.back(), kMaps)) {
    theory.store.raise("badmap", given.back());
  }
  const Term key = trackedKey(theory.store, given[0]);
  return key.isNone() ? nullptr : onKey(key);
}

/// These two are kept under one name each, whether a pattern or a function asks.
Value* isKeyModel(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  Value* answer = atKey(theory, given, [&](Term key) {
    return store.boolean(findKey(store, given[1], key) != nullptr);
  });
  return answer != nullptr
             ? answer
             : theory.operations.apply({Symbol("is_map_key"), given, basicTypes().boolean});
}

Value* mapGetModel(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  if (!store.isAtom(isKeyModel(theory, given), kTrue)) {
    store.raise("badkey", given[0]);
  }
  Value* value = atKey(theory, given, [&](Term key) { return findKey(store, given[1], key); });
  return value != nullptr ? value : theory.operations.apply({Symbol("map_get"), given});
}

Value* mapFindModel(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  return store.isAtom(isKeyModel(theory, given), kTrue)
             ? store.tuple({store.atom(kOk), mapGetModel(theory, given)})
             : store.atom(kError);
}

Value* mapPutModel(const Theory& theory, const ValueList& given) {
  Value* map = atKey(theory, given,
                     [&](Term key) { return withKey(theory.store, given[2], key, given[1]); });
  return map != nullptr ? map : theory.byName({Symbol("put"), given, basicTypes().map});
}

Value* mapUpdateModel(const Theory& theory, const ValueList& given) {
  mapGetModel(theory, {given[0], given[2]});
  return mapPutModel(theory, given);
}

Value* mapRemoveModel(const Theory& theory, const ValueList& given) {
  return atKey(theory, given,
               [&](Term key) { return withKey(theory.store, given[1], key, nullptr); });
}

template <int Bits>
Value* bitsSizeModel(const Theory& theory, const ValueList& given) {
  const Number size = bitSizeOf(theory.store, expectKind(theory.store, given[0], kBitstrings));
  return theory.store.integer(floorQuotient(size + (Bits - 1), Bits));
}

template <std::size_t Part>
Value* cellPartModel(const Theory& theory, const ValueList& given) {
  return expectKind(theory.store, given[0], kCells)->parts[Part];
}

constexpr auto kCollectionModels = std::to_array<Model>({
    {"erlang:element/2", elementModel},
    {"erlang:setelement/3", setElementModel},
    {"erlang:tuple_size/1",
     [](const Theory& it, const ValueList& given) {
       return it.store.integer(Store::arityOf(expectKind(it.store, given[0], kTuples)));
     }},
    {"erlang:tuple_to_list/1", tupleToListModel},
    {"erlang:list_to_tuple/1", listToTupleModel},
    {"erlang:hd/1", cellPartModel<0>},
    {"erlang:tl/1", cellPartModel<1>},
    {"erlang:length/1", lengthModel},
    {"erlang:++/2", prependList<false>},
    {"lists:reverse/2", prependList<true>},
    {"lists:member/2", memberModel},
    {"lists:keyfind/3", keyFindModel},
    {"lists:keysearch/3", keySearchModel},
    {"lists:keymember/3",
     [](const Theory& it, const ValueList& given) {
       return it.store.boolean(it.store.is(keyFindModel(it, given), kTuples));
     }},
    {"erlang:is_map_key/2", isKeyModel},
    {"maps:is_key/2", isKeyModel},
    {"erlang:map_get/2", mapGetModel},
    {"maps:get/2", mapGetModel},
    {"maps:find/2", mapFindModel},
    {"maps:put/3", mapPutModel},
    {"maps:update/3", mapUpdateModel},
    {"maps:remove/2", mapRemoveModel},
    {"erlang:bit_size/1", bitsSizeModel<1>},
    {"erlang:byte_size/1", bitsSizeModel<8>},
});

}  // namespace

std::span<const Model> collectionModels() { return kCollectionModels; }

}  // namespace semlab::corerl::equiv
