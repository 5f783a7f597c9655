#include "strata/verify/requisites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/threads.hpp"
#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

using Requisites = std::vector<Requisite>;

/// Finds the calls in a term, and brings what each needs out to the top.
class CallWalker {
 public:
  /// The requisites of one call, whose loose indices `names` names.
  using Needs = FunctionRef<Requisites(const Term& op, const std::vector<Term>& arguments,
                                       const std::vector<Symbol>& names)>;

  CallWalker(const Factory& factory, Needs needs) : factory_(factory), needs_(needs) {}

  Requisites walk(const Term& term) {
    checkStack();
    if (term.is(Form::Operator) || isBinding(term)) {
      return walkApplied(term, {}, term->span);
    }
    Requisites found;
    const std::size_t first = term.is(Form::Application) ? 1 : 0;
    for (std::size_t part = first; part < term->parts.size(); ++part) {
      Requisites inner = walk(term[part]);
      if (const Term guard = inner.empty() ? Term() : guardOf(term, part)) {
        wrap(inner, [&](const Term& condition) { return factory_.implication(guard, condition); });
      }
      append(found, std::move(inner));
    }
    if (term.is(Form::Application)) {
      append(found, walkApplied(term[0], {term->parts.begin() + 1, term->parts.end()}, term->span));
    }
    return found;
  }

 private:
  static void append(Requisites& found, Requisites more) {
    if (found.empty()) {
      found = std::move(more);
    } else {
      std::move(more.begin(), more.end(), std::back_inserter(found));
    }
  }

  static void wrap(Requisites& requisites, FunctionRef<Term(const Term&)> change) {
    for (Requisite& requisite : requisites) {
      requisite.condition = change(requisite.condition);
    }
  }

  /// What is known wherever `part` of `term` is evaluated; null if nothing is.
  Term guardOf(const Term& term, std::size_t part) const {
    if (term.is(Form::Conditional) && part > 0) {
      return part == 1 ? term[0] : factory_.negation(term[0]);
    }
    const Operator* builtin = term.callee() != nullptr ? term.callee()->builtin : nullptr;
    if (builtin != nullptr && builtin->shortCircuit && part == 2) {
      return *builtin->shortCircuit ? factory_.negation(term[1]) : term[1];
    }
    return {};
  }

  static std::vector<Term> lifted(std::span<const Term> terms) {
    std::vector<Term> result;
    for (const Term& term : terms) {
      result.push_back(lift(term, 1));
    }
    return result;
  }

  /// A function that gets no argument here may get any later.
  Requisites walkApplied(const Term& function, const std::vector<Term>& arguments, Span span) {
    if (function.is(Form::Operator)) {
      return walkCall(function, arguments, span);
    }
    if (!isBinding(function)) {
      return walk(function);
    }
    const TypedName& variable = function.as<Binder>().variable;
    names_.push_back(variable.name);
    Requisites found = arguments.size() > 1
                           ? walkApplied(function[0], lifted(std::span(arguments).subspan(1)), span)
                           : walk(function[0]);
    names_.pop_back();
    wrap(found, [&](const Term& condition) {
      return arguments.empty()
                 ? term::forall(variable, condition)
                 : term::apply(term::abstraction(variable, condition), {arguments[0]});
    });
    return found;
  }

  Requisites walkCall(const Term& op, std::vector<Term> arguments, Span span) {
    const Function& function = *op.callee();
    if (arguments.size() >= function.arity()) {
      arguments.resize(function.arity());
      Requisites found = needs_(op, arguments, names_);
      std::for_each(found.begin(), found.end(),
                    [&](Requisite& requisite) { requisite.call = span; });
      return found;
    }
    const TypedName missing{function.parameters[arguments.size()].name,
                            term::apply(op, arguments)->type->arguments[0]};
    arguments = lifted(arguments);
    arguments.push_back(term::bound(0, missing.type));
    names_.push_back(missing.name);
    Requisites found = walkCall(op, std::move(arguments), span);
    names_.pop_back();
    wrap(found, [&](const Term& condition) { return term::forall(missing, condition); });
    return found;
  }

  const Factory& factory_;
  Needs needs_;
  std::vector<Symbol> names_;
};

/// Says in Lambda itself that one value of a datatype is a proper part of another. So no axioms
/// about ranks are needed, and the solver can refute it.
class Descent {
 public:
  Descent(Term whole, const Factory& factory) : whole_(std::move(whole)), factory_(factory) {}

  Term isPart(const Term& part) const {
    if (const Term guards = guardsOfPath(part); guards && !identical(part, whole_)) {
      return guards;
    }
    Term claim = term::boolean(false);
    for (const Field& field : nearestFields()) {
      if (field.value->type == part->type) {
        claim = factory_.disjunction(
            claim, factory_.conjunction(field.exists, term::equality(part, field.value)));
      }
    }
    return claim;
  }

 private:
  static constexpr std::size_t kMostFields = 64;
  static constexpr std::size_t kDeepestField = 8;

  struct Field {
    Term value;
    Term exists;
    std::size_t depth = 0;
  };

  static Term call(const Function& function, const Term& argument) {
    return term::apply(term::op(function, argument->type->arguments), {argument});
  }

  /// If `part` is written as accessors around the whole, that each meets its own constructor.
  Term guardsOfPath(const Term& part) const {
    if (identical(part, whole_)) {
      return term::boolean(true);
    }
    const Term inner = isCall(part) && part.callee()->kind == Function::Kind::Accessor
                           ? guardsOfPath(part[1])
                           : Term();
    return inner ? factory_.conjunction(inner, call(*part.callee()->constructor->tester, part[1]))
                 : Term();
  }

  std::vector<Field> nearestFields() const {
    std::vector<Field> fields{{whole_, term::boolean(true)}};
    for (std::size_t done = 0; done < fields.size() && fields.size() < kMostFields &&
                               fields[done].depth < kDeepestField;) {
      const Field parent = fields[done++];
      for (const Constructor& constructor : parent.value->type->constructor->constructors) {
        const Term exists =
            factory_.conjunction(parent.exists, call(*constructor.tester, parent.value));
        for (const Function* accessor : constructor.accessors) {
          if (const Term value = call(*accessor, parent.value); value->type.isDatatype()) {
            fields.push_back({value, exists, parent.depth + 1});
          }
        }
      }
    }
    fields.erase(fields.begin());
    return fields;
  }

  Term whole_;
  const Factory& factory_;
};

}  // namespace

std::vector<Requisite> preconditionsIn(const Term& term, const Factory& factory) {
  const auto needs = [](const Term& op, const std::vector<Term>& arguments,
                        const std::vector<Symbol>& names) {
    Requisites found;
    for (const Term& precondition :
         op.callee()->definitionAt(op.as<OperatorUse>().typeArguments).preconditions) {
      const Term condition = instantiate(precondition, arguments);
      found.push_back({condition,
                       {},
                       "precondition",
                       fmt::format("{} needs {}", quoted(term::apply(op, arguments), names),
                                   quoted(condition, names))});
    }
    return found;
  };
  return CallWalker(factory, needs).walk(term);
}

std::vector<Requisite> descentsIn(const Term& body, const Term& measure, const Function& caller,
                                  const Factory& factory) {
  const auto needs = [&](const Term& op, const std::vector<Term>& arguments,
                         const std::vector<Symbol>& names) -> Requisites {
    if (op.callee()->group != caller.group) {
      return {};
    }
    const Term next = instantiate(
        op.callee()->definitionAt(op.as<OperatorUse>().typeArguments).measure, arguments);
    const auto requisite = [&](const Term& condition, const std::string& relation) {
      return Requisite{
          condition,
          {},
          "termination",
          fmt::format("at {}, {} must be {}", quoted(term::apply(op, arguments), names),
                      quoted(next, names), relation)};
    };
    if (measure->type.isDatatype()) {
      return {requisite(Descent(measure, factory).isPart(next), "a part of " + quoted(measure))};
    }
    return {requisite(factory.call("int.ge", {next, term::integer(0)}), "at least 0"),
            requisite(factory.call("int.lt", {next, measure}), "below " + quoted(measure))};
  };
  return CallWalker(factory, needs).walk(body);
}

}  // namespace semlab::strata
