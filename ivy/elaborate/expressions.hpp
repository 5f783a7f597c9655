#pragma once

#include <deque>
#include <span>
#include <unordered_map>
#include <utility>

#include "ivy/elaborate/workshop.hpp"

namespace semlab::ivy {

/// Resolves the names and infers the types of the expressions in one declaration.
class Expressions {
 public:
  /// `objectArguments` stand for the parameters of the enclosing objects.
  Expressions(Workshop& workshop, const Scope& scope, std::vector<Term> objectArguments);

  Term expression(const tree::Expression& written);
  Term expect(const tree::Expression& written, TypeId type);
  /// As `expression`, but a call of an action at the top is returned and not moved out.
  Term expressionOrCall(const tree::Expression& written);
  /// A formula with its free variables quantified universally.
  Term closedFormula(const tree::Expression& written);
  /// The free variables met since the last time, and the object's parameters that `uses` mention.
  std::vector<Term> takeFreeVariables(const std::vector<const Term*>& uses);

  /// Lets expressions call actions, which then run before the statement that holds them.
  void allowCalls() { callsAllowed_ = true; }
  /// The variable of a `for` has one value at a time, so a call may depend on it.
  void letCallsUse(VariableId variable) { loopVariables_.push_back(variable); }
  std::vector<Term> takeCalls() { return std::exchange(calls_, {}); }
  /// Moves a call out, and gives the local that receives its result.
  Term valueOf(Term term);

  /// Makes `name` mean `meaning`, a variable or a local, until `unbindTo`.
  void bind(const std::string& name, Term meaning);
  Term bindVariable(const tree::Binder& binder);
  std::size_t boundCount() const { return bound_.size(); }
  void unbindTo(std::size_t count);

  /// `left symbol right`.
  Term infix(const std::string& symbol, std::vector<Term> operands, Span span);
  Term numeral(const std::string& text, Span span);
  const Scope& scope() const { return scope_; }

 private:
  using Members = std::span<const tree::Expression>;
  /// The arguments written anywhere in `a(x).b(y)`, which its symbols take from the front.
  using Arguments = std::deque<Term>;

  std::vector<Term> expressions(const std::vector<tree::Expression>& written);
  Term variable(const tree::Expression& written);
  Term prefix(const tree::Expression& written);
  Term quantifier(const tree::Expression& written);
  Term conditional(const tree::Expression& written);
  const Term* findBound(const std::string& name) const;

  // Names and their arguments
  Term chain(const tree::Expression& written, bool old);
  Term head(Members& members, Arguments& arguments, Span span);
  Term declared(Referent referent, Members& members, Arguments& arguments, Span span);
  Term constant(const std::string& text, Arguments& arguments, Span span);
  Term method(Term receiver, const tree::Expression& member, Arguments& arguments, Span span);
  Term applyEntity(const Entity& entity, Arguments& arguments, Span span);
  Term applyFunction(FunctionId id, Arguments& arguments, Span span);
  std::vector<Term> take(Arguments& arguments, const std::vector<TypeId>& types,
                         const std::string& taker, Span span);
  std::vector<TypeId> parameterTypes(ActionId action) const;

  Workshop& shop_;
  const Scope& scope_;
  std::vector<Term> objectArguments_;
  std::vector<std::string> bound_;                               // In the order of binding.
  std::unordered_map<std::string, std::vector<Term>> meanings_;  // The innermost last.
  std::vector<Term> free_;
  std::vector<Term> calls_;
  std::vector<VariableId> loopVariables_;
  bool callsAllowed_ = false;
};

}  // namespace semlab::ivy
