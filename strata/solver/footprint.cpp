#include "strata/solver/footprint.hpp"

#include <algorithm>
#include <unordered_set>

#include "strata/operators/operator.hpp"

namespace semlab::strata {
namespace {

template <class Set>
bool intersect(const Set& a, const Set& b) {
  const bool aIsSmaller = a.size() < b.size();
  const Set& larger = aIsSmaller ? b : a;
  const Set& smaller = aIsSmaller ? a : b;
  return std::any_of(smaller.begin(), smaller.end(),
                     [&](const auto& member) { return larger.contains(member); });
}

bool hasLiteralDivisor(const Term& call) {
  const Term& last = call->parts.back();
  const auto* number = std::get_if<Integer>(&last->payload);
  return call.callee()->typeParameters.empty() && call.argumentCount() == 2 && number != nullptr &&
         *number != 0;
}

class FootprintWalker {
 public:
  Footprint walk(std::span<const Term> terms) {
    std::for_each(terms.begin(), terms.end(), [&](const Term& term) { meet(term); });
    while (!pending_.empty()) {
      const Term* next = pending_.back();
      pending_.pop_back();
      visit(*next);
    }
    return std::move(found_);
  }

 private:
  void meet(const Term& term) {
    if (term && !term.is(Form::Constant) && seen_.insert(term.node()).second) {
      pending_.push_back(&term);
    }
  }

  void addAbstractTypes(const Type& type) {
    if (isScalar(type)) {
      return;
    }
    involves(type, [&](const Type& part) {
      if (part.is(TypeKind::Declared) && !part.isDatatype()) {
        found_.globals.insert(part->constructor);
      } else if (part.is(TypeKind::Variable)) {
        found_.globals.insert(&part->name.text());
      }
      return false;
    });
  }

  void visitOperator(const Term& op) {
    const Function& function = *op.callee();
    if (function.kind == Function::Kind::Accessor) {
      found_.globals.insert(function.constructor);
    } else if (function.builtin != nullptr && function.builtin->partial) {
      // Checked and unchecked operators share their unspecified results.
      found_.globals.insert(&operators());
    } else if (function.kind == Function::Kind::Uninterpreted || function.group != nullptr) {
      found_.globals.insert(&function);
      addAbstractTypes(op->type);
    }
    const std::vector<Type>& types = op.as<OperatorUse>().typeArguments;
    std::for_each(types.begin(), types.end(), [&](const Type& type) { addAbstractTypes(type); });
    meet(function.definition.body);
    if (function.group != nullptr) {
      std::for_each(function.definition.preconditions.begin(),
                    function.definition.preconditions.end(),
                    [&](const Term& precondition) { meet(precondition); });
    }
  }

  void visit(const Term& term) {
    if (term.is(Form::Operator)) {
      visitOperator(term);
    } else if (const auto* unknown = std::get_if<Unknown>(&term->payload)) {
      found_.unknowns.insert(unknown->number);
      addAbstractTypes(term->type);
      meet(unknown->definition);
    } else if (const auto* binder = std::get_if<Binder>(&term->payload)) {
      found_.quantified = found_.quantified || !term.is(Form::Abstraction);
      addAbstractTypes(binder->variable.type);
    } else if (const auto* entries = std::get_if<Entries>(&term->payload);
               entries != nullptr && entries->opaque > 0) {
      entries->table.forEach([&](const Term& /*key*/, const Term& value) { meet(value); });
    }
    const bool specified = term.is(Form::Application) && term.callee() != nullptr &&
                           term.callee()->builtin != nullptr && hasLiteralDivisor(term);
    std::for_each(term->parts.begin() + (specified ? 1 : 0), term->parts.end(),
                  [&](const Term& part) { meet(part); });
  }

  Footprint found_;
  std::unordered_set<const TermNode*> seen_;
  std::vector<const Term*> pending_;
};

}  // namespace

Footprint Footprint::of(std::span<const Term> terms) { return FootprintWalker().walk(terms); }

bool Footprint::meets(const Footprint& other) const {
  return intersect(unknowns, other.unknowns) || intersect(globals, other.globals);
}

void Footprint::add(const Footprint& other) {
  unknowns.insert(other.unknowns.begin(), other.unknowns.end());
  globals.insert(other.globals.begin(), other.globals.end());
  quantified = quantified || other.quantified;
}

std::vector<const Formula*> addressesOf(const std::vector<Formula>& formulas) {
  std::vector<const Formula*> addresses;
  addresses.reserve(formulas.size());
  for (const Formula& formula : formulas) {
    addresses.push_back(&formula);
  }
  return addresses;
}

std::vector<Term> relevant(const std::vector<const Formula*>& formulas, Footprint& reach) {
  std::vector<bool> taken(formulas.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t index = formulas.size(); index-- > 0;) {
      if (!taken[index] && formulas[index]->footprint.meets(reach)) {
        reach.add(formulas[index]->footprint);
        taken[index] = grew = true;
      }
    }
  }
  std::vector<Term> terms;
  for (std::size_t index = 0; index < formulas.size(); ++index) {
    if (taken[index]) {
      terms.push_back(formulas[index]->term);
    }
  }
  return terms;
}

}  // namespace semlab::strata
