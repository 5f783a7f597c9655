#include "corerl/equiv/inputs/simpler.hpp"

#include <algorithm>
#include <cmath>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxHalvings = 64;
constexpr std::size_t kMaxBytesSimplified = 64;

class Simpler {
 public:
  Simpler(Heap& heap, const SampleFuns& funs) : heap_(heap), funs_(funs) {}

  std::vector<Term> than(Term term) && {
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
    for (const Term result : simplerThan(heap_, funs_, fun.result)) {
      add(fun.shape, fun.pivot, result, splits ? fun.other : result);
    }
    if (splits) {
      for (const Term other : simplerThan(heap_, funs_, fun.other)) {
        add(fun.shape, fun.pivot, fun.result, other);
      }
      for (const Term pivot : simplerThan(heap_, funs_, fun.pivot)) {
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

}  // namespace

std::vector<Term> simplerThan(Heap& heap, const SampleFuns& funs, Term term) {
  return Simpler(heap, funs).than(term);
}

}  // namespace semlab::corerl::equiv
