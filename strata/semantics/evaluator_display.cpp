#include <algorithm>
#include <array>

#include "strata/semantics/evaluator.hpp"
#include "strata/semantics/rules.hpp"
#include "strata/syntax/printer.hpp"

// Reads the evaluator's frames back into the terms that the Step rules speak of.
namespace semlab::strata {
namespace {

/// Adds the rules by which a step of one part is a step of `term`, innermost first.
void addCongruences(const Term& term, std::size_t part, std::vector<const Rule*>& via) {
  if (term.is(Form::Conditional)) {
    via.push_back(
        &rule(std::array{"ite_reduce_cond", "ite_reduce_then_branch", "ite_reduce_else_branch"}.at(
            part)));
  } else if (term.is(Form::Equality)) {
    via.push_back(&rule(part == 0 ? "eq_reduce_lhs" : "eq_reduce_rhs"));
  } else {
    // `f(a, b)` is `f(a)(b)`.
    via.insert(via.end(), part > 0 ? 1 : 0, &rule("reduce_2"));
    via.insert(via.end(), term.argumentCount() - part, &rule("reduce_1"));
  }
}

}  // namespace

Term Evaluator::plug(Term inner, std::size_t base, std::vector<const Rule*>* via) const {
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); base = (frame++)->base) {
    const std::size_t hole = base - frame->base;
    std::vector<Term> parts;
    parts.reserve(frame->term->parts.size());
    for (std::size_t part = 0; part < frame->term->parts.size(); ++part) {
      parts.push_back(part == hole
                          ? inner
                          : close(part < hole ? values_[frame->base + part] : frame->term[part],
                                  frame->bindings));
    }
    inner = term::withParts(frame->term, std::move(parts));
    if (via != nullptr) {
      addCongruences(frame->term, hole, *via);
    }
  }
  return inner;
}

Term Evaluator::current() const {
  return control_ ? plug(close(control_, bindings_), values_.size(), nullptr)
                  : plug(values_.back(), values_.size() - 1, nullptr);
}

void Evaluator::report(Observer& observer, std::string_view name, const Term& redex,
                       const Term& result, std::size_t base) {
  budget_.poll();  // A step that is shown takes as long as its term is.
  // A node of its own, as the same value may occur elsewhere in the term.
  const Term marked = term::withSpan(redex, redex->span);
  Step step{.rule = &rule(name),
            .span = redex->span,
            .actor = stepwise_ ? "" : "(premise)",
            .result = toShownDoc(result),
            .minor = !stepwise_};
  step.term = toShownDoc(plug(marked, base, &step.via), marked);
  std::reverse(step.via.begin(), step.via.end());
  reported_ = true;
  observer.step(std::move(step));
}

}  // namespace semlab::strata
