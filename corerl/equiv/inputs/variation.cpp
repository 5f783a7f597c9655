// Small changes to an input that proved useful.
#include <algorithm>

#include "corerl/equiv/inputs/admission.hpp"
#include "corerl/equiv/inputs/generator.hpp"
#include "corerl/equiv/inputs/parts.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr int kTriesToVary = 6;

}  // namespace

Term Generator::changed(Term term, Term whole, std::size_t size) {
  std::vector<Term> parts = partsOf(term);
  const std::uint64_t draw = random_.below(8);
  if (draw == 0) {
    return random_.pick(subtermsOf(whole));
  }
  if (draw < 3 && size > 0) {
    return make(*basicTypes().any, size / 2);
  }
  if (parts.empty()) {
    return draw < 5 && term.isInteger() ? scalars_.integer({}) : scalars_.neighbour(term);
  }
  const auto pickPart = [&] {
    return parts.begin() + random_.between(0, std::ssize(parts) - (term.isCons() ? 2 : 1));
  };
  const auto first = pickPart();
  const auto second = pickPart();
  if (draw < 5) {
    *first = changed(*first, whole, size / 2);
  } else if (draw == 5) {
    std::iter_swap(first, second);
  } else if (draw == 6) {
    parts.insert(first, Term(*second));
  } else {
    parts.erase(first);
  }
  return withParts(heap_, term, parts);
}

Term Generator::vary(const Type& type, Term term, std::size_t size) {
  const std::vector<Term> subterms = subtermsOf(term);
  pay(subterms.size());
  for (int tries = 0; tries < kTriesToVary && subterms.size() > 1; ++tries) {
    const std::size_t index = 1 + random_.below(subterms.size() - 1);
    const Term varied = replaceSubterm(heap_, term, index, changed(subterms[index], term, size));
    if (varied != term && admits(type, varied)) {
      return varied;
    }
  }
  return make(type, size);
}

}  // namespace semlab::corerl::equiv
