#pragma once

#include <string>
#include <string_view>

#include "common/display/doc.hpp"
#include "strata/syntax/notation.hpp"

// The forms that terms and syntax trees are both printed in.
namespace semlab::strata {

inline constexpr int kOpenLevel = 0;  // Of the forms that reach as far right as they can.
inline constexpr int kAtomLevel = 50;

/// An expression's text with the level of its outermost operator.
struct Printed {
  Doc text;
  int level = kAtomLevel;
};

inline Printed prefixDoc(std::string_view symbol, const Doc& operand) {
  return {Doc(symbol) + (symbol.size() > 1 ? " " : "") + operand, kPrefixLevel};
}

inline Printed infixDoc(const Doc& left, const Notation& notation, const Doc& right) {
  return {doc::group(left + " " + notation.symbol + doc::nest(doc::line() + right)),
          notation.level};
}

inline Printed conditionalDoc(const Doc& condition, const Doc& then, const Doc& otherwise) {
  const Doc branches = doc::line() + doc::keyword("then") + " " + then + doc::line() +
                       doc::keyword("else") + " " + otherwise;
  return {doc::group(doc::keyword("if") + " " + condition + doc::nest(branches)), kOpenLevel};
}

/// `<s` and a space would read as an operator.
inline std::string typeArgumentText(const std::string& type) {
  return (type.starts_with("s ") ? "< " : "<") + type + ">";
}

}  // namespace semlab::strata
