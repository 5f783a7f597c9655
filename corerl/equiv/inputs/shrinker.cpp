#include "corerl/equiv/inputs/shrinker.hpp"

#include <algorithm>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/inputs/simpler.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxShrinkTries = 5000;
/// Each try handles the whole input, so a large one gets fewer, and a huge one none.
constexpr std::size_t kMaxPartsTried = 5'000'000;
constexpr std::size_t kMaxPartsShrunk = 50'000;

class Shrinking {
 public:
  Shrinking(Heap& heap, const SampleFuns& funs, Term tuple, FunctionRef<bool(Term)> stillServes)
      : heap_(heap),
        funs_(funs),
        best_(tuple),
        stillServes_(stillServes),
        triesLeft_(std::min(kMaxShrinkTries, kMaxPartsTried / subtermsOf(tuple).size())) {}

  Term run() {
    for (bool improved = true; improved;) {
      improved = false;
      std::vector<Term> subterms = subtermsOf(best_);
      for (std::size_t index = 1; index < subterms.size() && triesLeft_ > 0;) {
        if (simplify(subterms, index)) {
          improved = true;
          subterms = subtermsOf(best_);
        } else {
          ++index;
        }
      }
    }
    return best_;
  }

 private:
  /// Equal parts often have to stay equal, so they are also replaced together.
  bool simplify(const std::vector<Term>& subterms, std::size_t index) {
    scratch_.clear();
    const Term subterm = subterms[index];
    const std::vector<Term> candidates = simplerThan(scratch_, funs_, subterm);
    const auto isTwin = [&](Term other) { return identical(other, subterm); };
    const bool hasTwins =
        !candidates.empty() && std::count_if(subterms.begin(), subterms.end(), isTwin) > 1;
    return std::any_of(candidates.begin(), candidates.end(), [&](Term simple) {
      const auto forTwins = [&](Term other, std::size_t) {
        return isTwin(other) ? simple : Term::none();
      };
      return adopt(replaceSubterm(scratch_, best_, index, simple)) ||
             (hasTwins && adopt(replaceSubterms(scratch_, best_, forTwins)));
    });
  }

  bool adopt(Term candidate) {
    if (triesLeft_ == 0) {
      return false;
    }
    --triesLeft_;
    const bool serves = stillServes_(candidate);
    best_ = serves ? heap_.copy(candidate) : best_;
    return serves;
  }

  Heap& heap_;
  Heap scratch_;
  const SampleFuns& funs_;
  Term best_;
  FunctionRef<bool(Term)> stillServes_;
  std::size_t triesLeft_;
};

}  // namespace

Term shrink(Heap& heap, const SampleFuns& funs, Term tuple, FunctionRef<bool(Term)> stillServes) {
  return hasAtMostParts(tuple, kMaxPartsShrunk) ? Shrinking(heap, funs, tuple, stillServes).run()
                                                : tuple;
}

}  // namespace semlab::corerl::equiv
