#include "ivy/explore/folding.hpp"

#include <algorithm>
#include <utility>

#include "common/system/threads.hpp"
#include "ivy/explore/bits.hpp"
#include "ivy/explore/miniscope.hpp"

namespace semlab::ivy {
namespace {

bool areLiterals(const Term& term) {
  return std::all_of(term.children.begin(), term.children.end(),
                     [](const Term& child) { return child.kind == Kind::Literal; });
}

}  // namespace

Folder::Folder(Protocol& protocol)
    : variables(protocol.core().variables.size()),
      locals(protocol.core().functions.size()),
      protocol_(protocol),
      universe_(protocol.universe()),
      core_(protocol.core()) {
  for (const Function& function : core_.functions) {
    definitions_.push_back(miniscoped(function.definition, protocol.budget()));
  }
}

Term Folder::withOperands(const Term& term) {
  return mapChildren(term, [&](const Term& child) { return expression(child); });
}

std::optional<Term> Folder::onBits(Kind kind, const Term& application, const Term& value) const {
  if (application.kind != Kind::Apply || value.kind != Kind::Literal || !areLiterals(application) ||
      core_.functions[application.id].role != Function::Role::State) {
    return std::nullopt;
  }
  Cell cell{application.id, 0};
  for (const Term& argument : application.children) {
    const Domain& domain = universe_.domain(argument.type);
    cell.index = cell.index * domain.size + domain.positionOf(argument.value);
  }
  const Placement& placement = universe_.placement(cell.function);
  const std::uint64_t bit = protocol_.store.bitOf(cell);
  return Term{.kind = kind,
              .id = static_cast<std::int32_t>(bit / kWordBits),
              .value = static_cast<Value>(static_cast<std::uint64_t>(value.value - placement.low)
                                          << bit % kWordBits),
              .mask = lowBits(placement.bits) << bit % kWordBits};
}

Term Folder::expression(const Term& term) {
  checkStack();
  --work;
  switch (term.kind) {
    case Kind::Variable: return variables[term.id] ? literal(term.type, *variables[term.id]) : term;
    case Kind::Apply: return application(term);
    case Kind::Not: return complement(expression(term[0]));
    case Kind::And: {
      Conjunction all;
      for (std::size_t index = 0; index < term.size() && !all.isFalse(); ++index) {
        all.add(expression(term[index]));
      }
      return std::move(all).take();
    }
    case Kind::Forall: return instances(term);
    case Kind::Conditional: {
      Term condition = expression(term[1]);
      if (condition.kind == Kind::Literal) {
        return expression(term[condition.value != 0 ? 0 : 2]);
      }
      return compound(term.kind, term.type,
                      termsOf(expression(term[0]), std::move(condition), expression(term[2])));
    }
    case Kind::Iff:
    case Kind::Equal: return equation(withOperands(term));
    default: break;
  }
  Term result = withOperands(term);
  return result.size() > 0 && areLiterals(result) ? literal(term.type, protocol_.evaluate(result))
                                                  : std::move(result);
}

Term Folder::application(const Term& term) {
  if (locals[term.id]) {
    return literal(term.type, *locals[term.id]);
  }
  Term result = withOperands(term);
  const Function& function = core_.functions[term.id];
  if (function.role != Function::Role::Defined || !areLiterals(result) || work <= 0) {
    std::optional<Term> test =
        term.type == kBool ? onBits(Kind::TestBits, result, truth(true)) : std::nullopt;
    return std::move(test).value_or(std::move(result));
  }
  for (std::size_t index = 0; index < result.size(); ++index) {
    variables[function.parameters[index]] = result[index].value;
  }
  return expression(definitions_[term.id]);
}

Term Folder::equation(Term both) const {
  if (both[0].kind == Kind::Literal) {
    std::swap(both[0], both[1]);
  }
  if (both[1].kind != Kind::Literal) {
    return both;
  }
  if (both[0].kind == Kind::Literal) {
    return truth(both[0].value == both[1].value);
  }
  if (both[1].type == kBool) {
    return both[1].value != 0 ? std::move(both[0]) : complement(std::move(both[0]));
  }
  std::optional<Term> test = onBits(Kind::TestBits, both[0], both[1]);
  return std::move(test).value_or(std::move(both));
}

Term Folder::instances(const Term& quantified) {
  const Domain& domain = universe_.domain(core_.variables[quantified.id].type);
  variables[quantified.id].reset();
  if (std::cmp_greater(domain.size, work)) {
    return withOperands(quantified);
  }
  Conjunction all;
  for (std::uint64_t position = 0; position < domain.size && !all.isFalse(); ++position) {
    protocol_.budget().poll();
    variables[quantified.id] = domain.at(position);
    all.add(expression(quantified[0]));
  }
  return std::move(all).take();
}

}  // namespace semlab::ivy
