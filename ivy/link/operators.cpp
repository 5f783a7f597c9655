#include "ivy/link/operators.hpp"

#include <algorithm>

#include "ivy/elaborate/signature.hpp"

namespace semlab::ivy {
namespace {

/// A `<=` within the operands of another is written four times, and so on.
constexpr std::size_t kMaxDoubled = 2'000'000;

}  // namespace

Term Operators::asSymbol(const std::string& name, TypeId at, Term use) {
  const auto [entry, added] = symbols_.try_emplace({name, at}, kNone);
  if (added) {
    entry->second = words_.add(Function{.name = name,
                                        .span = use.span,
                                        .domain = std::vector<TypeId>(use.size(), at),
                                        .range = use.type,
                                        .isOperator = true});
  }
  return words_.apply(entry->second, std::move(use.children), use.span);
}

Term Operators::arithmetic(Term use) {
  const TypeId at = use[0].type;
  if (words_.types[at].isNumeric()) {
    return use;
  }
  if (use.kind != Kind::LessEqual) {
    const std::string symbol(spellingOf(use.kind));
    return asSymbol(symbol, at, std::move(use));
  }
  forEachSubterm(use, [&](const Term& /*part*/) { ++doubled_; });
  if (doubled_ > kMaxDoubled) {
    limitReached(use.span,
                 "with each `a <= b` written as `a < b | a = b`, the program is too large");
  }
  Term equal = compound(Kind::Equal, kBool, use.children, use.span);
  return compound(Kind::Or, kBool, termsOf(asSymbol("<", at, use), std::move(equal)), use.span);
}

Term Operators::numeral(const Term& use) {
  const std::string& text = words_.numerals[use.id];
  const Type& type = words_.types[use.type];
  if (!type.isNumeric()) {
    return asSymbol(text, use.type, use);
  }
  Value value = numberIn(text, use.span);
  if (type.theory == Theory::Range) {
    value = std::clamp(value, type.low, type.high);
  } else if (type.theory == Theory::BitVector && type.width < kValueBits) {
    value &= (Value{1} << type.width) - 1;
  }
  return literal(use.type, value, use.span);
}

}  // namespace semlab::ivy
