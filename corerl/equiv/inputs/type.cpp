#include "corerl/equiv/inputs/type.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

void mergeMembers(Type& into, const Type& from, std::unordered_set<const Type*>& seen) {
  for (const Type* member : from.members) {
    if (!seen.insert(member).second) {
      continue;
    }
    into.isAny |= member->isAny;
    into.hasSecrets |= member->hasSecrets;
    for (const Variety* variety : member->varieties) {
      if (std::find(into.varieties.begin(), into.varieties.end(), variety) ==
          into.varieties.end()) {
        into.varieties.push_back(variety);
      }
    }
    mergeMembers(into, *member, seen);
  }
}

/// The element type, if `type` is `[] | [Element | Tail]` and Tail is all lists of Element.
const Type* elementOfList(const Type& type) {
  if (type.hasSecrets || type.varieties.size() != 2 || type.kinds() != kLists) {
    return nullptr;
  }
  const Variety& cell = *type.varieties[type.varieties[0]->kind == kCells ? 0 : 1];
  return cell.parts[1]->element == cell.parts[0] ? cell.parts[0] : nullptr;
}

BasicTypes makeBasicTypes(TypeTable& table) {
  Type& any = table.add({.isAny = true});
  Type& notList = table.add();
  const BasicTypes types{
      .any = &any,
      .list = table.listOf(&any),
      .notList = &notList,
      .integer = table.range({}, {}),
      .real = table.single({.kind = kFloats}),
      .boolean = table.either({table.atom("false"), table.atom("true")}),
      .exceptionClass =
          table.either({table.atom("error"), table.atom("exit"), table.atom("throw")}),
      .tupleOrFalse =
          table.either({table.atom("false"), table.single({.kind = kTuples, .hasAnyArity = true})}),
      .map = table.single({.kind = kMaps, .fields = {{&any, &any, false}}}),
      .bitstring = table.single({.kind = kBitstrings})};
  const Type* neverList = table.either(
      {types.integer, types.real, table.single({.kind = kAtoms}),
       table.single({.kind = kTuples, .hasAnyArity = true}), types.map, types.bitstring,
       table.single({.kind = kFuns, .parts = {&any}, .hasAnyArity = true}),
       table.single({.kind = kReferences}), table.single({.kind = kPorts}),
       table.single({.kind = kPids})});
  any.members = {neverList, table.single({.kind = kEmptyList}), table.cell(&any, &any)};
  notList.members = {neverList, table.cell(&any, &notList)};
  table.finish();
  return types;
}

bool admitsMap(const Variety& type, Term map, Doubt doubt) {
  const std::vector<MapEntry> entries = mapEntries(map);
  const auto fits = [&](const MapEntry& entry) {
    const Variety::Field* field = fieldFor(type, entry.key, doubt);
    return field != nullptr && admits(*field->value, entry.value, doubt);
  };
  const auto isMet = [&](const Variety::Field& field) {
    return !field.isMandatory ||
           std::any_of(entries.begin(), entries.end(),
                       [&](const auto& entry) { return admits(*field.key, entry.key, doubt); });
  };
  return std::all_of(entries.begin(), entries.end(), fits) &&
         std::all_of(type.fields.begin(), type.fields.end(), isMet);
}

bool admitsFun(const Variety& type, Term fun, Doubt doubt) {
  if (!type.hasAnyArity && fun.functionArity() + 1 != type.parts.size()) {
    return false;
  }
  const Type& result = *type.parts.back();
  const std::optional<SampleFun> sample = SampleFun::of(fun);
  if (result.isAny || !sample) {
    return result.isAny || doubt == Doubt::Admit;
  }
  switch (sample->shape) {
    case SampleFun::Shape::Arguments: return false;
    case SampleFun::Shape::Argument:
      return !type.hasAnyArity && type.parts[sample->index] == &result;
    default: return admits(result, sample->result, doubt) && admits(result, sample->other, doubt);
  }
}

bool admitsAll(const std::vector<const Type*>& types, Terms terms, Doubt doubt) {
  return std::equal(types.begin(), types.end(), terms.begin(), terms.end(),
                    [&](const Type* type, Term term) { return admits(*type, term, doubt); });
}

bool admitsOfKind(const Variety& type, Term term, Doubt doubt) {
  switch (type.kind) {
    case kIntegers:
      return (!type.least || *type.least <= integerOf(term)) &&
             (!type.most || integerOf(term) <= *type.most);
    case kAtoms: return type.atom.isNone() || type.atom == term;
    case kFuns: return admitsFun(type, term, doubt);
    case kTuples: return type.hasAnyArity || admitsAll(type.parts, term.elements(), doubt);
    case kMaps: return admitsMap(type, term, doubt);
    case kCells: return admitsAll(type.parts, {term.cells(), 2}, doubt);
    case kBitstrings: {
      const std::size_t size = bitsOf(term).size;
      return size == type.bits ||
             (size > type.bits && type.unit != 0 && (size - type.bits) % type.unit == 0);
    }
    default: return true;
  }
}

}  // namespace

Kinds kindOf(Term term) {
  if (term.isNumber()) {
    return term.isFloat() ? kFloats : kIntegers;
  }
  if (term.isList()) {
    return term.isNil() ? kEmptyList : kCells;
  }
  if (term.isAtom()) {
    return kAtoms;
  }
  switch (term.box()) {
    case Box::Tuple: return kTuples;
    case Box::Map: return kMaps;
    case Box::Bits: return kBitstrings;
    case Box::Pid: return kPids;
    default: return term.isFunction() ? kFuns : kReferences;
  }
}

Kinds Type::kinds() const {
  Kinds all = 0;
  for (const Variety* variety : varieties) {
    all |= variety->kind;
  }
  return all;
}

std::size_t Variety::height() const {
  if ((kind & kHandles) != 0 || (least && most && *least > *most)) {
    return Type::kUninhabited;
  }
  if (kind == kFuns) {
    return parts.size() > kMaxSampleArity + 1
               ? Type::kUninhabited
               : std::min(parts.back()->height + 1, Type::kUninhabited);
  }
  std::size_t tallest = 0;
  for (const Type* part : parts) {
    tallest = std::max(tallest, part->height + 1);
  }
  for (const Field& field : fields) {
    if (field.isMandatory) {
      tallest = std::max({tallest, field.key->height + 1, field.value->height + 1});
    }
  }
  return std::min(tallest, Type::kUninhabited);
}

const Type* TypeTable::single(Variety variety) {
  return &add({.varieties = {&varieties_.emplace_back(std::move(variety))}});
}

const Type* TypeTable::either(std::vector<const Type*> members) {
  return &add({.members = std::move(members)});
}

const Type* TypeTable::range(std::optional<Integer> least, std::optional<Integer> most) {
  return single({.kind = kIntegers, .least = std::move(least), .most = std::move(most)});
}

const Type* TypeTable::atom(std::string_view name) {
  return single({.kind = kAtoms, .atom = Term::atom(name)});
}

const Type* TypeTable::cell(const Type* head, const Type* tail) {
  return single({.kind = kCells, .parts = {head, tail}});
}

const Type* TypeTable::listOf(const Type* element) {
  Type& list = add({.element = element});
  list.members = {single({.kind = kEmptyList}), cell(element, &list)};
  return &list;
}

const Type* TypeTable::tailOf(const Type* element, const Type* end) {
  Type& tail = add();
  tail.members = {end, cell(element, &tail)};
  return &tail;
}

void TypeTable::finish() {
  for (Type& type : types_) {
    std::unordered_set<const Type*> seen{&type};
    const bool isTheAny = type.isAny;
    mergeMembers(type, type, seen);
    if (type.isAny && !isTheAny) {
      type.varieties = basicTypes().any->varieties;
      type.hasSecrets = false;
    }
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (Type& type : types_) {
      type.members.clear();
      type.element = type.element != nullptr ? type.element : elementOfList(type);
      for (const Variety* variety : type.varieties) {
        changed |= variety->height() < type.height;
        type.height = std::min(type.height, variety->height());
      }
    }
  }
}

const BasicTypes& basicTypes() {
  static TypeTable table;
  static const BasicTypes kTypes = makeBasicTypes(table);
  return kTypes;
}

bool admits(const Type& type, Term term, Doubt doubt) {
  checkStack();
  if (type.isAny || (type.hasSecrets && doubt == Doubt::Admit)) {
    return true;
  }
  const Kinds kind = kindOf(term);
  return std::any_of(type.varieties.begin(), type.varieties.end(), [&](const Variety* variety) {
    return variety->kind == kind && admitsOfKind(*variety, term, doubt);
  });
}

const Variety::Field* fieldFor(const Variety& map, Term key, Doubt doubt) {
  const auto found = std::find_if(map.fields.begin(), map.fields.end(), [&](const auto& field) {
    return admits(*field.key, key, doubt);
  });
  return found != map.fields.end() ? &*found : nullptr;
}

}  // namespace semlab::corerl::equiv
