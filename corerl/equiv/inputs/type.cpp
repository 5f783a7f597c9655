#include "corerl/equiv/inputs/type.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Unions that contain one another in a long chain have quadratically many members.
constexpr std::size_t kMaxMembersMerged = 5'000'000;

/// Adds to `into` the members of `from`, and theirs. `seen` holds the types and varieties it has.
void mergeMembers(Type& into, const Type& from, std::unordered_set<const void*>& seen) {
  checkStack();
  for (const Type* member : from.members) {
    if (!seen.insert(member).second) {
      continue;
    }
    into.isAny |= member->isAny;
    into.hasSecrets |= member->hasSecrets;
    for (const Variety* variety : member->varieties) {
      if (seen.insert(variety).second) {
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
  mergeUnions();
  findHeights();
}

void TypeTable::mergeUnions() {
  std::size_t merged = 0;
  for (Type& type : types_) {
    std::unordered_set<const void*> seen{&type};
    const bool isTheAny = type.isAny;
    mergeMembers(type, type, seen);
    if (type.isAny && !isTheAny) {
      type.varieties = basicTypes().any->varieties;
      type.hasSecrets = false;
    }
    merged += seen.size();
    if (merged > kMaxMembersMerged) {
      limitReached({}, "the unions in its -spec have more than 5,000,000 members in all");
    }
  }
}

void TypeTable::findHeights() {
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

}  // namespace semlab::corerl::equiv
