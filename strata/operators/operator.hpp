#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "common/step/budget.hpp"
#include "strata/syntax/function.hpp"

namespace semlab::strata {

/// A type in the signature of an operator.
enum class Shape {
  Bool,
  Int,
  Real,
  String,
  Regex,
  Bv,        ///< As wide as the operator's name says.
  OtherBv,   ///< The second operand of `bvconcat`.
  ResultBv,  ///< The result of `bvconcat` and `bvextract`.
  A,
  B,
  MapAB,
  SequenceA,
};

/// The arguments of one call of an operator.
struct Operands {
  const Term& operator[](std::size_t position) const { return terms[position]; }
  /// Of an int, or of a bit vector as an unsigned number.
  const Integer& integer(std::size_t position) const { return terms[position].as<Integer>(); }
  /// Of a bit vector, in two's complement.
  Integer signedInteger(std::size_t position) const;
  const Rational& real(std::size_t position) const { return terms[position].as<Rational>(); }
  const std::u32string& text(std::size_t position) const {
    return terms[position].as<std::u32string>();
  }
  /// Wraps `number` to the width of the result.
  Term bits(const Integer& number) const { return term::bitVector(number, function.result); }

  const Function& function;
  const std::vector<Type>& typeArguments;
  std::span<const Term> terms;
  Budget& budget;
};

/// Gives a null term where the result is unspecified, or the operands are too open to tell.
using Meaning = Term (*)(const Operands&);

/// What the operands of a checked operator must satisfy.
struct Requirement {
  bool nonZeroDivisor = false;
  std::string_view overflowTest;  ///< A bit-vector operator that must be false of them.
  /// How the second operand must compare with the length of the first.
  std::string_view indexBound;
};

/// All that semlab knows of a built-in operator.
struct Operator {
  /// Each `#` stands for a number, as in `bv#.add`.
  std::string_view name;
  std::vector<Shape> signature;  ///< The operands, then the result.
  /// Null for an operator that builds values.
  Meaning meaning = nullptr;
  /// A function of SMT-LIB, or a term over the operands `a`, `b` and `c`. There, `#0`, `#1` and
  /// `#2` are the numbers in the name; `zero`, `ones` and `least` are bit vectors; `sort` is the
  /// result's.
  std::string_view smt;
  Requirement requirement;
  /// Its meaning can use operands that are not values.
  bool acceptsOpenTerms = false;
  /// The value of the first operand that makes the second irrelevant.
  std::optional<bool> shortCircuit;
  /// Its result is unspecified for some operands.
  bool partial = false;
};

/// The table of operators.
const std::vector<Operator>& operators();

// Its parts.
std::vector<Operator> booleanOperators();
std::vector<Operator> numberOperators();
std::vector<Operator> bitVectorOperators();
std::vector<Operator> stringOperators();
std::vector<Operator> collectionOperators();

/// Whether `text` is in the language of `pattern`, a value of type regex.
bool matches(const std::u32string& text, const Term& pattern, Budget& budget);

}  // namespace semlab::strata
