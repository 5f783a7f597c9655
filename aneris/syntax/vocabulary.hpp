#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "aneris/syntax/tree.hpp"

namespace semlab::aneris {

/// How a word or operator turns into the paper's forms.
enum class Expansion : std::uint8_t {
  Direct,       ///< The form itself.
  None,         ///< `inl ()`
  Assert,       ///< `if e then () else 0 0`
  Ignore,       ///< `e; ()`
  ForkCall,     ///< `fork { f e }`
  LabelledRef,  ///< `ref e`, without the label
  StartNode,    ///< `start "ip" e`
  Negated,      ///< `~ (a FORM b)`
  ShortAnd,     ///< `if a then b else false`
  ShortOr,      ///< `if a then true else b`
};

/// A word that is written like a function but is syntax, and so needs all its operands.
struct Intrinsic {
  std::string_view name;
  Form form = Form::Unit;
  Expansion expansion = Expansion::Direct;

  std::size_t arity() const;
  bool isConstructor() const { return form == Form::Inl || form == Form::Inr; }
};

/// An infix operator of one of the two syntaxes.
struct Operator {
  std::string_view spelling;
  Level level = Level::Sum;
  Form form = Form::Unit;
  Expansion expansion = Expansion::Direct;
};

/// What to tell someone who has written `word` where the grammar has no place for it.
struct Hint {
  std::string_view word;
  std::string_view advice;
  bool onlyAtTopLevel = false;
};

/// The keywords of the paper's notation.
std::span<const Intrinsic> notationWords();
/// Those of its keywords that the grammar knows.
std::span<const std::string_view> grammarWords();
std::span<const Operator> notationOperators();
std::span<const Hint> notationHints();
/// What OCaml code may use without opening anything.
std::span<const Intrinsic> ocamlWords();
std::span<const Operator> ocamlOperators();
std::span<const Hint> ocamlHints();
/// What `open Ast` adds.
std::span<const Intrinsic> astWords();

/// Null if there is none.
const Intrinsic* findWord(std::span<const Intrinsic> words, std::string_view name);
const Operator* findOperator(std::span<const Operator> operators, std::string_view spelling);
/// What the paper's notation has in the place of another language's word or operator, or nothing.
std::string_view counterpartOf(std::string_view foreign);
/// Whether the paper's notation forbids `name` as a variable.
bool isReserved(std::string_view name);

}  // namespace semlab::aneris
