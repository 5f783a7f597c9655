#include "corerl/equiv/inputs/shrinker.hpp"

#include <algorithm>
#include <cmath>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxShrinkTries = 5000;
constexpr std::size_t kMaxHalvings = 64;
constexpr std::size_t kMaxBytesSimplified = 64;

/// The terms that could stand for another, boldest first. Each is simpler, so shrinking ends.
class Simpler {
 public:
  Simpler(Heap& heap, const SampleFuns& funs) : heap_(heap), funs_(funs) {}

  std::vector<Term> than(Term term) {
    found_.clear();
    // From the simplest term up, as far as `term` itself.
    for (const Term plain : {Term::small(0), Term::small(1), Term::atom("a"), Term::atom("b")}) {
      if (plain == term) {
        return found_;
      }
      found_.push_back(plain);
    }
    if (term.isInteger()) {
      addIntegers(integerOf(term));
    } else if (term.isFloat()) {
      addFloats(term.asFloat());
    } else if (term.isBitstring()) {
      addBitstrings(bitsOf(term));
    } else if (const std::optional<SampleFun> fun = SampleFun::of(term)) {
      addFuns(*fun);
    } else {
      addCompounds(term);
    }
    return found_;
  }

 private:
  void addIntegers(const Integer& value) {
    if (value.sign() < 0) {
      found_.push_back(termOf(heap_, -value));
    }
    for (const int small : {-1, 2, -2, 3, int{'a'}}) {
      if (Integer(small * small) < value * value) {
        found_.push_back(Term::small(small));
      }
    }
    found_.push_back(termOf(heap_, quotient(value, Integer(1) << ((value.bitLength() + 1) / 2))));
    Integer step = quotient(value, 2);
    for (std::size_t i = 0; i < kMaxHalvings && step != 0; ++i, step = quotient(step, 2)) {
      found_.push_back(termOf(heap_, value - step));
    }
  }

  void addFloats(double value) {
    const std::size_t length = floatText(value).size();
    for (const double other : {0.0, 1.0, 0.5, 0.1, std::abs(value), std::trunc(value),
                               std::round(std::fmod(value, 1e6) * 10) / 10}) {
      if (std::pair(floatText(other).size(), std::abs(other)) <
          std::pair(length, std::abs(value))) {
        found_.push_back(makeFloat(heap_, other));
      }
    }
  }

  void addBitstrings(BitView bits) {
    const auto splice = [&](std::size_t from, std::size_t to, std::optional<std::uint64_t> byte) {
      BitWriter writer;
      writer.write(bits.slice(0, from));
      writer.write(byte.value_or(0), byte ? to - from : 0);
      writer.write(bits.slice(to, bits.size - to));
      found_.push_back(makeBits(heap_, writer.view()));
    };
    if (bits.size > 0) {
      splice(0, bits.size, {});
      splice(bits.size / 16 * 8, bits.size, {});
    }
    for (std::size_t at = 0; at < std::min(bits.size, 8 * kMaxBytesSimplified); at += 8) {
      const std::size_t end = std::min(bits.size, at + 8);
      splice(at, end, {});
      for (std::uint64_t byte = 0; byte < std::min<std::uint64_t>(2, bits.read(at, end - at));
           ++byte) {
        splice(at, end, byte);
      }
    }
  }

  void addFuns(const SampleFun& fun) {
    const auto add = [&](SampleFun::Shape shape, Term pivot, Term result, Term other) {
      found_.push_back(funs_.make(heap_, {shape, fun.arity, fun.index, pivot, result, other}));
    };
    if (fun.shape != SampleFun::Shape::Constant) {
      add(SampleFun::Shape::Constant, {}, fun.result, fun.result);
      add(SampleFun::Shape::Constant, {}, fun.other, fun.other);
    }
    const bool splits = fun.shape == SampleFun::Shape::Split;
    for (const Term result : Simpler(heap_, funs_).than(fun.result)) {
      add(fun.shape, fun.pivot, result, splits ? fun.other : result);
    }
    if (splits) {
      for (const Term other : Simpler(heap_, funs_).than(fun.other)) {
        add(fun.shape, fun.pivot, fun.result, other);
      }
      for (const Term pivot : Simpler(heap_, funs_).than(fun.pivot)) {
        add(fun.shape, pivot, fun.result, fun.other);
      }
    }
  }

  /// Without a run of its parts, or one of the parts alone.
  void addCompounds(Term term) {
    const std::vector<Term> parts = partsOf(term);
    const std::ptrdiff_t stride = term.isMap() ? 2 : 1;
    const std::ptrdiff_t count = term.isCons() ? std::ssize(parts) - 1 : std::ssize(parts) / stride;
    for (std::ptrdiff_t run = count; run > 0 && found_.size() < kMaxHalvings; run /= 2) {
      for (std::ptrdiff_t first = 0; first + run <= count; first += run) {
        std::vector<Term> kept = parts;
        kept.erase(kept.begin() + (first * stride), kept.begin() + ((first + run) * stride));
        found_.push_back(withParts(heap_, term, kept));
      }
    }
    found_.insert(found_.end(), parts.begin(),
                  parts.begin() + std::min<std::ptrdiff_t>(std::ssize(parts), kMaxHalvings));
  }

  Heap& heap_;
  const SampleFuns& funs_;
  std::vector<Term> found_;
};

class Shrinking {
 public:
  Shrinking(Heap& heap, const SampleFuns& funs, Term tuple, FunctionRef<bool(Term)> stillServes)
      : heap_(heap), simpler_(heap, funs), best_(tuple), stillServes_(stillServes) {}

  Term run() {
    for (bool improved = true; improved;) {
      improved = false;
      std::vector<Term> subterms = subtermsOf(best_);
      for (std::size_t index = 1; index < subterms.size() && tries_ < kMaxShrinkTries;) {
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
    const Term subterm = subterms[index];
    const auto isTwin = [&](Term other) { return identical(other, subterm); };
    const bool hasTwins = std::count_if(subterms.begin(), subterms.end(), isTwin) > 1;
    for (const Term simple : simpler_.than(subterm)) {
      const auto forTwins = [&](Term other, std::size_t) {
        return isTwin(other) ? simple : Term::none();
      };
      if (adopt(replaceSubterm(heap_, best_, index, simple)) ||
          (hasTwins && adopt(replaceSubterms(heap_, best_, forTwins)))) {
        return true;
      }
    }
    return false;
  }

  bool adopt(Term candidate) {
    const bool serves = ++tries_ <= kMaxShrinkTries && stillServes_(candidate);
    best_ = serves ? candidate : best_;
    return serves;
  }

  Heap& heap_;
  Simpler simpler_;
  Term best_;
  FunctionRef<bool(Term)> stillServes_;
  std::size_t tries_ = 0;
};

}  // namespace

Term shrink(Heap& heap, const SampleFuns& funs, Term tuple, FunctionRef<bool(Term)> stillServes) {
  return Shrinking(heap, funs, tuple, stillServes).run();
}

}  // namespace semlab::corerl::equiv
