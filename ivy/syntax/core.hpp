#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

// The core that every analysis works on: the paper's fragment with names resolved and types known,
// and the few forms that cannot be written in it for types of any size.

namespace semlab::ivy {

/// A truth value (0 or 1), a number, or the position of an element in its type.
using Value = std::int64_t;

// Positions in the tables of a Vocabulary or a Core.
using TypeId = std::int32_t;
using FunctionId = std::int32_t;
using VariableId = std::int32_t;
using ActionId = std::int32_t;

inline constexpr int kValueBits = 63;  ///< Of a Value that is not negative.
inline constexpr TypeId kBool = 0;
inline constexpr std::int32_t kNone = -1;
inline constexpr Value kMaxSizedElements = 100'000;  ///< The greatest N of `type t N`.

/// The forms of a Term, with its children.
enum class Kind : std::uint8_t {
  // Expressions
  Literal,   ///< `value`
  Variable,  ///< `id`
  Apply,     ///< Function `id` at arguments…
  Field,     ///< Field `id` of a struct, at arguments…
  Not,
  And,  ///< Any number of operands.
  Or,
  Implies,
  Iff,
  Equal,
  Less,
  LessEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Conditional,  ///< Then, condition, else: as written.
  Forall,       ///< Binds variable `id` in a body.
  Exists,
  Choice,

  // Commands
  Sequence,     ///< With no commands, `skip`.
  Assign,       ///< Target, value, placeholders…
  If,           ///< Condition, then, and perhaps else.
  While,        ///< Condition, body, and the invariant at which `verify` cuts the loop.
  For,          ///< Binds variable `id` in a body.
  Declare,      ///< Gives the local `id` no value yet. `value` is 1 if its type was inferred.
  Call,         ///< Action `id` with arguments…, then a plain symbol for each result.
  Assume,       ///< A formula; `id` is its Assertion. If false, there is no such step.
  Assert,       ///< If false, the program is wrong.
  Guard,        ///< If false, the called action is undone: the paper's `require` and `ensure`.
  Axiom,        ///< Binds from here on.
  Unsupported,  ///< `id` is an Assertion whose label names the feature.

  // Only before linking
  Numeral,  ///< Vocabulary::numerals[`id`], at a type that may or may not be interpreted.
  Old,      ///< An Apply that reads the state on entry to the action.

  // Only after specialising to one layout of the state
  TestBits,  ///< Whether the bits `mask` of word `id` are `value`.
  SetBits,   ///< Makes them so, and does the same for each child.
};

/// An expression or a command.
struct Term {
  Kind kind = Kind::Sequence;
  TypeId type = kBool;  ///< Of an expression.
  std::int32_t id = kNone;
  Value value = 0;
  std::uint64_t mask = 0;
  std::vector<Term> children;
  Span span;

  const Term& operator[](std::size_t index) const { return children[index]; }
  Term& operator[](std::size_t index) { return children[index]; }
  std::size_t size() const { return children.size(); }
  bool is(Value literal) const { return kind == Kind::Literal && value == literal; }
  bool isSkip() const { return kind == Kind::Sequence && children.empty(); }
  bool binds() const { return kind == Kind::Forall || kind == Kind::Exists || kind == Kind::For; }
  bool isAssertion() const { return kind >= Kind::Assume && kind <= Kind::Axiom; }
  bool isArithmetic() const { return kind >= Kind::Less && kind <= Kind::Divide; }

  /// The same but for where they were written.
  friend bool operator==(const Term& a, const Term& b);
};

enum class Theory {
  Uninterpreted,  ///< A struct too, if it has fields.
  Boolean,
  Enumeration,
  Int,
  Nat,
  Range,
  BitVector,
};

struct Type {
  std::string name;
  Span span;
  Theory theory = Theory::Uninterpreted;
  std::vector<std::string> elements;  ///< Of an enumeration.
  bool sized = false;                 ///< An enumeration written `type t 3`.
  Value low = 0;                      ///< Of a range.
  Value high = 0;
  int width = 0;  ///< Of a bit vector.
  std::vector<FunctionId> fields;

  bool isNumeric() const { return theory >= Theory::Int; }
};

/// A relation, function, individual or local variable.
struct Function {
  enum class Role { State, Local, Defined, Field };

  std::string name;
  Span span;
  Role role = Role::State;
  std::vector<TypeId> domain;
  TypeId range = kBool;
  std::vector<VariableId> parameters;  ///< Of the definition.
  Term definition;
  bool isOperator = false;      ///< `<`, `+` or a numeral at an uninterpreted type.
  bool isInDefinition = false;  ///< Some definition mentions it.
};

struct Variable {
  std::string name;
  TypeId type = kBool;
};

/// How an assertion was written, which with its caller decides whether it is assumed or checked.
struct Assertion {
  enum class Word { Assume, Assert, Require, Ensure, LoopInvariant, Decreases, Axiom };

  Word word = Word::Assume;
  std::string label;
  bool hasProof = false;
};

/// All that terms refer to by number, but actions.
struct Vocabulary {
  std::vector<Type> types{{.name = "bool", .theory = Theory::Boolean}};
  std::vector<Function> functions;
  std::vector<Variable> variables;
  std::vector<Assertion> assertions;
  std::vector<std::string> numerals;

  FunctionId add(Function function);
  VariableId add(Variable variable);
  std::int32_t add(Assertion assertion);

  Term variable(VariableId id, Span span = {}) const;
  Term apply(FunctionId id, std::vector<Term> arguments = {}, Span span = {}) const;
  /// New variables X1, X2, … of these types.
  std::vector<Term> freshVariables(const std::vector<TypeId>& ofTypes);

  /// Marks the functions that `term` mentions, also through definitions.
  void markMentioned(const Term& term, std::vector<bool>& marks) const;
  /// The same functions, in time that does not grow with the rest of the program.
  std::set<FunctionId> mentionedIn(const Term& term) const;
  /// Makes `body` the definition of `id`, unless it would then depend on itself.
  bool define(FunctionId id, Term body);
  /// Replaces each defined function by its definition.
  Term unfoldDefinitions(const Term& term) const;
};

struct Action {
  std::string name;
  Span span;
  std::vector<FunctionId> parameters;
  std::vector<FunctionId> results;
  Term body;
};

/// Something that semlab has no meaning for.
struct Gap {
  Span span;
  std::string feature;
};

/// An axiom, property or invariant.
struct Claim {
  std::string label;  ///< The user's, if any.
  Span span;
  Term formula;
  bool hasProof = false;   ///< Ivy would use tactics, so a counterexample settles nothing.
  bool assumed = false;    ///< Another isolate proves it.
  bool usable = true;      ///< Not `explicit`.
  std::optional<Gap> gap;  ///< If there is one, there is no formula.
};

/// A whole program, or what one isolate sees of it.
struct Core : Vocabulary {
  std::string isolate;  ///< Empty for the whole program.
  bool fragment = false;
  /// For each function that linking did not add, its number in the Model.
  std::vector<FunctionId> origins;
  std::vector<Action> actions;  ///< Each after those that it calls.
  std::vector<ActionId> exports;
  Term start;                     ///< The initialisers, or the commands of a fragment.
  std::vector<Span> trace;        ///< The calls at the top level of a `#lang` file.
  std::vector<Claim> axioms;      ///< They hold before `start`.
  std::vector<Claim> properties;  ///< In the order in which they are proved.
  std::vector<Claim> invariants;
  std::vector<Gap> gaps;  ///< Constraints left out: a proof stands, a counterexample may not.

  /// What every state satisfies before `start`: the axioms, and the properties taken on trust.
  std::vector<const Claim*> background() const;
  /// Calls `visit` on each subterm of every action, claim, definition and `start`.
  void forEachTerm(FunctionRef<void(const Term&)> visit) const;
  /// Marks the functions that `command` may assign, also through calls.
  void markAssigned(const Term& command, std::vector<bool>& marks) const;
  /// For each function, whether any action may assign it.
  std::vector<bool> assignedByActions() const;
};

/// The infix operator of a binary kind; empty for the others.
std::string_view spellingOf(Kind kind);

// Building terms

Term literal(TypeId type, Value value, Span span = {});
Term truth(bool value);
Term compound(Kind kind, TypeId type, std::vector<Term> children, Span span = {});
Term placedAt(Term term, Span span);
Term negated(Term formula);
/// `And` or `Or` of any number of formulas; of one, that formula.
Term junction(Kind kind, std::vector<Term> formulas);
/// `Forall`, `Exists` or `For` around `body`, for each of `variables`.
Term bound(Kind kind, const std::vector<Term>& variables, Term body);
/// Flattens nested sequences; of one command, that command.
Term sequence(std::vector<Term> commands);

/// A vector of terms, moved and not copied as a braced list would.
template <class... Terms>
std::vector<Term> termsOf(Terms... terms) {
  std::vector<Term> result;
  result.reserve(sizeof...(terms));
  (result.push_back(std::move(terms)), ...);
  return result;
}

template <class... Terms>
Term formula(Kind kind, Terms... operands) {
  return compound(kind, kBool, termsOf(std::move(operands)...));
}

/// `target := value`, at once for all values of the placeholders.
Term assignment(Term target, Term value, std::vector<Term> placeholders = {}, Span span = {});
Term assertion(Kind kind, std::int32_t id, Term condition, Span span);

// Inspecting terms

/// Calls `visit` on `term` and then on each subterm.
void forEachSubterm(const Term& term, FunctionRef<void(const Term&)> visit);
bool anySubterm(const Term& term, FunctionRef<bool(const Term&)> test);
bool mentionsVariable(const Term& term, VariableId variable);
/// The application that an assignment's target lies in, below any fields.
const Term& baseOf(const Term& target);
/// `term` with its children replaced by what `change` makes of them.
Term mapChildren(const Term& term, FunctionRef<Term(const Term&)> change);
/// `term[variables ↦ values]`, all at once.
Term substitute(const Term& term, const std::vector<VariableId>& variables,
                const std::vector<Term>& values);

}  // namespace semlab::ivy
