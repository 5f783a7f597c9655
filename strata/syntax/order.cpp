#include <set>
#include <tuple>

#include "common/system/threads.hpp"
#include "strata/syntax/function.hpp"

// Terms are compared by names and numbers, never by addresses, and no reference is taken. So the
// order is the same in every run, and holds between the terms of two copies of a module.
namespace semlab::strata {
namespace {

using Order = std::strong_ordering;

/// Whether reducing the term itself could break a precondition, which is reported at its span.
bool mayFailHere(const Term& term) {
  const Function* callee = term.callee();
  if (callee == nullptr) {
    return term.is(Form::Application);
  }
  return !callee->definition.preconditions.empty() || term.argumentCount() > callee->arity();
}

/// What `interchangeable` looks at beyond the order. The terms have the same form.
Order compareWording(const Term& a, const Term& b) {
  if (const auto* unknown = std::get_if<Unknown>(&a->payload)) {
    return unknown->name <=> b.as<Unknown>().name;
  }
  if (const auto* binder = std::get_if<Binder>(&a->payload)) {
    return binder->variable.name <=> b.as<Binder>().variable.name;
  }
  return mayFailHere(a)
             ? std::pair(a->span.begin, a->span.end) <=> std::pair(b->span.begin, b->span.end)
             : Order::equal;
}

Order compareUses(const OperatorUse& a, const OperatorUse& b) {
  Order order = a.function->name <=> b.function->name;
  // Local functions may share a name.
  order = order != 0 ? order : a.function->span.begin <=> b.function->span.begin;
  for (std::size_t index = 0; order == 0 && index < a.typeArguments.size(); ++index) {
    order = a.typeArguments[index]->hash <=> b.typeArguments[index]->hash;
  }
  return order;
}

class Comparison {
 public:
  explicit Comparison(bool withWording) : withWording_(withWording) {}

  Order compare(const Term& a, const Term& b) {
    if (a.node() == b.node()) {
      return Order::equal;
    }
    const bool remembers = a->size > kSmallTerm && ++largeTermsMet_ > kSmallTerm;
    if (remembers && equal_.contains({a.node(), b.node()})) {
      return Order::equal;
    }
    const Order order = compareParts(a, b);
    if (remembers && order == 0) {
      equal_.emplace(a.node(), b.node());
    }
    return order;
  }

 private:
  /// Beyond this size, parts that are shared are not compared again.
  static constexpr std::size_t kSmallTerm = 256;

  Order compareParts(const Term& a, const Term& b) {
    const auto shape = [](const Term& term) {
      return std::tuple(term->form, term->payload.index(), term->parts.size(), term->type->hash);
    };
    Order order = shape(a) <=> shape(b);
    order = order != 0 ? order : comparePayloads(a, b);
    order = order != 0 || !withWording_ ? order : compareWording(a, b);
    for (std::size_t part = 0; order == 0 && part < a->parts.size(); ++part) {
      checkStack();
      order = compare(a[part], b[part]);
    }
    return order;
  }

  /// The terms have the same kind of payload.
  Order comparePayloads(const Term& a, const Term& b) {
    return std::visit(
        Overloaded{
            [](std::monostate) { return Order::equal; },
            [&](bool truth) { return truth <=> b.as<bool>(); },
            [&](const Integer& number) { return number <=> b.as<Integer>(); },
            [&](const Rational& number) { return cmp(number, b.as<Rational>()) <=> 0; },
            [&](const std::u32string& text) { return text.compare(b.as<std::u32string>()) <=> 0; },
            [&](const OperatorUse& use) { return compareUses(use, b.as<OperatorUse>()); },
            [&](BoundIndex bound) { return bound.index <=> b.as<BoundIndex>().index; },
            [&](const Variable* variable) {
              return variable->slot <=> b.as<const Variable*>()->slot;
            },
            [&](const Unknown& unknown) { return unknown.number <=> b.as<Unknown>().number; },
            [&](const Binder& binder) {
              return binder.variable.type->hash <=> b.as<Binder>().variable.type->hash;
            },
            [&](const Entries& /*entries*/) { return compareEntries(a, b); }},
        a->payload);
  }

  Order compareEntries(const Term& a, const Term& b) {
    checkStack();
    const auto& left = a.as<Entries>().table;
    const auto& right = b.as<Entries>().table;
    Order order = left.size() <=> right.size();
    for (std::size_t index = 0; order == 0 && index < left.size(); ++index) {
      if (a.is(Form::Map)) {
        order = compare(left.at(index).first, right.at(index).first);
      }
      order = order != 0 ? order : compare(left.at(index).second, right.at(index).second);
    }
    return order;
  }

  bool withWording_;
  std::size_t largeTermsMet_ = 0;
  std::set<std::pair<const TermNode*, const TermNode*>> equal_;
};

}  // namespace

Order TermOrder::operator()(const Term& a, const Term& b) const {
  // Most keys of maps, and all those of sequences, are integers.
  if (a->type.is(TypeKind::Int) && a.is(Form::Constant) && b->type.is(TypeKind::Int) &&
      b.is(Form::Constant)) {
    return a.as<Integer>() <=> b.as<Integer>();
  }
  return Comparison(false).compare(a, b);
}

bool identical(const Term& a, const Term& b) {
  return a->hash == b->hash && TermOrder{}(a, b) == 0;
}

bool interchangeable(const Term& a, const Term& b) {
  return a->hash == b->hash && Comparison(true).compare(a, b) == 0;
}

}  // namespace semlab::strata
