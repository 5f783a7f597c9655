#include "corerl/syntax/jumps.hpp"

namespace semlab::corerl {
namespace {

/// The applications of `label` that give the value of `expr`.
std::size_t countJumps(const Expr& expr, const Binder* label) {
  const auto in = [&](const Expr* end) { return countJumps(*end, label); };
  return std::visit(
      Overloaded{
          [&](const Apply& apply) -> std::size_t {
            const auto* reference = apply.function->as<FunctionReference>();
            return reference != nullptr && reference->binder == label ? 1 : 0;
          },
          [&](const Case& choice) {
            std::size_t count = 0;
            for (const Clause& clause : choice.clauses) {
              count += in(clause.body);
            }
            return count;
          },
          [&](const Letrec& letrec) {
            return in(letrec.body) +
                   (letrec.isJump ? in(letrec.definitions.front().fun->as<Fun>()->body) : 0);
          },
          [&](const Let& let) { return in(let.body); },
          [&](const Sequence& sequence) { return in(sequence.second); },
          [&](const Try& attempt) { return in(attempt.body) + in(attempt.handler); },
          [](const auto&) -> std::size_t { return 0; },
      },
      expr.form);
}

}  // namespace

bool runsAsJump(const Letrec& letrec) {
  if (!letrec.isGoto || letrec.definitions.size() != 1) {
    return false;
  }
  const Binder* label = letrec.definitions.front().binder;
  return countJumps(*letrec.body, label) == label->uses;
}

}  // namespace semlab::corerl
