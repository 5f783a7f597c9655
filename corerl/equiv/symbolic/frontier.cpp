#include "corerl/equiv/symbolic/frontier.hpp"

#include <algorithm>
#include <span>

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxUnanswered = 12;
/// Following a path for this many steps takes about as long as a query.
constexpr std::size_t kStepsPerQuery = 2500;

}  // namespace

void Frontier::add(Trail trail, std::size_t first, std::size_t firstUrgent) {
  pay(trail.steps / kStepsPerQuery);
  const auto shared = std::make_shared<const Trail>(std::move(trail));
  for (std::size_t index = first; index < shared->decisions.size(); ++index) {
    const Trail::Decision& decision = shared->decisions[index];
    for (std::int64_t choice = 0; decision.ways > 1 && choice < decision.ways; ++choice) {
      if (choice != decision.choice) {
        const std::size_t rank = index >= firstUrgent ? 0 : ++timesQueued_[{decision.site, choice}];
        branches_.emplace(Priority{rank, ++arrivals_}, Branch{shared, index, choice});
      }
    }
  }
}

std::optional<Plan> Frontier::next() {
  while (!branches_.empty()) {
    if (queriesLeft_ == 0 || lost_ >= kMaxUnanswered || solvers_.hasTimedOut()) {
      ++lost_;
      break;
    }
    const auto [trail, index, choice] = std::move(branches_.extract(branches_.begin()).mapped());
    const Trail::Decision& decision = trail->decisions[index];
    std::optional<std::vector<Rational>> model =
        decision.condition ? solve(*trail, decision) : trail->model;
    if (!model) {
      continue;
    }
    Plan plan{.model = std::move(*model)};
    plan.model.resize(decision.variables);
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      plan.choices.push_back(trail->decisions[earlier].choice);
    }
    plan.choices.push_back(choice);
    return plan;
  }
  return std::nullopt;
}

std::optional<std::vector<Rational>> Frontier::solve(const Trail& trail,
                                                     const Trail::Decision& decision) {
  std::vector<smt::Term> facts(
      trail.constraints.begin(),
      trail.constraints.begin() + static_cast<std::ptrdiff_t>(decision.constraints));
  facts.push_back(smt::negation(decision.condition));
  // Once a branch is lost there is no proof to work hard for.
  Solvers::Reply reply =
      solvers_.solve(std::span(trail.variables).first(decision.variables), facts,
                     lost_ == 0 ? Solvers::Care::Thorough : Solvers::Care::Quick);
  pay(reply.cost);
  lost_ += reply.isAnswered ? 0 : 1;
  return std::move(reply.model);
}

void Frontier::pay(std::uint64_t queries) { queriesLeft_ -= std::min(queriesLeft_, queries); }

}  // namespace semlab::corerl::equiv
