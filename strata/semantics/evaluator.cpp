#include "strata/semantics/evaluator.hpp"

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
  frames_.clear();
  values_.clear();
  guards_.clear();
  demands_.clear();
  proceedWith(term, nullptr);
}

Term Evaluator::evaluate(const Term& term, Store store, Observer* observer) {
  observer_ = observer;
  stepwise_ = false;
  mayExpand_ = true;
  start(term, store);
  while (!settled(0)) {
    move();
    if (expansions_ > kMostExpansionsToSimplify) {
      mayExpand_ = false;
      start(term, store);
    }
  }
  return values_.back();
}

bool Evaluator::advance(Observer& observer) {
  observer_ = &observer;
  stepwise_ = true;
  reported_ = false;
  while (!reported_ && !settled(0)) {
    move();
  }
  return reported_;
}

/// Evaluates a term that is no part of the one being reduced, and so takes no step of it.
Term Evaluator::evaluateAside(const Term& term, const Bindings& bindings) {
  Observer* const observer = std::exchange(observer_, nullptr);
  const std::size_t depth = frames_.size();
  proceedWith(term, bindings);
  while (!settled(depth)) {
    move();
  }
  observer_ = observer;
  Term result = std::move(values_.back());
  values_.pop_back();
  return result;
}

void Evaluator::move() {
  if (control_) {
    descend();
  } else {
    ascend();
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

Evaluator::Frame Evaluator::popFrame() {
  Frame frame = std::move(frames_.back());
  frames_.pop_back();
  guards_.resize(frame.guards);
  return frame;
}

void Evaluator::descend() {
  Term term = std::move(control_);
  if (term->value) {
    values_.push_back(std::move(term));
    return;
  }
  switch (term->form) {
    case Form::Bound: values_.push_back(lookUp(bindings_, term.as<BoundIndex>().index)); break;
    case Form::Variable: expandVariable(term); break;
    case Form::Operator:
      values_.push_back(term);
      reduceCall(values_.size() - 1, term->span);
      break;
    case Form::Abstraction:
    case Form::Forall:
    case Form::Exists: substituteUnderBinder(term); break;
    case Form::Application:
    case Form::Conditional:
    case Form::Equality:
      frames_.push_back({term, bindings_, values_.size(), guards_.size()});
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
void Evaluator::ascend() {
  const Frame& frame = frames_.back();
  const std::size_t done = values_.size() - frame.base;
  const bool isConditional = frame.term.is(Form::Conditional);
  if (isConditional && values_[frame.base]->value) {
    return reduceConditional(popFrame());
  }
  if (done < frame.term->parts.size()) {
    if (isConditional) {
      guards_.resize(frame.guards);
      guards_.push_back(done == 1 ? values_[frame.base] : factory_.negation(values_[frame.base]));
    } else if (done == 2 && shortCircuits(frame)) {
      return;
    }
    return proceedWith(frame.term[done], frame.bindings);
  }
  budget_.tick();
  const Frame finished = popFrame();
  if (isConditional) {
    yield(term::withParts(finished.term, {values_.end() - 3, values_.end()}), finished.base);
  } else if (finished.term.is(Form::Equality)) {
    reduceEquality(finished);
  } else {
    reduceApplication(finished);
  }
}

/// expand_fvar.
void Evaluator::expandVariable(const Term& variable) {
  const Variable& declared = *variable.as<const Variable*>();
  if (observer_ != nullptr && declared.role != Variable::Role::Captured) {
    report("expand_fvar", variable, store_[declared.slot], values_.size());
  }
  values_.push_back(store_[declared.slot]);
}

/// abs_subst_fvars, quant_subst_fvars_body and quant_subst_fvars_trigger.
void Evaluator::substituteUnderBinder(const Term& binding) {
  const Term closed = close(binding, bindings_);
  const Term result = replaceVariables(
      closed, [&](const Term& variable) { return store_[variable.as<const Variable*>()->slot]; });
  if (observer_ != nullptr) {
    std::vector<Term> parts = closed->parts;
    parts[0] = result[0];
    const Term halfway = term::withParts(closed, std::move(parts));
    if (closed[0]->hasVariables) {
      report(closed.is(Form::Abstraction) ? "abs_subst_fvars" : "quant_subst_fvars_body", closed,
             halfway, values_.size());
    }
    if (halfway->hasVariables) {
      report("quant_subst_fvars_trigger", halfway, result, values_.size());
    }
  }
  values_.push_back(result);
}

/// ite_reduce_then and ite_reduce_else.
void Evaluator::reduceConditional(const Frame& frame) {
  const bool truth = values_.back().isTrue();
  const Term& branch = frame.term[truth ? 1 : 2];
  if (observer_ != nullptr) {
    const Term redex = term::withParts(frame.term, {values_.back(), frame.term[1], frame.term[2]});
    report(truth ? "ite_reduce_then" : "ite_reduce_else", close(redex, frame.bindings),
           close(branch, frame.bindings), frame.base);
  }
  values_.pop_back();
  proceedWith(branch, frame.bindings);
}

/// eq_reduce_true and eq_reduce_false.
void Evaluator::reduceEquality(const Frame& frame) {
  const auto redex = [&] {
    return term::withParts(frame.term, {values_.end() - 2, values_.end()});
  };
  const std::optional<bool> same = equal(values_[frame.base], values_.back());
  if (same && observer_ != nullptr) {
    report(*same ? "eq_reduce_true" : "eq_reduce_false", redex(), term::boolean(*same), frame.base);
  }
  yield(same ? term::boolean(*same) : redex(), frame.base);
}

/// eval_fn, for a connective whose left side decides it. If that side is open, it guards the right.
bool Evaluator::shortCircuits(const Frame& frame) {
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
  values_.push_back(observer_ != nullptr ? close(finished.term[2], finished.bindings)
                                         : finished.term[2]);
  reduceCall(finished.base, finished.term->span);
  return true;
}

void Evaluator::reduceApplication(const Frame& frame) {
  const Term head = values_[frame.base];
  const Span span = frame.term->span;
  if (head.is(Form::Abstraction)) {
    return beta(frame);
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
  reduceCall(frame.base, span);
}

void Evaluator::beta(const Frame& frame) {
  deferArguments(frame.base, 1, frame.term->span);
  const Term body = values_[frame.base][0];
  Bindings inner = make<const Binding>(values_.back(), frame.bindings);
  if (observer_ != nullptr) {
    report("beta", close(applicationAt(frame.base, frame.term->span), frame.bindings),
           close(body, inner), frame.base);
  }
  values_.resize(frame.base);
  proceedWith(body, std::move(inner));
}

/// Leaves `taken` arguments to the function at `base`, and a frame that gives its result the rest.
void Evaluator::deferArguments(std::size_t base, std::size_t taken, Span span) {
  const std::size_t end = base + 1 + taken;
  if (values_.size() == end) {
    return;
  }
  const Type type = applicationAt(base, span)->type;
  std::vector<Term> parts{term::bound(0, type)};  // Stands for the result, and is never looked at.
  Bindings bindings;
  for (std::size_t index = end; index < values_.size(); ++index) {
    parts.push_back(
        term::bound(static_cast<std::uint32_t>(values_.size() - 1 - index), values_[index]->type));
    bindings = make<const Binding>(values_[index], bindings);
  }
  values_.resize(end);
  frames_.push_back({term::of(Form::Application, type, {}, std::move(parts), span), bindings, base,
                     guards_.size()});
}

Term Evaluator::applicationAt(std::size_t base, Span span) const {
  const auto function = values_.begin() + static_cast<std::ptrdiff_t>(base);
  return values_.size() == base + 1 ? *function
                                    : term::apply(*function, {function + 1, values_.end()}, span);
}

const Term& Evaluator::lookUp(const Bindings& bindings, std::uint32_t index) {
  const Binding* binding = bindings.get();
  for (; index > 0; --index) {
    binding = binding->next.get();
  }
  return binding->value;
}

Term Evaluator::close(const Term& term, const Bindings& bindings) {
  return open(term, [&](std::uint32_t index) { return lookUp(bindings, index); });
}

}  // namespace semlab::strata
