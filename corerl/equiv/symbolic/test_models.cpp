// Comparisons, Boolean operators and type tests.
#include <array>
#include <functional>

#include "corerl/equiv/symbolic/bitstrings.hpp"
#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Whether `Relation` has the truth `Wanted` for the operands, the first at index `First`.
template <bool (Relations::*Relation)(Value*, Value*), bool Wanted, std::size_t First = 0>
Value* comparison(const Theory& theory, const ValueList& given) {
  return theory.store.boolean((theory.relations.*Relation)(given[First], given[1 - First]) ==
                              Wanted);
}

bool truthOf(Store& store, Value* operand) {
  if (store.isAtom(operand, kTrue)) {
    return true;
  }
  if (!store.isAtom(operand, kFalse)) {
    store.raise("badarg");
  }
  return false;
}

template <class Connective>
Value* connective(const Theory& theory, const ValueList& given) {
  const bool left = truthOf(theory.store, given[0]);
  return theory.store.boolean(Connective()(left, truthOf(theory.store, given[1])));
}

template <Kinds Wanted>
Value* kindTest(const Theory& theory, const ValueList& given) {
  return theory.store.boolean(theory.store.is(given[0], Wanted));
}

Value* isBinaryTest(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  return store.boolean(store.is(given[0], kBitstrings) &&
                       store.path.decide(equals(modulo(bitSizeOf(store, given[0]), 8), 0)));
}

Value* hasArityTest(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  const Term arity = store.ground(given[1]);
  if (!arity.isSmall() || arity.asSmall() < 0) {
    return nullptr;
  }
  Value* fun = store.as(given[0], kFuns);
  return store.boolean(fun != nullptr &&
                       store.path.decide(equals(Store::arityOf(fun), arity.asSmall())));
}

Value* isRecordTest(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  const Term tag = store.ground(given[1]);
  const Term size = store.ground(given[2]);
  if (!tag.isAtom() || !size.isSmall() || size.asSmall() < 1) {
    return nullptr;
  }
  Value* tuple = store.asTuple(given[0], size.asCount());
  return store.boolean(tuple != nullptr && store.isAtom(tuple->parts[0], tag));
}

constexpr auto kTestModels = std::to_array<Model>({
    {"erlang:=:=/2", comparison<&Relations::identical, true>},
    {"erlang:=/=/2", comparison<&Relations::identical, false>},
    {"erlang:==/2", comparison<&Relations::equal, true>},
    {"erlang:/=/2", comparison<&Relations::equal, false>},
    {"erlang:</2", comparison<&Relations::less, true>},
    {"erlang:>=/2", comparison<&Relations::less, false>},
    {"erlang:>/2", comparison<&Relations::less, true, 1>},
    {"erlang:=</2", comparison<&Relations::less, false, 1>},
    {"erlang:min/2",
     [](const Theory& it, const ValueList& given) {
       return given[it.relations.less(given[1], given[0]) ? 1 : 0];
     }},
    {"erlang:max/2",
     [](const Theory& it, const ValueList& given) {
       return given[it.relations.less(given[0], given[1]) ? 1 : 0];
     }},
    {"erlang:and/2", connective<std::logical_and<>>},
    {"erlang:or/2", connective<std::logical_or<>>},
    {"erlang:xor/2", connective<std::not_equal_to<>>},
    {"erlang:not/1",
     [](const Theory& it, const ValueList& given) {
       return it.store.boolean(!truthOf(it.store, given[0]));
     }},
    {"erlang:is_atom/1", kindTest<kAtoms>},
    {"erlang:is_bitstring/1", kindTest<kBitstrings>},
    {"erlang:is_float/1", kindTest<kFloats>},
    {"erlang:is_function/1", kindTest<kFuns>},
    {"erlang:is_integer/1", kindTest<kIntegers>},
    {"erlang:is_list/1", kindTest<kLists>},
    {"erlang:is_map/1", kindTest<kMaps>},
    {"erlang:is_number/1", kindTest<kNumbers>},
    {"erlang:is_pid/1", kindTest<kPids>},
    {"erlang:is_port/1", kindTest<kPorts>},
    {"erlang:is_reference/1", kindTest<kReferences>},
    {"erlang:is_tuple/1", kindTest<kTuples>},
    {"erlang:is_boolean/1",
     [](const Theory& it, const ValueList& given) {
       return it.store.boolean(it.store.isAtom(given[0], kTrue) ||
                               it.store.isAtom(given[0], kFalse));
     }},
    {"erlang:is_binary/1", isBinaryTest},
    {"erlang:is_function/2", hasArityTest},
    {"erlang:is_record/3", isRecordTest},
});

}  // namespace

std::span<const Model> testModels() { return kTestModels; }

}  // namespace semlab::corerl::equiv
