#pragma once

#include <deque>
#include <map>
#include <string_view>
#include <vector>

#include "strata/typing/module.hpp"
#include "strata/typing/unifier.hpp"

namespace semlab::strata {

/// Hindley-Milner inference over expressions that share their meta variables. Its terms may hold
/// meta variables and unresolved symbols until they have been through `finish`.
class Inference {
 public:
  /// `bound` are the parameters of the enclosing function.
  Inference(const Factory& factory, const Scope& scope, std::vector<TypedName> bound = {})
      : factory_(factory), scope_(scope), bound_(std::move(bound)) {}

  /// Takes names that nothing declares for free variables, as a lone expression does.
  void allowFreeVariables() { allowsFree_ = true; }

  Term infer(const Expression& expression);
  /// `role` names the expression in an error: "the guard".
  Term check(const Expression& expression, const Type& expected, std::string_view role);
  void require(const Type& actual, const Type& expected, Span where, std::string_view role);
  Type fresh() { return unifier_.fresh(); }

  /// Call these once everything is inferred. Types that are still open become type variables.
  Term finish(const Term& term);
  Type finish(const Type& type);

 private:
  /// A use of a symbol such as `+`, which stands in for its operator until the operand type is
  /// known.
  struct Overload {
    Function standIn;
    const Notation* notation = nullptr;
    Type operand;
  };

  Term inferName(const Expression& expression);
  Term inferOld(const Expression& expression);
  Term inferOperation(const Expression& expression);
  Term inferApplication(const Expression& expression);
  Term inferIndex(const Expression& expression);
  Term inferAnnotation(const Expression& expression);
  Term inferConditional(const Expression& expression);
  Term inferEquality(const Expression& expression);
  Term inferBinding(const Expression& expression);

  Term lookUp(Name name);
  Term use(const Function& function, Span span);
  Term useLocal(const Scope::Local& local, Span span);
  Term applyTo(const Term& function, std::vector<Term> arguments, Type result, Span span);
  Term resolveOverload(const Term& term);
  Type newTypeVariable();
  [[noreturn]] void rejectUnknownName(Name name) const;

  const Factory& factory_;
  const Scope& scope_;
  std::vector<TypedName> bound_;
  Unifier unifier_;
  std::map<const Function*, const Overload*> overloadOf_;
  std::deque<Overload> overloads_;
  bool allowsFree_ = false;
  bool defaultsApplied_ = false;
  std::map<Symbol, Term> free_;
  std::size_t generalised_ = 0;
};

/// Infers one expression, and fills in the checked parts of `phrase`.
void checkPhrase(Phrase& phrase, const Type& expected, std::string_view role,
                 const Factory& factory, const Scope& scope);

}  // namespace semlab::strata
