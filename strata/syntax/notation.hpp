#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "strata/syntax/term.hpp"

namespace semlab::strata {

enum class Fixity { Prefix, Left, Right, None };

/// A prefix or infix symbol, and the named operator that it stands for at each type of operand.
struct Notation {
  std::string_view symbol;
  int level = 0;  ///< A higher level binds tighter.
  Fixity fixity = Fixity::Left;
  std::string_view onBool;
  std::string_view onInt;
  std::string_view onReal;
  std::string_view onBitVector;  ///< Without the `bv8.` in front.
  bool compares = false;         ///< Its result is a bool whatever the operands are.

  /// The least level of an operand that stands on this side without parentheses.
  int levelOf(Fixity side) const { return fixity == side ? level : level + 1; }
};

inline constexpr std::uint32_t kWidestBitVector = 4096;
inline constexpr int kPrefixLevel = 40;

/// Operators by their names in the infix syntax, and in the named one.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kRenamedOperators{
    {{"Int.DivT", "int.divT"}, {"Int.ModT", "int.modT"}}};

std::span<const Notation> notations();
/// Only for a symbol of the grammar.
const Notation& notationOf(std::string_view symbol, bool prefix);

/// Which of upstream's two syntaxes a file shows signs of. It may show both, or neither.
struct Dialect {
  bool infix = false;
  bool named = false;

  bool onlyInfix() const { return infix && !named; }
  bool onlyNamed() const { return named && !infix; }
};

// The lexical forms, read and written. Each reader takes the text of one token.
Symbol readIdentifier(Span token);
Integer readNumber(Span token);
Rational readDecimal(Span token);
std::u32string readString(Span token);
std::string writeIdentifier(Symbol name);
std::string writeReal(const Rational& number);
std::string writeString(const std::u32string& text);

/// Whether `name` is `prefix` and then a number.
bool isNumbered(std::string_view name, std::string_view prefix);
/// Rejects a number that is no width of a bit vector.
Type bitVectorType(std::string_view digits, Span where);

}  // namespace semlab::strata
