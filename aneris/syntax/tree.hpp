#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "common/source/source.hpp"
#include "common/term/integer.hpp"
#include "common/term/symbol.hpp"

namespace semlab::aneris {

/// The constructors of the paper's abstract syntax.
enum class Form : std::uint8_t {
  // Literals.
  Integer,
  String,
  True,
  False,
  Unit,
  // Names.
  Variable,
  Defined,  ///< A top-level definition: a closed term, inserted where its name is used.
  // Functions, branches and data.
  Rec,
  Apply,
  If,
  Match,  ///< Its arms are nameless functions of the payload, as in Coq.
  Pair,
  Inl,
  Inr,
  // Pure primitives.
  Not,
  Negate,
  IntToString,
  StringToInt,
  Length,
  Add,
  Subtract,
  Multiply,
  Quotient,
  Remainder,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  LessEqual,
  Less,
  Equal,
  Append,
  Find,
  Substring,
  Fst,
  Snd,
  MakeAddress,
  GetAddress,
  // Effects: what needs a choice, the node or the network.
  Rand,
  Fork,
  Start,
  Ref,
  Load,
  Store,
  Cas,
  Socket,
  SocketBind,
  SendTo,
  ReceiveFrom,
  SetTimeout,
};

constexpr bool isLiteral(Form form) { return form <= Form::Unit; }
constexpr bool isEffect(Form form) { return form >= Form::Rand; }

/// How tightly a form binds, loosest first.
enum class Level : std::uint8_t {
  Sequence,
  Branch,
  Assignment,
  Tuple,
  OrElse,
  AndAlso,
  Or,
  And,
  Comparison,
  Xor,
  Shift,
  Sum,
  Product,
  Prefix,
  Application,
  Atom,
};

constexpr bool groupsToTheRight(Level level) {
  return level == Level::Assignment || level == Level::OrElse || level == Level::AndAlso ||
         level == Level::Xor;
}

/// What the paper's grammar and evaluation contexts say of a form.
struct FormInfo {
  Form form = Form::Unit;
  std::string_view spelling;
  Level level = Level::Atom;
  std::size_t arity = 0;
  /// How many operands, counted from the left, are evaluated before the form's own step.
  std::size_t strict = 0;
};

const FormInfo& infoOf(Form form);

/// The abbreviation in which a term was written. It affects printing and messages only.
enum class Sugar : std::uint8_t { None, Let, Sequence, Assert, FailedAssert };

/// A bound name. Its occurrences refer to it by address; null stands for `_`.
struct Binder {
  Symbol name;
};

struct Definition;

/// An expression of AnerisLang, with its names resolved.
struct Term {
  Form form = Form::Unit;
  Sugar sugar = Sugar::None;
  Span span;
  std::array<const Term*, 3> operands{};
  const Binder* self = nullptr;      ///< Of a Rec.
  const Binder* variable = nullptr;  ///< Of a Variable, or the parameter of a Rec.
  const Definition* definition = nullptr;
  Integer integer;
  std::string text;  ///< Of a String, or the ip of a Start.
  Symbol title;      ///< The name that `let` or `rec` gave to a Rec, for traces.

  const Term& operand(std::size_t index) const { return *operands[index]; }
  std::size_t arity() const { return infoOf(form).arity; }
  /// `(λx. body) e`, in whichever way it was written.
  bool isLet() const {
    return form == Form::Apply && operand(0).form == Form::Rec && operand(0).self == nullptr;
  }
};

/// A top-level `let` of a module.
struct Definition {
  Symbol name;
  const Term* term = nullptr;
  /// Whether the term is a value as it stands. Any other is evaluated anew at each use.
  bool isValue = false;
};

/// Owns the syntax of a program and of its modules.
struct Forest {
  std::deque<Term> terms;
  std::deque<Binder> binders;
  std::deque<Definition> definitions;
};

/// Whether a closed term takes no step.
bool isValue(const Term& term);

}  // namespace semlab::aneris
