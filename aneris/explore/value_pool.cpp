#include "aneris/explore/value_pool.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/system/threads.hpp"
#include "common/term/hash.hpp"

namespace semlab::aneris {
namespace {

/// Remembering visits only pays on large values, where sharing could cost exponential time.
constexpr std::size_t kVisitsBeforeMemo = 64;

bool sameWords(std::span<const Value> a, std::span<const Value> b) {
  return std::ranges::equal(a, b, {}, &Value::word, &Value::word);
}

/// Finds the names in values, from left to right.
class NameWalk {
 public:
  void visit(std::span<const Value> values, FunctionRef<void(const Value&)> meet) {
    checkStack();
    for (const Value& value : values) {
      if (value.isName()) {
        meet(value);
      } else if (ValuePool::mayHoldNames(value) &&
                 (++visits_ < kVisitsBeforeMemo || seen_.insert(value.word()).second)) {
        visit(value.fields(), meet);
      }
    }
  }

 private:
  std::size_t visits_ = 0;
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::unordered_set<std::uint64_t> seen_{&arena_};
};

}  // namespace

std::uint32_t Renaming::Names::meet(std::uint32_t index) {
  if (numbers[index] == kUnmet) {
    numbers[index] = static_cast<std::uint32_t>(order.size());
    order.push_back(index);
  }
  return numbers[index];
}

Value Renaming::rename(const Value& name) {
  if (name.node() != node_) {
    return name;
  }
  return name.is(Value::Kind::Location) ? Value::location(node_, cells_.meet(name.index()))
                                        : Value::socket(node_, sockets_.meet(name.index()));
}

Value ValuePool::intern(const Value& value, Renaming& renaming) {
  if (!mayHoldNames(value)) {
    return value;
  }
  if (!value.isObject()) {
    return renaming.rename(value);
  }
  if (value.fields().empty()) {
    return internLeaf(value);
  }
  if (++renaming.objectsVisited_ < kVisitsBeforeMemo || !value.isShared()) {
    return internCompound(value, renaming);
  }
  if (const auto known = renaming.renamed_.find(value.word()); known != renaming.renamed_.end()) {
    return known->second.second;
  }
  Value pooled = internCompound(value, renaming);
  renaming.renamed_[value.word()] = {value, pooled};
  return pooled;
}

Value ValuePool::internCompound(const Value& value, Renaming& renaming) {
  checkStack();
  std::vector<Value>& stack = renaming.fields_;
  const std::size_t first = stack.size();
  for (const Value& field : value.fields()) {
    stack.push_back(intern(field, renaming));
  }
  const std::span<const Value> fields = std::span(stack).subspan(first);
  const bool unchanged = value.marks() != 0 && sameWords(fields, value.fields());
  Value pooled = unchanged ? value : internFields(value.kind(), fields);
  stack.resize(first);
  return pooled;
}

Value ValuePool::internFields(Value::Kind kind, std::span<const Value> fields) {
  auto hash = static_cast<std::uint64_t>(kind);
  for (const Value& field : fields) {
    hash = hashCombine(hash, field.word());
  }
  const auto matches = [&](const Value& known) {
    return known.is(kind) && sameWords(known.fields(), fields);
  };
  const auto copy = [&] {
    Value made = Value::compound(kind, fields.size(), [&](std::size_t at) { return fields[at]; });
    made.setMarks(std::ranges::any_of(fields, mayHoldNames) ? kPooledWithNames : kPooled);
    return made;
  };
  return values_[values_.intern(hash, matches, copy)].borrowed();
}

Value ValuePool::internLeaf(const Value& value) {
  const bool isText = value.is(Value::Kind::String);
  const auto matches = [&](const Value& known) {
    return known.is(value.kind()) &&
           (isText ? known.text() == value.text() : known.integer() == value.integer());
  };
  // The original may be a constant, which outlives this pool and must not carry its mark.
  const auto copy = [&] {
    Value made = isText ? Value::string(value.text()) : Value::integer(value.integer());
    made.setMarks(kPooled);
    return made;
  };
  const std::uint64_t hash = isText ? hashBytes(value.text()) : value.integer().hash();
  return values_[values_.intern(hashCombine(0, hash), matches, copy)].borrowed();
}

std::vector<Value> namesIn(std::span<const Value> values) {
  std::vector<Value> names;
  std::pmr::monotonic_buffer_resource arena;
  std::pmr::unordered_set<std::uint64_t> listed(&arena);
  NameWalk().visit(values, [&](const Value& name) {
    if (listed.insert(name.word()).second) {
      names.push_back(name);
    }
  });
  return names;
}

void Reach::extendFrom(std::span<const Value> roots) {
  std::vector<std::uint32_t> unopened;
  const auto meet = [&](const Value& name) {
    if (node_.hasSocket(name)) {
      sockets_[name.index()] = true;
    } else if (node_.hasCell(name) && !cells_[name.index()]) {
      cells_[name.index()] = true;
      if (ValuePool::mayHoldNames(node_.heap[name.index()])) {
        unopened.push_back(name.index());
      }
    }
  };
  NameWalk walk;
  walk.visit(roots, meet);
  while (!unopened.empty()) {
    const Value& contents = node_.heap[unopened.back()];
    unopened.pop_back();
    walk.visit({&contents, 1}, meet);
  }
}

bool Reach::covers(const Value& name) const {
  const std::vector<bool>& reached = node_.hasCell(name) ? cells_ : sockets_;
  return (node_.hasCell(name) || node_.hasSocket(name)) && name.index() < reached.size() &&
         reached[name.index()];
}

}  // namespace semlab::aneris
