#include "strata/run/sample.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/threads.hpp"
#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

class Sampler {
 public:
  Sampler(const Factory& factory, Random& random) : factory_(factory), random_(random) {}

  /// Null only within a datatype whose recursion has gone on long enough.
  Term sample(const Type& type) {
    checkStack();
    if (++parts_ > kMostParts) {
      limitReached({}, fmt::format("an arbitrary value needs more than {} parts", kMostParts));
    }
    switch (type->kind) {
      case TypeKind::Bool: return term::boolean(random_.oneIn(2));
      case TypeKind::Int: return term::integer(smallNumber());
      case TypeKind::Real: return term::real(makeRational(smallNumber(), random_.between(1, 2)));
      case TypeKind::BitVector: return term::bitVector(smallNumber(), type);
      case TypeKind::String: return term::string(std::u32string(U"abc", random_.below(4)));
      case TypeKind::Map:
        return term::apply(term::op(*factory_.find("mapConst"), type->arguments),
                           {sample(type->arguments[1])});
      case TypeKind::Sequence: return sampleSequence(type);
      default: return sampleConstruction(type);
    }
  }

 private:
  static constexpr std::ptrdiff_t kDeepestRecursion = 3;
  static constexpr std::size_t kMostParts = 100'000;

  std::int64_t smallNumber() { return random_.between(-8, 8); }

  Term sampleSequence(const Type& type) {
    std::vector<Term> elements(random_.below(4));
    std::generate(elements.begin(), elements.end(), [&] { return sample(type->arguments[0]); });
    return sequenceOf(type, elements);
  }

  Term sampleConstruction(const Type& type) {
    if (std::count(enclosing_.begin(), enclosing_.end(), type) >= kDeepestRecursion) {
      return {};
    }
    enclosing_.push_back(type);
    const std::vector<Constructor>& constructors = type->constructor->constructors;
    const std::size_t first = random_.below(constructors.size());
    Term result;
    for (std::size_t tried = 0; !result && tried < constructors.size(); ++tried) {
      result = sampleFields(type, constructors[(first + tried) % constructors.size()]);
    }
    enclosing_.pop_back();
    return result;
  }

  Term sampleFields(const Type& type, const Constructor& constructor) {
    std::vector<Term> fields;
    for (const Type& field : fieldTypes(type, constructor)) {
      fields.push_back(sample(field));
      if (!fields.back()) {
        return {};
      }
    }
    return construct(type, constructor, fields);
  }

  const Factory& factory_;
  Random& random_;
  std::vector<Type> enclosing_;
  std::size_t parts_ = 0;
};

}  // namespace

Term sampleValue(const Type& type, const Factory& factory, Random& random) {
  return Sampler(factory, random).sample(type);
}

}  // namespace semlab::strata
