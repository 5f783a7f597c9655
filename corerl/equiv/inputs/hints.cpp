#include "corerl/equiv/inputs/hints.hpp"

#include <algorithm>
#include <cmath>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxHintParts = 2000;
constexpr std::size_t kMaxHintLimbs = 256;

bool isUnwieldy(Term literal) {
  return literal.isBig() ? literal.size() > kMaxHintLimbs : !hasAtMostParts(literal, kMaxHintParts);
}

void addPatternHints(const Pattern& pattern, std::vector<const Pattern*>& patterns) {
  checkStack();
  if (pattern.as<Literal>() == nullptr && pattern.as<VariablePattern>() == nullptr &&
      pattern.as<AliasPattern>() == nullptr) {
    patterns.push_back(&pattern);
  }
  forEachPart(pattern, [&](const Pattern& part) { addPatternHints(part, patterns); });
}

std::vector<Term> distinctLiterals(const std::array<Reach, 2>& code) {
  std::vector<Term> all;
  for (const Reach& reach : code) {
    for (const Term literal : reach.literals) {
      if (!holdsFun(literal)) {
        const std::vector<Term> subterms = subtermsOf(literal);
        all.insert(all.end(), subterms.begin(), subterms.end());
      }
    }
  }
  std::erase_if(all, isUnwieldy);
  std::stable_sort(all.begin(), all.end(), [](Term a, Term b) { return compareKeys(a, b) < 0; });
  all.erase(std::unique(all.begin(), all.end(), identical), all.end());
  return all;
}

}  // namespace

Hints::Hints(const std::array<Reach, 2>& code) {
  for (const Term literal : distinctLiterals(code)) {
    if (literal.isNumber()) {
      const double value = toDouble(literal);
      integers.push_back(literal.isFloat() ? Integer(mpz_class(value)) : integerOf(literal));
      floats.push_back(std::isfinite(value) ? value : 0);
    } else {
      (literal.isAtom() ? atoms : compounds).push_back(literal);
    }
  }
  for (const Reach& reach : code) {
    for (const Reach::PlacedClause& placed : reach.clauses) {
      for (const Pattern* pattern : placed.clause->patterns) {
        addPatternHints(*pattern, patterns);
      }
    }
  }
}

}  // namespace semlab::corerl::equiv
