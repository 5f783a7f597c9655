#include "strata/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "strata/solver/footprint.hpp"
#include "strata/verify/counterexample.hpp"
#include "strata/verify/generator.hpp"

namespace semlab::strata {
namespace {

constexpr double kDefaultSecondsPerObligation = 10;
/// Without `--timeout`, no round after the first starts an attempt later than this.
constexpr std::chrono::seconds kDefaultPatience{20};

/// Every open obligation gets each round in turn, so a hard one does not delay the easy ones.
struct Round {
  Encoding encoding;
  double share;  ///< Of the time for one obligation.
  std::string_view tactic;
  bool allAxioms = false;
  bool onlyAfterTimeout = false;
};

constexpr std::array kRounds{
    Round{Encoding::Native, 0.05, ""},
    Round{Encoding::Axiomatic, 0.1, "", true},
    Round{Encoding::Native, 0.25,
          "(then simplify solve-eqs (using-params smt :arith.solver 2 :relevancy 0))"},
    Round{Encoding::Native, 0.6, "", false, true},
};

class Verifier {
 public:
  Verifier(const Module& module, Context& context)
      : module_(module),
        context_(context),
        goals_(generateGoals(module, context.budget)),
        prover_(module.factory),
        seconds_(context.options.seconds("timeout").value_or(kDefaultSecondsPerObligation)) {
    for (const Module::Assumption& axiom : module.axioms) {
      axioms_.emplace_back(axiom.condition);
    }
  }

  void verify() {
    try {
      proveTermination();
      warnOfContradictions();
      settle(nullptr);
    } catch (const Inconclusive& limit) {
      goals_.gaps.push_back(limit);
    }
    for (Goal& goal : goals_.goals) {
      context_.report.add(std::move(goal.obligation));
    }
    for (const Inconclusive& gap : goals_.gaps) {
      context_.report.giveUp(gap);
    }
  }

  std::string scripts() {
    if (!goals_.gaps.empty()) {
      throw Inconclusive(goals_.gaps.front());
    }
    std::string text =
        "; One query for each obligation. A cover passes if its query is sat, and any other if it "
        "is unsat.\n";
    for (const Goal& goal : goals_.goals) {
      const Obligation& obligation = goal.obligation;
      smt::Script heading;
      heading.comment(fmt::format("{}{} {}, line {}", obligation.kind,
                                  obligation.label.empty() ? "" : " [" + obligation.label + "]",
                                  obligation.subject, obligation.span.line()));
      // Termination is shown without the definitions that it justifies.
      prover_.opaque = goal.terminationOf != nullptr ? Groups{goal.terminationOf} : Groups();
      text += "\n" + heading.text() + prover_.scriptOf(queryFor(goal, false)) +
              "(check-sat)\n(reset)\n";
    }
    return text;
  }

 private:
  /// The definitions of a group are used only once it is known to terminate.
  void proveTermination() {
    std::vector<const Function*> groups;
    for (const Goal& goal : goals_.goals) {
      if (goal.terminationOf != nullptr && prover_.opaque.insert(goal.terminationOf).second) {
        groups.push_back(goal.terminationOf);
      }
    }
    for (const Function* group : groups) {
      settle(group);
      const auto doubtful = [&](const Goal& goal) {
        return goal.terminationOf == group && goal.obligation.verdict != Verdict::Pass;
      };
      if (std::none_of(goals_.goals.begin(), goals_.goals.end(), doubtful)) {
        prover_.opaque.erase(group);
      }
    }
  }

  bool contradictory(const std::vector<Term>& formulas) {
    return prover_.ask({formulas}, {Encoding::Native, seconds_ * kRounds[0].share}).answer ==
           smt::Answer::Unsat;
  }

  void warnOfContradictions() {
    axiomsContradict_ = !axioms_.empty() && contradictory(withAxioms({}, true));
    if (axiomsContradict_) {
      return context_.report.warn(module_.axioms.back().span,
                                  "the axioms contradict each other, so every assertion passes");
    }
    for (const Unit& unit : goals_.units) {
      const std::span<const Term> preconditions =
          std::span(unit.hypotheses).first(unit.preconditionCount);
      if (!preconditions.empty() &&
          contradictory(withAxioms({preconditions.begin(), preconditions.end()}, false))) {
        context_.report.warn(
            unit.preconditionSpan,
            fmt::format("the preconditions cannot hold, so every assertion {} passes",
                        unit.subject));
      }
    }
  }

  /// An axiom that shares nothing with a query cannot help to prove it, but may keep Z3 from
  /// refuting it.
  std::vector<Term> withAxioms(const std::vector<Term>& formulas, bool all) const {
    std::vector<const Formula*> candidates;
    std::vector<Term> result;
    for (const Formula& axiom : axioms_) {
      if (all || axiomsContradict_) {
        result.push_back(axiom.term);
      } else {
        candidates.push_back(&axiom);
      }
    }
    if (!candidates.empty()) {
      Footprint reach = Footprint::of(formulas);
      result = relevant(candidates, reach);
    }
    result.insert(result.end(), formulas.begin(), formulas.end());
    return result;
  }

  Query queryFor(const Goal& goal, bool allAxioms) const {
    const std::span<const Term> hypotheses =
        std::span(goal.unit->hypotheses).first(goal.hypothesisCount);
    std::vector<Term> formulas(hypotheses.begin(), hypotheses.end());
    formulas.push_back(goal.formula);
    return {withAxioms(formulas, allAxioms)};
  }

  /// Decides the termination goals of `group`, or with no group all the other goals.
  void settle(const Function* group) {
    std::vector<std::pair<Goal*, Finding>> open;
    for (Goal& goal : goals_.goals) {
      if (goal.terminationOf == group) {
        open.emplace_back(&goal, Finding());
      }
    }
    for (const Round& round : kRounds) {
      for (auto& [goal, finding] : open) {
        const bool late =
            !context_.options.has("timeout") && std::chrono::steady_clock::now() > deadline_;
        if (&round == kRounds.data() ||
            (!late && (!round.onlyAfterTimeout || finding.answer == smt::Answer::Timeout))) {
          attempt(*goal, round, finding);
        }
      }
      std::erase_if(open, [](const auto& item) { return item.second.decided(); });
    }
    for (auto& [goal, finding] : open) {
      goal->obligation.detail = {{"", goal->claim}, {"", finding.whyUnknown}};
    }
  }

  /// `kept` keeps the outcome of the plain query unless this attempt decides the goal.
  void attempt(Goal& goal, const Round& round, Finding& kept) {
    context_.budget.poll();
    context_.progress(fmt::format("{} {}, line {}", goal.obligation.kind, goal.obligation.subject,
                                  goal.obligation.span.line()));
    const Attempt how{round.encoding, seconds_ * round.share, std::string(round.tactic)};
    Finding finding{smt::Answer::Unsat};
    if (!goal.formula.isFalse()) {
      Query query = queryFor(goal, round.allAxioms);
      askForValues(goal, query);
      finding = prover_.ask(query, how);
    }
    if (finding.answer == smt::Answer::Sat) {
      acceptModel(goal, finding.values, module_, context_);
    } else if (finding.answer == smt::Answer::Unsat) {
      goal.obligation.verdict = goal.isCover() ? Verdict::Fail : Verdict::Pass;
      if (goal.isCover()) {
        goal.obligation.detail = {{"", goal.claim + ", and is on none"}};
      }
    }
    if (finding.decided() || (round.encoding == Encoding::Native && round.tactic.empty())) {
      kept = std::move(finding);
    }
  }

  const Module& module_;
  Context& context_;
  Goals goals_;
  Prover prover_;
  std::vector<Formula> axioms_;
  bool axiomsContradict_ = false;
  double seconds_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + kDefaultPatience;
};

}  // namespace

void verify(const Module& module, Context& context) { Verifier(module, context).verify(); }

std::string toSmtText(const Module& module, Context& context) {
  return Verifier(module, context).scripts();
}

}  // namespace semlab::strata
