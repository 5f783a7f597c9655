#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "strata/syntax/term.hpp"

namespace semlab::strata {

struct Operator;

/// The terms that define a function. Its parameters are their loose indices, the last being 0.
struct Definition {
  std::vector<Term> preconditions;
  Term body;
  Term measure;  ///< Of a recursive function: an int, or a parameter of some datatype.
};

/// The definition's LFunc: whatever an operator term can name.
struct Function {
  enum class Kind { Builtin, Constructor, Tester, Accessor, Defined, Uninterpreted };

  Kind kind = Kind::Uninterpreted;
  Symbol name;
  Span span;
  std::vector<Symbol> typeParameters;
  std::vector<TypedName> parameters;
  Type result;
  Definition definition;

  bool isInline = false;
  /// The first function of its `rec` group; null if it is not recursive.
  const Function* group = nullptr;
  std::optional<std::size_t> cases;
  /// A local function takes the values that it captured as its first parameters.
  std::size_t captured = 0;
  /// Applied to values it is a value: true of constructors, regular expressions and `mapConst`.
  bool buildsValues = false;

  const Operator* builtin = nullptr;
  /// The widths and positions in a bit-vector operator's name.
  std::vector<std::uint32_t> indices;
  std::string_view symbol;  ///< How it is written as a prefix or infix operator.

  const Constructor* constructor = nullptr;
  std::size_t field = 0;

  std::size_t number = 0;  ///< Its place among the functions of its module, unless it is built in.
  mutable std::deque<std::pair<std::vector<Type>, Definition>> instances;

  std::size_t arity() const { return parameters.size(); }
  Type type() const;
  /// The parameter at `position`, as the terms of the definition refer to it.
  Term parameter(std::size_t position) const;
  /// The definition with types for the type parameters.
  const Definition& definitionAt(const std::vector<Type>& typeArguments) const;
};

/// Whether `term` applies an operator to exactly as many arguments as it takes.
inline bool isCall(const Term& term) {
  return term.callee() != nullptr && term.callee()->arity() == term.argumentCount();
}

inline bool isCallOf(const Term& term, std::string_view builtin) {
  return isCall(term) && term.callee()->builtin != nullptr && term.callee()->name.text() == builtin;
}

inline bool isConstruction(const Term& term) {
  return isCall(term) && term.callee()->kind == Function::Kind::Constructor;
}

}  // namespace semlab::strata
