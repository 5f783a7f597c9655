#include "corerl/equiv/inputs/parts.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::equiv {
namespace {

Term replaceFrom(Heap& heap, Term term, std::size_t& index,
                 FunctionRef<Term(Term, std::size_t)> replacement) {
  checkStack();
  if (const Term replaced = replacement(term, index++); !replaced.isNone()) {
    return replaced;
  }
  std::vector<Term> parts = partsOf(term);
  bool changed = false;
  for (Term& part : parts) {
    const Term before = part;
    part = replaceFrom(heap, part, index, replacement);
    changed |= part != before;
  }
  return changed ? withParts(heap, term, parts) : term;
}

/// Takes the subterms of `term` from `allowance`, and says whether it sufficed.
bool countParts(Term term, std::size_t& allowance) {
  checkStack();
  if (allowance == 0 || (term.isTuple() && term.size() > allowance) ||
      (term.isMap() && mapSize(term) > allowance)) {
    return false;
  }
  --allowance;
  if (!term.isCons()) {
    const std::vector<Term> parts = partsOf(term);
    return std::all_of(parts.begin(), parts.end(),
                       [&](Term part) { return countParts(part, allowance); });
  }
  while (term.isCons() && countParts(term.head(), allowance)) {
    term = term.tail();
  }
  return !term.isCons() && countParts(term, allowance);
}

}  // namespace

std::vector<Term> partsOf(Term term) {
  std::vector<Term> parts;
  if (term.isTuple()) {
    parts.assign(term.elements().begin(), term.elements().end());
  } else if (term.isCons()) {
    for (; term.isCons(); term = term.tail()) {
      parts.push_back(term.head());
    }
    parts.push_back(term);
  } else if (term.isMap()) {
    for (const auto& [key, value] : mapEntries(term)) {
      parts.insert(parts.end(), {key, value});
    }
  }
  return parts;
}

Term withParts(Heap& heap, Term model, const std::vector<Term>& parts) {
  if (model.isTuple()) {
    return heap.tuple(parts);
  }
  if (model.isCons()) {
    return heap.list(Terms(parts).first(parts.size() - 1), parts.back());
  }
  std::vector<MapEntry> entries;
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
    entries.push_back({parts[i], parts[i + 1]});
  }
  return makeMap(heap, std::move(entries));
}

std::vector<Term> subtermsOf(Term term) {
  std::vector<Term> found;
  holds(term, [&](Term subterm) {
    found.push_back(subterm);
    return false;
  });
  return found;
}

Term replaceSubterms(Heap& heap, Term term, FunctionRef<Term(Term, std::size_t)> replacement) {
  std::size_t index = 0;
  return replaceFrom(heap, term, index, replacement);
}

Term replaceSubterm(Heap& heap, Term term, std::size_t index, Term replacement) {
  return replaceSubterms(
      heap, term, [&](Term, std::size_t at) { return at == index ? replacement : Term::none(); });
}

bool hasAtMostParts(Term term, std::size_t most) { return countParts(term, most); }

bool holds(Term term, FunctionRef<bool(Term)> isWanted) {
  checkStack();
  if (isWanted(term)) {
    return true;
  }
  const std::vector<Term> parts = partsOf(term);
  return std::any_of(parts.begin(), parts.end(), [&](Term part) { return holds(part, isWanted); });
}

bool holdsFun(Term term) {
  return holds(term, [](Term subterm) { return subterm.isFunction(); });
}

bool holdsFloat(Term term) {
  return holds(term, [](Term subterm) { return subterm.isFloat(); });
}

Integer integerOf(Term integer) {
  return integer.isSmall() ? Integer(integer.asSmall())
                           : Integer(mpz_class(BigView(integer).get()));
}

Term termOf(Heap& heap, const Integer& integer) {
  return integer.isSmall() ? makeInteger(heap, integer.small())
                           : makeInteger(heap, integer.big().get_mpz_t());
}

}  // namespace semlab::corerl::equiv
