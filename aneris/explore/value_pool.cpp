#include "aneris/explore/value_pool.hpp"

#include <algorithm>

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
  std::unordered_set<std::uint64_t> seen_;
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

std::size_t ValuePool::Shallow::operator()(const Value& value) const {
  if (value.fields().empty()) {
    return value.is(Value::Kind::String) ? hashBytes(value.text()) : value.integer().hash();
  }
  auto hash = static_cast<std::uint64_t>(value.kind());
  for (const Value& field : value.fields()) {
    hash = hashCombine(hash, field.word());
  }
  return hash;
}

bool ValuePool::Shallow::operator()(const Value& a, const Value& b) const {
  if (a.kind() != b.kind()) {
    return false;
  }
  if (a.fields().empty()) {
    return a.is(Value::Kind::String) ? a.text() == b.text() : a.integer() == b.integer();
  }
  return sameWords(a.fields(), b.fields());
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
  const std::size_t first = fields_.size();
  for (const Value& field : value.fields()) {
    fields_.push_back(intern(field, renaming));
  }
  const std::span<Value> fields = std::span(fields_).subspan(first);
  Value result = value;
  if (value.marks() == 0 || !sameWords(fields, value.fields())) {
    const bool holdsNames = std::ranges::any_of(fields, mayHoldNames);
    result = Value::compound(value.kind(), fields.size(),
                             [&](std::size_t index) { return std::move(fields[index]); });
    result.setMarks(holdsNames ? kPooledWithNames : kPooled);
    result = *values_.insert(result).first;
  }
  fields_.resize(first);
  return result;
}

Value ValuePool::internLeaf(const Value& value) {
  if (const auto known = values_.find(value); known != values_.end()) {
    return *known;
  }
  // A copy, since the original may be a constant that outlives this pool.
  Value copy =
      value.is(Value::Kind::String) ? Value::string(value.text()) : Value::integer(value.integer());
  copy.setMarks(kPooled);
  return *values_.insert(std::move(copy)).first;
}

std::vector<Value> namesIn(std::span<const Value> values) {
  std::vector<Value> names;
  std::unordered_set<std::uint64_t> listed;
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
