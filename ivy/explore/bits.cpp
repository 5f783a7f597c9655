#include "ivy/explore/bits.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "ivy/explore/miniscope.hpp"

namespace semlab::ivy {
namespace {

/// Makes `earlier` do what `later` does as well.
void absorb(Term& earlier, Term later) {
  for (Term& more : std::exchange(later.children, {})) {
    absorb(earlier, std::move(more));
  }
  const auto sameWord = [&](const Term& other) { return other.id == later.id; };
  const auto found = std::find_if(earlier.children.begin(), earlier.children.end(), sameWord);
  if (!sameWord(earlier) && found == earlier.children.end()) {
    earlier.children.push_back(std::move(later));
    return;
  }
  Term& same = sameWord(earlier) ? earlier : *found;
  same.value = (same.value & ~static_cast<Value>(later.mask)) | later.value;
  same.mask |= later.mask;
}

}  // namespace

Term complement(Term formula) {
  if (formula.kind == Kind::Literal) {
    return truth(formula.value == 0);
  }
  if (formula.kind == Kind::TestBits && std::has_single_bit(formula.mask)) {
    formula.value ^= static_cast<Value>(formula.mask);
    return formula;
  }
  if (formula.kind != Kind::And && formula.kind != Kind::Or) {
    return opposite(std::move(formula));
  }
  formula.kind = formula.kind == Kind::And ? Kind::Or : Kind::And;
  for (Term& operand : formula.children) {
    operand = complement(std::move(operand));
  }
  return formula;
}

void Conjunction::add(Term conjunct) {
  if (conjunct.kind == Kind::And) {
    for (Term& part : conjunct.children) {
      add(std::move(part));
    }
  } else if (conjunct.kind == Kind::TestBits) {
    addTest(std::move(conjunct));
  } else if (conjunct.kind == Kind::Literal) {
    false_ = false_ || conjunct.value == 0;
  } else {
    others_.push_back(std::move(conjunct));
  }
}

Term Conjunction::take() && {
  std::move(others_.begin(), others_.end(), std::back_inserter(tests_));
  return false_ ? truth(false) : junction(Kind::And, std::move(tests_));
}

void Conjunction::addTest(Term test) {
  const auto same = std::find_if(tests_.begin(), tests_.end(),
                                 [&](const Term& other) { return other.id == test.id; });
  if (same == tests_.end()) {
    tests_.push_back(std::move(test));
    return;
  }
  false_ = false_ ||
           (static_cast<std::uint64_t>(same->value ^ test.value) & same->mask & test.mask) != 0;
  same->mask |= test.mask;
  same->value |= test.value;
}

Term merged(std::vector<Term> commands) {
  Term flat = sequence(std::move(commands));
  if (flat.kind != Kind::Sequence) {
    return flat;
  }
  std::vector<Term> kept;
  for (Term& command : flat.children) {
    if (command.kind == Kind::SetBits && !kept.empty() && kept.back().kind == Kind::SetBits) {
      absorb(kept.back(), std::move(command));
    } else {
      kept.push_back(std::move(command));
    }
  }
  return sequence(std::move(kept));
}

Precheck takePrecheck(Term& body) {
  Term& first = body.kind == Kind::Sequence && !body.isSkip() ? body[0] : body;
  if (first.kind != Kind::Assume) {
    return {};
  }
  Term& test = first[0].kind == Kind::And ? first[0][0] : first[0];
  if (test.kind != Kind::TestBits) {
    return {};
  }
  const Precheck precheck{static_cast<std::size_t>(test.id), test.mask,
                          static_cast<std::uint64_t>(test.value)};
  if (first[0].kind == Kind::And) {
    first[0].children.erase(first[0].children.begin());
    first[0] = junction(Kind::And, std::move(first[0].children));
  } else {
    first = {};
    body = sequence(std::move(body.children));
  }
  return precheck;
}

}  // namespace semlab::ivy
