#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "common/term/environment.hpp"
#include "common/term/integer.hpp"
#include "strata/syntax/type.hpp"

namespace semlab::strata {

struct TermNode;

/// A variable of a procedure. Its slot is its place in the procedure's part of the store.
struct Variable {
  enum class Role { Input, Output, InOut, Old, Local, Captured };

  Symbol name;
  Type type;
  Role role = Role::Local;
  std::size_t slot = 0;
};

/// The constructors of the definition's LExpr, and two compact forms of value.
enum class Form : std::uint8_t {
  Constant,
  Operator,
  Bound,
  Variable,  ///< A free variable that the store defines.
  Unknown,   ///< A free variable that nothing defines.
  Abstraction,
  Forall,  ///< Its parts are the body, then the patterns of its triggers.
  Exists,
  Application,  ///< Its parts are the function, then its arguments.
  Conditional,
  Equality,
  Map,       ///< Its one part, updated at some keys.
  Sequence,  ///< A sequence of values.
};

/// A typed Lambda expression, locally nameless. Values are terms too.
class Term {
 public:
  Term() = default;
  explicit Term(Ref<const TermNode> node) : node_(std::move(node)) {}

  explicit operator bool() const { return static_cast<bool>(node_); }
  const TermNode* operator->() const { return node_.get(); }
  const TermNode* node() const { return node_.get(); }
  const Term& operator[](std::size_t part) const;
  bool is(Form form) const;
  template <class Payload>
  const Payload& as() const;

  bool isTrue() const;
  bool isFalse() const;
  /// The function that this term is, or applies; null if it is no operator.
  const Function* callee() const;
  /// The operator itself. Only if there is a callee.
  const Term& head() const { return is(Form::Application) ? (*this)[0] : *this; }
  std::size_t argumentCount() const;

 private:
  Ref<const TermNode> node_;
};

/// A total order on terms up to the names of bound variables. It sorts numbers by size.
struct TermOrder {
  std::strong_ordering operator()(const Term& a, const Term& b) const;
};
struct TermLess {
  bool operator()(const Term& a, const Term& b) const { return TermOrder{}(a, b) < 0; }
};
bool identical(const Term& a, const Term& b);
/// Identical, and alike in all that a message could show: the names of their variables, and where
/// the calls that may fail are written. It only reads, so a term may be another thread's.
bool interchangeable(const Term& a, const Term& b);

struct OperatorUse {
  const Function* function = nullptr;
  std::vector<Type> typeArguments;
};

struct BoundIndex {
  std::uint32_t index = 0;
};

/// The free variables of a lone expression are numbered from here on, and go by their names alone.
inline constexpr std::uint32_t kFirstWrittenUnknown = 1U << 31U;

struct Unknown {
  Symbol name;
  std::uint32_t number = 0;  ///< Tells it from the others.
  Term definition;           ///< Set if it merely abbreviates a term for the solver.
};

struct Binder {
  TypedName variable;
  std::vector<std::uint32_t> triggerSizes;
  bool typeInferred = false;
};

/// The contents of a Map or a Sequence: values only. A sequence's keys merely order it.
struct Entries {
  PersistentMap<Term, Term, TermOrder> table;
  std::uint64_t hashSum = 0;
  std::uint64_t sizeSum = 0;
  std::size_t opaque = 0;  ///< How many of the values are not `plain`.
};

using Payload = std::variant<std::monostate, bool, Integer, Rational, std::u32string, OperatorUse,
                             BoundIndex, const Variable*, Unknown, Binder, Entries>;

struct TermNode final : Node {
  TermNode(Form which, Type ofType, Payload data, std::vector<Term> subterms, Span written);

  Form form;
  bool annotated = false;     ///< Written with its type.
  bool hasVariables = false;  ///< Mentions the store.
  bool hasUnknowns = false;
  bool value = false;              ///< Closed, and no rule applies to it.
  bool plain = false;              ///< A value that differs from every other plain value.
  std::uint32_t looseIndices = 0;  ///< How many binders it needs around it.
  /// About how many parts it has when written out; shared ones can make that astronomical.
  std::uint32_t size = 1;
  std::uint64_t hash = 0;
  Span span;
  Type type;
  std::vector<Term> parts;
  Payload payload;
};

inline const Term& Term::operator[](std::size_t part) const { return node_->parts[part]; }
inline bool Term::is(Form form) const { return node_->form == form; }
template <class Payload>
const Payload& Term::as() const {
  return std::get<Payload>(node_->payload);
}
inline bool Term::isTrue() const {
  const bool* truth = std::get_if<bool>(&node_->payload);
  return truth != nullptr && *truth;
}
inline bool Term::isFalse() const {
  const bool* truth = std::get_if<bool>(&node_->payload);
  return truth != nullptr && !*truth;
}
inline const Function* Term::callee() const {
  return head().is(Form::Operator) ? head().as<OperatorUse>().function : nullptr;
}
inline std::size_t Term::argumentCount() const {
  return is(Form::Application) ? node_->parts.size() - 1 : 0;
}

inline bool isBinding(const Term& term) {
  return term.is(Form::Abstraction) || term.is(Form::Forall) || term.is(Form::Exists);
}

namespace term {

Term of(Form form, Type type, Payload payload, std::vector<Term> parts = {}, Span span = {});

const Term& boolean(bool value);
Term integer(Integer value);
Term real(Rational value);
Term string(std::u32string value);
/// Wraps `value` to the width of `type`.
Term bitVector(const Integer& value, const Type& type);

Term op(const Function& function, std::vector<Type> typeArguments = {}, Span span = {});
Term bound(std::uint32_t index, Type type, Span span = {});
Term variable(const Variable& variable, Span span = {});
Term unknown(Unknown identity, Type type);
Term abstraction(TypedName variable, Term body, Span span = {});
Term forall(TypedName variable, Term body);
/// Extends `function` if it is an application already, so that the head of a call is its operator.
Term apply(const Term& function, const std::vector<Term>& arguments, Span span = {});
Term conditional(Term condition, Term then, Term otherwise, Span span = {});
Term equality(Term left, Term right, Span span = {});

/// The same constructor around other parts.
Term withParts(const Term& model, std::vector<Term> parts);
/// A new node, even if the span is the same.
Term withSpan(const Term& model, Span span);
Term annotated(const Term& model);

}  // namespace term

}  // namespace semlab::strata
