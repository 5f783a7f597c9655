#pragma once

#include <cstdint>
#include <vector>

#include "corerl/equiv/inputs/sample_funs.hpp"
#include "corerl/equiv/inputs/scalars.hpp"

namespace semlab::corerl::equiv {

/// Makes up terms of a type, led by the patterns and literals of the code. `size` bounds, roughly,
/// the number of their parts. The seed fixes all that it makes.
class Generator {
 public:
  static constexpr std::size_t kMaxParts = 100'000;
  /// Thrown where an input would have more than `kMaxParts` terms and bytes in it.
  struct TooLarge {};

  Generator(const Hints& hints, const SampleFuns& funs, std::uint64_t seed)
      : hints_(hints), funs_(funs), random_(seed), scalars_(hints, random_, heap_) {}

  /// The type must be inhabited.
  Term make(const Type& type, std::size_t size);
  Term make(const Variety& variety, std::size_t size);
  /// A term of `type` that is a small change away from `term`, or else a new one.
  Term vary(const Type& type, Term term, std::size_t size);
  /// `variety` is of funs, and allows `arity`.
  Term fun(const Variety& variety, std::size_t arity, std::size_t size);

  /// Terms are repeated within one input, so that parts of it are equal. This starts the next.
  void startInput();
  void tame() { scalars_.tame(); }
  Random& random() { return random_; }
  /// Where its terms are. It may be cleared between two inputs.
  Heap& heap() { return heap_; }
  /// The work on the present input.
  std::size_t partsMade() const { return parts_; }

 private:
  /// What is left of `size` for each of `count` parts.
  static std::size_t shareOf(std::size_t size, std::size_t count);
  void pay(std::size_t parts);
  Term suggested(const Type& type, std::size_t size);
  const Variety& pickVariety(const Type& type, std::size_t size);
  std::size_t length(std::size_t size);
  Term list(const Type& element, std::size_t count, std::size_t size);
  Term bitstring(const Variety& sizes, std::size_t units);
  Term map(const Variety& variety, std::size_t size);

  // In untyped.cpp.
  Term anything(Random& shape, std::size_t size);
  Term anyScalar(Random& shape);
  std::vector<Term> anyParts(Random& shape, std::size_t count, std::size_t size);
  Term instance(const Pattern& pattern, Random& shape, std::size_t size);
  Term instance(const BinaryPattern& pattern);

  // In variation.cpp.
  Term changed(Term term, Term whole, std::size_t size);

  const Hints& hints_;
  const SampleFuns& funs_;
  Heap heap_;
  Random random_;
  Scalars scalars_;
  std::vector<Term> recent_;
  std::size_t parts_ = 0;
  Kinds favoured_ = 0;  // Of the scalars of this input where no type says; none for a mixture.
};

}  // namespace semlab::corerl::equiv
