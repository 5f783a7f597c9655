#include <fmt/core.h>

#include <algorithm>

#include "strata/semantics/depth.hpp"
#include "strata/semantics/evaluator.hpp"
#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"

// The side conditions of the rules for a call, whose operator is at `values_[base]` and whose
// arguments follow it.
namespace semlab::strata {
namespace {

bool allAreValues(std::span<const Term> terms) {
  return std::all_of(terms.begin(), terms.end(), [](const Term& term) { return term->value; });
}

bool recursOnCases(const Function& function) {
  return function.cases &&
         identical(function.definition.measure, function.parameter(*function.cases));
}

}  // namespace

Term Evaluator::checkPreconditions(std::size_t base, Span span) {
  const Term head = values_[base];
  const Bindings arguments = bindArguments(base);
  Term all = term::boolean(true);
  for (const Term& precondition :
       head.callee()->definitionAt(head.as<OperatorUse>().typeArguments).preconditions) {
    Term condition = evaluateAside(precondition, arguments);
    all = factory_.conjunction(all, condition);
    if (!condition.isTrue() && purpose_ == Purpose::Execution) {
      for (const Term& guard : guards_) {
        condition = factory_.implication(guard, condition);
      }
      demands_.push_back({condition, term::withSpan(applicationAt(base, span), span),
                          close(precondition, arguments)});
    }
    if (all.isFalse()) {
      break;
    }
  }
  return all;
}

/// A recursive function is expanded only where its termination argument shows that this ends.
bool Evaluator::expands(std::size_t base, const Term& preconditions) {
  const Function& function = *values_[base].callee();
  const std::span<const Term> arguments = std::span(values_).subspan(base + 1);
  bool result = true;
  if (function.group != nullptr) {
    const bool permitted = !preconditions || preconditions.isTrue();
    result = permitted && ((guards_.empty() && allAreValues(arguments)) ||
                           (recursOnCases(function) && isConstruction(arguments[*function.cases])));
  } else if (purpose_ == Purpose::Simplification) {
    const auto isHigherOrder = [](const Term& argument) {
      return involvesFunctions(argument->type);
    };
    result = function.isInline || allAreValues(arguments) || involvesFunctions(function.result) ||
             std::any_of(arguments.begin(), arguments.end(), isHigherOrder);
  }
  expansions_ += result && mayExpand_ && purpose_ == Purpose::Simplification ? 1 : 0;
  return result && mayExpand_;
}

/// A call that is the last thing its caller does takes the caller's place.
void Evaluator::countCall(Span span) {
  calls_ = (frames_.empty() ? 0 : frames_.back().calls) + 1;
  if (purpose_ == Purpose::Execution) {
    checkCallDepth(calls_, span, budget_);
  }
}

Term Evaluator::concreteMeaning(std::size_t base) const {
  const auto& [function, typeArguments] = values_[base].as<OperatorUse>();
  const std::span<const Term> arguments = std::span(values_).subspan(base + 1);
  if (const Operator* builtin = function->builtin;
      builtin != nullptr && builtin->meaning != nullptr) {
    const bool applies = builtin->acceptsOpenTerms || allAreValues(arguments);
    return applies ? builtin->meaning({*function, typeArguments, arguments, budget_}) : Term();
  }
  const bool inspects =
      function->kind == Function::Kind::Tester || function->kind == Function::Kind::Accessor;
  if (!inspects || !isConstruction(arguments[0])) {
    return {};
  }
  const bool matches = arguments[0].callee()->constructor == function->constructor;
  if (function->kind == Function::Kind::Tester) {
    return term::boolean(matches);
  }
  return matches ? arguments[0][1 + function->field] : Term();
}

Evaluator::Bindings Evaluator::bindArguments(std::size_t base) const {
  Bindings bindings;
  for (std::size_t index = base + 1; index < values_.size(); ++index) {
    bindings = make<const Binding>(values_[index], std::move(bindings));
  }
  return bindings;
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
  pushFrame(term::of(Form::Application, type, {}, std::move(parts), span), bindings, base);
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

std::string describe(const Demand& demand) {
  return fmt::format("{} needs {}, which is false", quoted(demand.call),
                     quoted(demand.precondition));
}

}  // namespace semlab::strata
