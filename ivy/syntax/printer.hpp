#pragma once

#include <functional>

#include "common/display/doc.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// `node` for the elements `node1`, `node2`, … of the type `node` or `node.t`.
std::string elementStem(const Type& type);
/// The name of a value of any type but a struct.
std::string nameOfValue(const Type& type, Value value);
std::string_view keywordOf(Assertion::Word word);
/// "precondition" for `require`, and so on.
std::string_view nounFor(Assertion::Word word);
/// `c` for `a.b.c`.
std::string lastWordOf(const std::string& name);
/// `name(a, b)`, or `name` alone.
std::string applicationText(const std::string& name, const std::vector<std::string>& arguments);

/// Writes core terms in Ivy's syntax, with the parentheses that every dialect reads alike.
class Printer {
 public:
  using ValueNamer = std::function<std::string(TypeId, Value)>;

  /// Only values of structs need a `namer`.
  explicit Printer(const Core& core, ValueNamer namer = {});

  /// An expression or a command.
  Doc print(const Term& term) const;
  /// The same, with the subterm at the address `redex` marked.
  Doc printMarking(const Term& term, const Term& redex) const;

  /// `head { body }`.
  static Doc braced(const Doc& head, const Doc& body);
  /// `first; second`.
  static Doc followedBy(const Doc& first, const Doc& second);
  /// `x, y := ` for a call with targets, else nothing.
  Doc receivers(const Term& call) const;
  /// `name:type`.
  Doc typed(const std::string& name, TypeId type) const;
  /// `f(X1:t):u`.
  Doc heading(const Function& function) const;
  /// `a(x:t) returns (y:u)`.
  Doc heading(const Action& action) const;

  /// Whether numerals and `*` carry their types, for a text that is to be read again.
  bool annotates = false;

 private:
  enum class Level;

  static Level levelOf(const Term& term);
  Doc at(const Term& term, Level least) const;
  Doc unmarked(const Term& term) const;
  Doc value(const Term& term) const;
  Doc application(const std::string& name, const Term& term, std::size_t from,
                  std::size_t to) const;
  Doc applied(const Term& term) const;
  Doc infix(const Term& term, std::string_view symbol) const;
  Doc negation(const Term& term) const;
  Doc quantifier(const Term& term) const;
  Doc commands(const Term& term) const;
  Doc conditional(const Term& term) const;
  Doc loop(const Term& term) const;
  Doc call(const Term& term) const;
  Doc claim(const Term& term) const;

  const Core& core_;
  ValueNamer namer_;
  const Term* redex_ = nullptr;
};

}  // namespace semlab::ivy
