#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/term/integer.hpp"
#include "common/term/ref.hpp"

namespace semlab::smt {

/// An SMT-LIB term, sort or command, as an immutable value. Subterms are shared, and printed once
/// under a `let`, so text grows with the number of nodes and not with the number of paths.
/// Sorts are not checked here: the solver's complaint comes back as an error.
class Term {
 public:
  enum class Kind {
    Atom,    ///< A name, number or string, as it is written.
    Apply,   ///< `(head argument…)` that denotes a value, and so may be named by a `let`.
    List,    ///< Any other parenthesised form: a sort, `(_ extract 7 0)`, a command.
    Binder,  ///< `(forall (…) body)` and the like.
  };

  Term() = default;
  Term(Kind kind, std::string text, std::vector<Term> items);

  explicit operator bool() const { return static_cast<bool>(node_); }
  Kind kind() const { return node_->kind; }
  /// Of an atom; empty otherwise.
  const std::string& text() const { return node_->text; }
  /// Of a parenthesised form, its head included.
  const std::vector<Term>& items() const { return node_->items; }
  std::uint64_t hash() const { return node_->hash(); }

  bool is(std::string_view atom) const { return kind() == Kind::Atom && text() == atom; }
  bool isTrue() const { return is("true"); }
  bool isFalse() const { return is("false"); }
  /// Whether this is `(head …)`.
  bool hasHead(std::string_view head) const { return !items().empty() && items()[0].is(head); }

  /// Structural. It takes constant time, as equal terms of one thread are one node.
  friend bool operator==(const Term& a, const Term& b) { return a.node_ == b.node_; }

 private:
  struct Data final : HashedNode {
    Data(std::uint64_t hash, Kind form, std::string atom, std::vector<Term> parts);
    ~Data() override;

    Kind kind;
    std::string text;
    std::vector<Term> items;
  };

  Ref<const Data> node_;
};

using Sort = Term;

/// A bound variable or a parameter.
struct Variable {
  Term name;
  Sort sort;
};

/// A word of SMT-LIB itself: `Int`, `re.all`, `:pattern`.
Term word(std::string_view text);
/// A name of ours, as `$text` with odd bytes in hex. Distinct names stay distinct, and none is a
/// word of SMT-LIB.
Term name(std::string_view text);
/// Build sorts such as `(Array Int Int)` with this and not with `apply`: no `let` may name them.
Term list(std::vector<Term> items);
/// With no arguments, the head alone.
Term apply(const Term& head, std::vector<Term> arguments);
Term apply(std::string_view head, std::vector<Term> arguments);
/// `(_ head index…)`.
Term indexed(std::string_view head, const std::vector<std::uint64_t>& indices);

Term boolean(bool value);
Term integer(const Integer& value);
Term real(const Rational& value);
/// `value` is from 0 and below 2^width.
Term bitVector(const Integer& value, std::uint64_t width);
Term string(std::u32string_view characters);

// These fold constants as they build.
Term negation(const Term& operand);
Term conjunction(const std::vector<Term>& operands);
Term disjunction(const std::vector<Term>& operands);
Term implication(const Term& premise, const Term& conclusion);
Term equality(const Term& left, const Term& right);
Term ifThenElse(const Term& condition, const Term& then, const Term& otherwise);

/// `((x Int) (y Bool))`.
Term declarations(const std::vector<Variable>& variables);
/// Each trigger is one group of patterns. With no variables, the body alone.
Term forall(const std::vector<Variable>& variables, const Term& body,
            const std::vector<std::vector<Term>>& triggers = {});
Term exists(const std::vector<Variable>& variables, const Term& body,
            const std::vector<std::vector<Term>>& triggers = {});
Term lambda(const std::vector<Variable>& variables, const Term& body);

// Literals as the solver writes them in models; nothing if the term is something else.
/// Also reads bit vectors, unsigned.
std::optional<Integer> asInteger(const Term& term);
std::optional<Rational> asRational(const Term& term);
std::optional<std::u32string> asString(const Term& term);

}  // namespace semlab::smt

template <>
struct std::hash<semlab::smt::Term> {
  std::size_t operator()(const semlab::smt::Term& term) const { return term.hash(); }
};
