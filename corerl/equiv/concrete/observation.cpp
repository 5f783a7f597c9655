#include "corerl/equiv/concrete/observation.hpp"

#include <unordered_set>

#include "common/term/hash.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"
#include "corerl/equiv/inputs/type.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

// A term that shares its parts can stand for a tree of any size. So past the first parts, one pair
// in several is remembered and not compared again, which bounds the work by the number of pairs.
constexpr std::size_t kPartsBeforeRemembering = 4096;
constexpr std::size_t kPairsPerRemembered = 32;
constexpr std::size_t kMaxPartsCompared = 100'000'000;
constexpr std::size_t kMaxTraceEntries = 64;

/// `[{Module, Function, Arity, Location}]`, where some location has a file and a line.
bool isStackTrace(Term list) {
  static const Term kFile = Term::atom("file");
  bool isLocated = false;
  for (std::size_t count = 0; list.isCons() && count < kMaxTraceEntries;
       list = list.tail(), ++count) {
    const Term entry = list.head();
    if (!entry.isTuple(4) || !entry[0].isAtom() || !entry[1].isAtom() || !entry[3].isList()) {
      return false;
    }
    isLocated |= entry[3].isCons() && entry[3].head().isTuple(2) && entry[3].head()[0] == kFile;
  }
  return list.isNil() && isLocated;
}

/// `=:=` between the terms of two machines, without recursion.
class TermContrast {
 public:
  explicit TermContrast(Contrast& result) : result_(result) {}

  bool differ(Term before, Term after) {
    pending_.assign(1, {before, after});
    while (!pending_.empty() && result_.partsCompared < kMaxPartsCompared) {
      const auto [a, b] = pending_.back();
      pending_.pop_back();
      if (a != b && isNew(a, b) && !agreeOnSurface(a, b)) {
        result_.parts = {a, b};
        return true;
      }
    }
    result_.isCutShort |= !pending_.empty();
    return false;
  }

 private:
  using Pair = std::pair<Word, Word>;
  struct PairHash {
    std::size_t operator()(const Pair& pair) const { return hashCombine(pair.first, pair.second); }
  };

  bool isNew(Term a, Term b) {
    const Pair pair{a.bits(), b.bits()};
    if (remembered_.contains(pair)) {
      return false;
    }
    ++result_.partsCompared;
    if (result_.partsCompared > kPartsBeforeRemembering &&
        result_.partsCompared % kPairsPerRemembered == 0) {
      remembered_.insert(pair);
    }
    return true;
  }

  bool agreeOnSurface(Term a, Term b) {
    if (kindOf(a) != kindOf(b)) {
      return false;
    }
    switch (kindOf(a)) {
      case kCells:
        return (isStackTrace(a) && isStackTrace(b)) || defer({a.cells(), 2}, {b.cells(), 2});
      case kTuples: return defer(a.elements(), b.elements());
      case kMaps: return agreeAsMaps(a, b);
      case kFuns: return agreeAsFuns(a, b);
      case kReferences: result_.isPartial = true; return true;
      default: return identical(a, b);
    }
  }

  bool defer(Terms a, Terms b) {
    for (std::size_t i = a.size(); a.size() == b.size() && i-- > 0;) {
      pending_.push_back({a[i], b[i]});
    }
    return a.size() == b.size();
  }

  bool agreeAsMaps(Term a, Term b) {
    const std::vector<MapEntry> left = mapEntries(a);
    const std::vector<MapEntry> right = mapEntries(b);
    for (std::size_t i = left.size(); left.size() == right.size() && i-- > 0;) {
      pending_.push_back({left[i].value, right[i].value});
      pending_.push_back({left[i].key, right[i].key});
    }
    return left.size() == right.size();
  }

  /// A closure of one version never equals one of the other, and that is no fault.
  bool agreeAsFuns(Term a, Term b) {
    const auto isGiven = [](Term fun) { return fun.is(Box::External) || SampleFun::of(fun); };
    if (isGiven(a) && isGiven(b)) {
      return identical(a, b);
    }
    result_.isPartial = true;
    return a.functionArity() == b.functionArity();
  }

  Contrast& result_;
  std::vector<std::array<Term, 2>> pending_;
  std::unordered_set<Pair, PairHash> remembered_;
};

}  // namespace

std::string_view nameOf(Observable observable) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"nothing", "value", "exception", "output", "dictionary"});
  return kNames[static_cast<std::size_t>(observable)];
}

Contrast contrast(const Behaviour& before, const Behaviour& after) {
  Contrast result;
  TermContrast terms(result);
  const bool raised = before.end == Behaviour::End::Raised;
  if (before.end != after.end || (raised && before.exceptionClass != after.exceptionClass)) {
    result.observable = Observable::Exception;
  } else if (terms.differ(before.value, after.value)) {
    result.observable = raised ? Observable::Exception : Observable::Value;
  } else if (before.output != after.output || before.errorOutput != after.errorOutput) {
    result.observable = Observable::Output;
  } else if (terms.differ(before.dictionary, after.dictionary)) {
    result.observable = Observable::Dictionary;
  }
  return result;
}

}  // namespace semlab::corerl::equiv
