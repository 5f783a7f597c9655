#include "aneris/semantics/equality.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "aneris/semantics/code.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

/// Comparisons shorter than this are covered by the step that asks for them.
constexpr std::int64_t kFreeComparisons = 256;
/// Remembering only pays on large values, where sharing could cost exponential time.
constexpr std::size_t kObjectsBeforeMemo = 1U << 20U;

Symbol nameOrNone(const Binder* binder) { return binder != nullptr ? binder->name : Symbol(); }

/// The value that substitution has put in the place of `term`, if any.
std::optional<Value> substituted(const Term& term, const Value& closure) {
  const Function& function = closure.function();
  if (term.form != Form::Variable) {
    return function.code->constantOf(term);
  }
  const std::optional<Place> place = function.placeOf(term.variable, 0);
  return place ? std::optional(closure.captured(place->index)) : std::nullopt;
}

const Term& inserted(const Term& term) {
  const Term* meant = &term;
  while (meant->form == Form::Defined && !meant->definition->isValue) {
    meant = meant->definition->term;
  }
  return *meant;
}

/// Follows the last parts of two values in a loop and keeps the others for later, so that depth
/// costs no stack and a list costs no memory.
class Comparison {
 public:
  explicit Comparison(Budget& budget) : budget_(budget) {}

  bool same(const Value& a, const Value& b) {
    bool equal = sameSpine(&a, &b);
    while (equal && !later_.empty()) {
      const auto [left, right] = std::move(later_.back());
      later_.pop_back();
      equal = sameSpine(&left, &right);
    }
    return equal;
  }

 private:
  bool sameSpine(const Value* a, const Value* b) {
    for (; a->word() != b->word() && !metBefore(*a, *b);
         a = &a->fields().back(), b = &b->fields().back()) {
      pay(1);
      if (a->kind() != b->kind()) {
        return false;
      }
      if (a->is(Value::Kind::Closure) && &a->function() != &b->function()) {
        return sameSyntax(*a->function().rec, *a, *b->function().rec, *b);
      }
      if (a->fields().empty() || b->fields().empty()) {
        return sameLeaf(*a, *b);
      }
      for (std::size_t index = 0; index + 1 < a->fields().size(); ++index) {
        if (!sameOrLater(a->fields()[index], b->fields()[index])) {
          return false;
        }
      }
    }
    return true;
  }

  bool sameOrLater(const Value& a, const Value& b) {
    if (a.fields().empty() && !a.is(Value::Kind::Closure)) {
      return sameSpine(&a, &b);
    }
    if (a.word() != b.word()) {
      later_.emplace_back(a, b);
    }
    return true;
  }

  bool metBefore(const Value& a, const Value& b) {
    const bool mayRecur = ++objects_ > kObjectsBeforeMemo && !a.fields().empty() &&
                          !b.fields().empty() && (a.isShared() || b.isShared());
    return mayRecur && !met_.emplace(a.word(), b.word()).second;
  }

  bool sameLeaf(const Value& a, const Value& b) {
    if (a.is(Value::Kind::String)) {
      pay(static_cast<std::int64_t>(std::min(a.text().size(), b.text().size()) / 64));
      return a.text() == b.text();
    }
    return a.is(Value::Kind::Integer) && a.integer() == b.integer();
  }

  bool sameSyntax(const Term& left, const Value& inLeft, const Term& right, const Value& inRight) {
    checkStack();
    pay(1);
    const Term& a = inserted(left);
    const Term& b = inserted(right);
    const std::optional<Value> first = substituted(a, inLeft);
    const std::optional<Value> second = substituted(b, inRight);
    if (first || second) {
      return first && second && sameOrLater(*first, *second);
    }
    if (a.form != b.form || a.text != b.text || nameOrNone(a.self) != nameOrNone(b.self) ||
        nameOrNone(a.variable) != nameOrNone(b.variable)) {
      return false;
    }
    for (std::size_t index = 0; index < a.arity(); ++index) {
      if (!sameSyntax(a.operand(index), inLeft, b.operand(index), inRight)) {
        return false;
      }
    }
    return true;
  }

  void pay(std::int64_t work) {
    unpaid_ += work;
    if (unpaid_ >= kFreeComparisons) {
      budget_.spend(std::exchange(unpaid_, 0));
    }
  }

  Budget& budget_;
  std::int64_t unpaid_ = 0;
  std::size_t objects_ = 0;
  std::set<std::pair<std::uint64_t, std::uint64_t>> met_;
  std::vector<std::pair<Value, Value>> later_;
};

}  // namespace

bool sameTerm(const Value& a, const Value& b, Budget& budget) {
  return Comparison(budget).same(a, b);
}

}  // namespace semlab::aneris
