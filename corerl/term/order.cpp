#include "corerl/term/order.hpp"

#include <compare>
#include <tuple>
#include <vector>

#include "corerl/term/bits.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

enum class Rank {
  Number,
  Atom,
  Reference,
  Closure,
  External,
  Pid,
  Tuple,
  Map,
  Nil,
  List,
  Bits,
  Token
};

Rank rankOf(Term term) {
  if (term.isSmall()) {
    return Rank::Number;
  }
  if (term.isCons()) {
    return Rank::List;
  }
  if (!term.isBoxed()) {
    return term.isNil() ? Rank::Nil : Rank::Atom;
  }
  switch (term.box()) {
    case Box::Tuple: return Rank::Tuple;
    case Box::Map: return Rank::Map;
    case Box::Closure: return Rank::Closure;
    case Box::External: return Rank::External;
    case Box::Bits: return Rank::Bits;
    case Box::Token: return Rank::Token;
    case Box::Pid: return Rank::Pid;
    case Box::Reference: return Rank::Reference;
    default: return Rank::Number;
  }
}

template <class T>
int orderOf(const T& a, const T& b) {
  const auto order = a <=> b;
  return order < 0 ? -1 : static_cast<int>(order > 0);
}

/// Compares without recursion, since terms may be nested a million deep.
class Comparison {
 public:
  int run(Term a, Term b, bool exact) {
    pending_.clear();
    for (walk_ = {};; walk_.visit()) {
      if (const int order = a == b ? 0 : step(a, b, exact); order != 0 || pending_.empty()) {
        return order;
      }
      std::tie(a, b, exact) = pending_.back();
      pending_.pop_back();
    }
  }

 private:
  /// Compares what is on the surface, and leaves the parts pending.
  int step(Term a, Term b, bool exact) {
    // Most lists and tuples are told apart by the immediates at their start.
    while (a.isCons() && b.isCons() && a.head() == b.head() && a != b) {
      a = a.tail();
      b = b.tail();
      walk_.visit();
    }
    if (a == b) {
      return 0;
    }
    const Rank rank = rankOf(a);
    if (const int order = orderOf(rank, rankOf(b)); order != 0) {
      return order;
    }
    switch (rank) {
      case Rank::Number: return numbers(a, b, exact);
      case Rank::Atom: return orderOf(a.asAtom(), b.asAtom());
      case Rank::Reference: return orderOf(a[0].bits(), b[0].bits());
      case Rank::Closure: return closures(a, b, exact);
      case Rank::Map: return maps(a, b, exact);
      case Rank::List: return sequences({a.cells(), 2}, {b.cells(), 2}, exact);
      case Rank::Bits: return compareBits(bitsOf(a), bitsOf(b));
      default: return sequences(a.elements(), b.elements(), exact);
    }
  }

  static int numbers(Term a, Term b, bool exact) {
    if (a.isSmall() && b.isSmall()) {
      return orderOf(a.asSmall(), b.asSmall());
    }
    return exact && a.isFloat() != b.isFloat() ? orderOf(a.isFloat(), b.isFloat())
                                               : compareNumbers(a, b);
  }

  int sequences(Terms a, Terms b, bool exact) {
    if (a.size() != b.size()) {
      return orderOf(a.size(), b.size());
    }
    noteWork(a.size());
    std::size_t first = 0;
    while (first < a.size() && a[first] == b[first]) {
      ++first;
    }
    if (first < a.size() && a[first].isSmall() && b[first].isSmall()) {
      return orderOf(a[first].asSmall(), b[first].asSmall());
    }
    for (std::size_t i = a.size(); i-- > first;) {
      if (a[i] != b[i]) {
        pending_.emplace_back(a[i], b[i], exact);
      }
    }
    return 0;
  }

  int closures(Term a, Term b, bool exact) {
    const FunctionInfo& left = a.closureInfo();
    const FunctionInfo& right = b.closureInfo();
    const int order =
        orderOf(std::tie(left.module, left.index), std::tie(right.module, right.index));
    return order != 0 ? order : sequences(a.captured(), b.captured(), exact);
  }

  // Size, then all the keys, then all the values.
  int maps(Term a, Term b, bool exact) {
    if (mapSize(a) != mapSize(b)) {
      return orderOf(mapSize(a), mapSize(b));
    }
    const std::vector<MapEntry> left = mapEntries(a);
    const std::vector<MapEntry> right = mapEntries(b);
    for (std::size_t i = left.size(); i-- > 0;) {
      pending_.emplace_back(left[i].value, right[i].value, exact);
    }
    for (std::size_t i = left.size(); i-- > 0;) {
      pending_.emplace_back(left[i].key, right[i].key, true);
    }
    return 0;
  }

  std::vector<std::tuple<Term, Term, bool>> pending_;
  Walk walk_;
};

int compareWith(Term a, Term b, bool exact) {
  if (a.isSmall() && b.isSmall()) {
    return orderOf(a.asSmall(), b.asSmall());
  }
  thread_local Comparison comparison;
  return comparison.run(a, b, exact);
}

}  // namespace

int compareTerms(Term a, Term b) { return compareWith(a, b, false); }

int compareKeys(Term a, Term b) { return compareWith(a, b, true); }

}  // namespace semlab::corerl
