#include "strata/typing/distinct.hpp"

#include <unordered_map>

#include "strata/typing/inference.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

/// More members than this are not compared pair by pair.
constexpr std::size_t kMostComparedInPairs = 32;

Term differsFromAll(const Term& member, std::span<const Term> others, const Factory& factory) {
  Term differs = term::boolean(true);
  for (const Term& other : others) {
    differs = factory.conjunction(differs, factory.negation(term::equality(other, member)));
  }
  return differs;
}

/// Terms differ exactly if some function tells their places in the list.
void assumePlaces(const std::vector<Term>& members, Span span, Module& module) {
  const Function& place = keepFunction({Function::Kind::Uninterpreted,
                                        Symbol("distinct"),
                                        span,
                                        {},
                                        {{Symbol("x"), members[0]->type}},
                                        Type::integer()},
                                       module);
  for (std::size_t index = 0; index < members.size(); ++index) {
    module.axioms.push_back(
        {term::equality(term::apply(term::op(place), {members[index]}), term::integer(index)),
         span});
  }
}

}  // namespace

/// Members of different types differ without saying.
void declareDistinct(Distinct& distinct, Span span, Module& module) {
  std::vector<std::vector<Term>> byType;
  std::unordered_map<Type, std::size_t, TypeHash> places;
  for (Phrase& member : distinct.members) {
    Inference inference(module.factory, module.globals);
    member.term = inference.finish(inference.infer(member.syntax));
    const std::size_t place = places.try_emplace(member.term->type, byType.size()).first->second;
    byType.resize(places.size());
    byType[place].push_back(member.term);
  }
  for (const std::vector<Term>& members : byType) {
    if (members.size() > kMostComparedInPairs) {
      assumePlaces(members, span, module);
      continue;
    }
    for (std::size_t index = 1; index < members.size(); ++index) {
      module.axioms.push_back(
          {differsFromAll(members[index], std::span(members).first(index), module.factory), span});
    }
  }
}

}  // namespace semlab::strata
