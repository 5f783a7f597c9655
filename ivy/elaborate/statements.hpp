#pragma once

#include "ivy/elaborate/expressions.hpp"

namespace semlab::ivy {

/// Turns the statements of one routine into core commands. Calls are moved out of expressions,
/// and `if some`, loop invariants and `decreases` are spelt out in simpler commands.
class Statements {
 public:
  Statements(Workshop& workshop, Expressions& expressions);

  /// A local that it declares stays bound until the end of the enclosing block.
  Term command(const tree::Statement& written);

 private:
  /// After an error in `read`, or something without a meaning, the next statement can be read.
  Term recovering(FunctionRef<Term()> read);
  Term dispatch(const tree::Statement& written);
  Term scoped(const tree::Statement& written);
  Term block(const tree::Statement& written);
  Term afterCalls(Term command);

  Term assign(const tree::Statement& written);
  Term assignTo(Term target, const tree::Expression& value, Span span);
  Term target(const tree::Expression& written);
  std::vector<Term> placeholders(const Term& target, const Term& value);
  Term call(const tree::Statement& written);
  Term callInto(Term call, std::vector<Term> targets, Span span);

  FunctionId addLocal(const tree::Heading& heading);
  Term declare(FunctionId local);
  Term initialisation(FunctionId local, const tree::Statement& written);
  Term variable(const tree::Statement& written);
  Term localBlock(const tree::Statement& written);
  Term assertionOf(const tree::Statement& written);
  Term check(Assertion::Word word, Term condition, Span span);

  Term condition(const tree::Expression& written);
  void refuseFreeVariables(const Term& condition);
  Term conditional(const tree::Statement& written);
  Term branch(Term condition, Term then, const tree::Statement& written);
  Term ifSome(const tree::Statement& written);
  Term whileLoop(const tree::Statement& written);
  Term decreasing(const tree::Statement& clause, Term body);
  Term forLoop(const tree::Statement& written);

  Workshop& shop_;
  Expressions& expressions_;
};

}  // namespace semlab::ivy
