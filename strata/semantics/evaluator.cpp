#include "strata/semantics/evaluator.hpp"

#include "common/system/threads.hpp"
#include "strata/semantics/value.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

/// Simplification is optional, so it gives up on a function that takes long or does not terminate.
constexpr std::size_t kMostExpansionsToSimplify = 100'000;

}  // namespace

void Evaluator::start(const Term& term, Store store) {
  store_ = store;
  expansions_ = 0;
  calls_ = 0;
  frames_.clear();
  values_.clear();
  guards_.clear();
  demands_.clear();
  proceedWith(term, nullptr);
}

Term Evaluator::evaluate(const Term& term, Store store) {
  Unobserved nobody;
  return normalise(term, store, nobody);
}

Term Evaluator::evaluate(const Term& term, Store store, Observer& observer) {
  return normalise(term, store, observer);
}

template <class O>
Term Evaluator::normalise(const Term& term, Store store, O& observer) {
  stepwise_ = false;
  mayExpand_ = true;
  start(term, store);
  while (!settled(0)) {
    move(observer);
    if (expansions_ > kMostExpansionsToSimplify) {
      mayExpand_ = false;
      start(term, store);
    }
  }
  return values_.back();
}

bool Evaluator::advance(Observer& observer) {
  stepwise_ = true;
  reported_ = false;
  while (!reported_ && !settled(0)) {
    move(observer);
  }
  return reported_;
}

/// Evaluates a term that is no part of the one being reduced, and so takes no step of it.
Term Evaluator::evaluateAside(const Term& term, const Bindings& bindings) {
  checkStack();
  Unobserved nobody;
  const std::size_t depth = frames_.size();
  proceedWith(term, bindings);
  while (!settled(depth)) {
    move(nobody);
  }
  Term result = std::move(values_.back());
  values_.pop_back();
  return result;
}

template <class O>
void Evaluator::move(O& observer) {
  if (control_) {
    descend(observer);
  } else {
    ascend(observer);
  }
}

void Evaluator::proceedWith(Term term, Bindings bindings) {
  control_ = std::move(term);
  bindings_ = std::move(bindings);
}

void Evaluator::yield(Term result, std::size_t base) {
  values_.resize(base);
  values_.push_back(std::move(result));
}

void Evaluator::pushFrame(Term term, Bindings bindings, std::size_t base) {
  frames_.push_back({std::move(term), std::move(bindings), base,
                     static_cast<std::uint32_t>(guards_.size()), calls_});
}

Evaluator::Frame Evaluator::popFrame() {
  Frame frame = std::move(frames_.back());
  frames_.pop_back();
  guards_.resize(frame.guards);
  return frame;
}

template <class O>
void Evaluator::descend(O& observer) {
  Term term = std::move(control_);
  if (term->value) {
    values_.push_back(std::move(term));
    return;
  }
  switch (term->form) {
    case Form::Bound: values_.push_back(lookUp(bindings_, term.as<BoundIndex>().index)); break;
    case Form::Variable: expandVariable(term, observer); break;
    case Form::Operator:
      values_.push_back(term);
      reduceCall(values_.size() - 1, term->span, observer);
      break;
    case Form::Abstraction:
    case Form::Forall:
    case Form::Exists: substituteUnderBinder(term, observer); break;
    case Form::Application:
    case Form::Conditional:
    case Form::Equality:
      pushFrame(term, bindings_, values_.size());
      // An abstraction that is applied where it stands needs no closing.
      if (term[0]->value || (term.is(Form::Application) && term[0].is(Form::Abstraction))) {
        values_.push_back(term[0]);
      } else {
        control_ = term[0];
      }
      break;
    default: values_.push_back(std::move(term));
  }
}

/// Goes on to the next part of the top frame (reduce_1, reduce_2 and the other rules that only
/// find the redex), or reduces the frame's term.
template <class O>
void Evaluator::ascend(O& observer) {
  const Frame& frame = frames_.back();
  calls_ = frame.calls;
  const std::size_t done = values_.size() - frame.base;
  const bool isConditional = frame.term.is(Form::Conditional);
  if (isConditional && values_[frame.base]->value) {
    return reduceConditional(popFrame(), observer);
  }
  if (done < frame.term->parts.size()) {
    if (isConditional) {
      guards_.resize(frame.guards);
      guards_.push_back(done == 1 ? values_[frame.base] : factory_.negation(values_[frame.base]));
    } else if (done == 2 && shortCircuits(frame, observer)) {
      return;
    }
    return proceedWith(frame.term[done], frame.bindings);
  }
  budget_.tick();
  const Frame finished = popFrame();
  if (isConditional) {
    yield(term::withParts(finished.term, {values_.end() - 3, values_.end()}), finished.base);
  } else if (finished.term.is(Form::Equality)) {
    reduceEquality(finished, observer);
  } else {
    reduceApplication(finished, observer);
  }
}

/// expand_fvar.
template <class O>
void Evaluator::expandVariable(const Term& variable, O& observer) {
  const Variable& declared = *variable.as<const Variable*>();
  if constexpr (O::kWatching) {
    if (declared.role != Variable::Role::Captured) {
      report(observer, "expand_fvar", variable, store_[declared.slot], values_.size());
    }
  }
  values_.push_back(store_[declared.slot]);
}

/// abs_subst_fvars, quant_subst_fvars_body and quant_subst_fvars_trigger.
template <class O>
void Evaluator::substituteUnderBinder(const Term& binding, O& observer) {
  const Term closed = close(binding, bindings_);
  const Term result = replaceVariables(
      closed, [&](const Term& variable) { return store_[variable.as<const Variable*>()->slot]; });
  if constexpr (O::kWatching) {
    std::vector<Term> parts = closed->parts;
    parts[0] = result[0];
    const Term halfway = term::withParts(closed, std::move(parts));
    if (closed[0]->hasVariables) {
      report(observer, closed.is(Form::Abstraction) ? "abs_subst_fvars" : "quant_subst_fvars_body",
             closed, halfway, values_.size());
    }
    if (halfway->hasVariables) {
      report(observer, "quant_subst_fvars_trigger", halfway, result, values_.size());
    }
  }
  values_.push_back(result);
}

/// ite_reduce_then and ite_reduce_else.
template <class O>
void Evaluator::reduceConditional(const Frame& frame, O& observer) {
  const bool truth = values_.back().isTrue();
  const Term& branch = frame.term[truth ? 1 : 2];
  if constexpr (O::kWatching) {
    const Term redex = term::withParts(frame.term, {values_.back(), frame.term[1], frame.term[2]});
    report(observer, truth ? "ite_reduce_then" : "ite_reduce_else", close(redex, frame.bindings),
           close(branch, frame.bindings), frame.base);
  }
  values_.pop_back();
  proceedWith(branch, frame.bindings);
}

/// eq_reduce_true and eq_reduce_false.
template <class O>
void Evaluator::reduceEquality(const Frame& frame, O& observer) {
  const auto redex = [&] {
    return term::withParts(frame.term, {values_.end() - 2, values_.end()});
  };
  const std::optional<bool> same = equal(values_[frame.base], values_.back());
  if constexpr (O::kWatching) {
    if (same) {
      report(observer, *same ? "eq_reduce_true" : "eq_reduce_false", redex(), term::boolean(*same),
             frame.base);
    }
  }
  yield(same ? term::boolean(*same) : redex(), frame.base);
}

/// eval_fn, for a connective whose left side decides it. If that side is open, it guards the right.
template <class O>
bool Evaluator::shortCircuits(const Frame& frame, O& observer) {
  const Term& head = values_[frame.base];
  const Operator* builtin = head.is(Form::Operator) ? head.callee()->builtin : nullptr;
  if (builtin == nullptr || !builtin->shortCircuit) {
    return false;
  }
  const Term left = values_.back();
  if (!left->value) {
    guards_.push_back(*builtin->shortCircuit ? factory_.negation(left) : left);
  }
  if (!left->value || left.isTrue() != *builtin->shortCircuit) {
    return false;
  }
  const Frame finished = popFrame();
  values_.push_back(O::kWatching ? close(finished.term[2], finished.bindings) : finished.term[2]);
  reduceCall(finished.base, finished.term->span, observer);
  return true;
}

template <class O>
void Evaluator::reduceApplication(const Frame& frame, O& observer) {
  const Term head = values_[frame.base];
  const Span span = frame.term->span;
  if (head.is(Form::Abstraction)) {
    return beta(frame, observer);
  }
  const Function* callee = head.callee();
  const bool awaitsArguments = callee != nullptr && head.argumentCount() < callee->arity();
  if (head.is(Form::Application)) {
    const auto place = values_.erase(values_.begin() + static_cast<std::ptrdiff_t>(frame.base));
    values_.insert(place, head->parts.begin(), head->parts.end());
  }
  if (!awaitsArguments || values_.size() - frame.base <= callee->arity()) {
    return yield(applicationAt(frame.base, span), frame.base);
  }
  deferArguments(frame.base, callee->arity(), span);
  reduceCall(frame.base, span, observer);
}

template <class O>
void Evaluator::beta(const Frame& frame, O& observer) {
  deferArguments(frame.base, 1, frame.term->span);
  const Term body = values_[frame.base][0];
  Bindings inner = make<const Binding>(values_.back(), frame.bindings);
  if constexpr (O::kWatching) {
    report(observer, "beta", close(applicationAt(frame.base, frame.term->span), frame.bindings),
           close(body, inner), frame.base);
  }
  values_.resize(frame.base);
  proceedWith(body, std::move(inner));
}

/// expand_fn and eval_fn. A call to which neither applies stays as it is.
template <class O>
void Evaluator::reduceCall(std::size_t base, Span span, O& observer) {
  const Term head = values_[base];
  const auto& [function, typeArguments] = head.as<OperatorUse>();
  const bool checks = !function->definition.preconditions.empty() &&
                      (purpose_ == Purpose::Execution || function->group != nullptr);
  const Term preconditions = checks ? checkPreconditions(base, span) : Term();

  if (function->kind == Function::Kind::Defined && expands(base, preconditions)) {
    const Term& body = function->definitionAt(typeArguments).body;
    Bindings arguments = bindArguments(base);
    if constexpr (O::kWatching) {
      report(observer, "expand_fn", applicationAt(base, span), close(body, arguments), base);
    }
    budget_.tick();
    countCall(span);
    values_.resize(base);
    return proceedWith(body, std::move(arguments));
  }
  Term result = concreteMeaning(base);
  if constexpr (O::kWatching) {
    if (result) {
      report(observer, "eval_fn", applicationAt(base, span), result, base);
    }
  }
  yield(result ? std::move(result) : applicationAt(base, span), base);
}

}  // namespace semlab::strata
