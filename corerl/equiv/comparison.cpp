#include "corerl/equiv/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/system/exhaustion.hpp"
#include "common/system/memory.hpp"
#include "common/term/hash.hpp"
#include "corerl/equiv/concrete/campaign.hpp"
#include "corerl/equiv/exhibit.hpp"
#include "corerl/equiv/inputs/admission.hpp"
#include "corerl/equiv/inputs/shrinker.hpp"
#include "corerl/equiv/symbolic/explorer.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Unchanged code is still run a little, to learn whether it is of a kind that semlab can run.
constexpr std::uint64_t kTestsOfSameCode = 200;
constexpr std::uint64_t kLeastFuelForShrinking = 10'000;
constexpr std::uint64_t kStepsForShrinking = 100'000'000;

/// Keeps its Finding up to date, so that it tells what was covered if the work is stopped.
class Comparison {
 public:
  Comparison(const Task& task, const Domain& domain, const Effort& effort, Finding& finding)
      : task_(task),
        domain_(domain),
        effort_(effort),
        arguments_(*domain.arguments),
        code_{reachOf(task.pairing.sides[kOld]), reachOf(task.pairing.sides[kNew])},
        hints_(code_),
        // By its name, so that a function gets the same inputs whichever others are compared.
        generator_(hints_, task.funs, hashCombine(effort.seed, hashBytes(task.pairing.name))),
        budget_(effort.limits),
        campaign_(task.pairing, code_, budget_,
                  {effort.limits.fuel, effort.threads, [this](const Tally&) { noteProgress(); }}),
        tally_(campaign_.tally()),
        finding_(finding) {}

  void run() {
    conclude(search());
    if (finding_.verdict == Finding::Verdict::Tested) {
      noteGaps();
    }
  }

 private:
  /// Whether the versions were proved to agree.
  bool search() {
    tryGiven();
    if (effort_.paths > 0 && isSameCode(task_.pairing)) {
      tryGenerated(std::min(effort_.tests, kTestsOfSameCode), [] { return true; });
      finding_.proof = Finding::Proof::SameCode;
      return true;
    }
    const auto onPath = [this](std::uint64_t followed) {
      finding_.paths = followed;
      noteProgress();
    };
    Explorer explorer(task_.pairing, arguments_, campaign_.bench(), budget_,
                      {effort_.paths, onPath});
    tryGenerated(effort_.tests, [&] { return explorer.agreesInLockstep(); });
    return !tally_.difference && searchPaths(explorer);
  }

  void tryGenerated(std::uint64_t count, FunctionRef<bool()> isProved) {
    if (arguments_.isInhabited()) {
      campaign_.tryGenerated(generator_, domain_, count, isProved);
    }
  }

  bool searchPaths(Explorer& explorer) {
    const bool isProved =
        explorer.agreesInLockstep() || explorer.search(generator_, [&](Term example) {
          if (admits(arguments_, example)) {
            campaign_.trySolved({example});
          }
          return !tally_.difference;
        });
    if (explorer.hasTimedOut()) {
      finding_.notes.emplace_back(
          "the clock ended a query to Z3, and with it the search for a proof");
    }
    return isProved;
  }

  void noteProgress() {
    finding_.inputs = tally_.inputs;
    finding_.returned = tally_.returned;
    finding_.unfinished = tally_.unfinished;
    task_.onProgress(finding_);
  }

  void tryGiven() {
    for (const ListedTrial& listed : task_.given) {
      if (admits(arguments_, listed.trial.arguments, Doubt::Admit)) {
        campaign_.tryGiven(listed.trial);
      } else {
        finding_.warnings.push_back(Diagnostic::warning(
            listed.place, fmt::format("this input is outside the -spec of {}, and was not tried",
                                      task_.pairing.name)));
      }
    }
  }

  void conclude(bool isProved) {
    if (tally_.difference) {
      showDifference(*tally_.difference);
    } else if (tally_.doubt) {
      showDoubt(*tally_.doubt);
    } else if (isProved) {
      finding_.verdict = Finding::Verdict::Proved;
    } else if (tally_.unfinished > 0 && tally_.inputs == 0) {
      finding_.giveUp(
          Reason::Limit,
          {.message = "neither version ended on any input; --fuel and --memory raise the limits"});
    } else if (tally_.inputs == 0) {
      const std::string unmade = unmadeInWords();
      finding_.giveUp(unmade.empty() ? Reason::Limit : Reason::Unsupported,
                      {.message = (unmade.empty() ? "no input was tried"
                                                  : "semlab cannot make terms of " + unmade) +
                                  "; give some with --inputs"});
    }
  }

  /// Runs `trial` once more, so that all that is shown of it has just been seen.
  Score show(const Trial& trial) {
    Score score = campaign_.bench().run(trial, effort_.limits.fuel);
    finding_.exhibit = exhibitOf(task_.pairing, code_, campaign_.bench(), trial);
    return score;
  }

  // The input is shown before it is shrunk too, in case the time runs out in between.
  void showDifference(const Trial& found) {
    const Score score = show(found);
    finding_.verdict = Finding::Verdict::Differs;
    if (score.kind != Score::Kind::Differ ||
        show(shrunk(found, score)).kind != Score::Kind::Differ) {
      internalError("a difference did not show when its input was run again");
    }
  }

  void showDoubt(const Trial& found) {
    const Score score = show(found);
    const Behaviour& before = campaign_.bench().runner(kOld).behaviour();
    const Behaviour& after = campaign_.bench().runner(kNew).behaviour();
    if (score.kind != Score::Kind::Unsupported) {
      finding_.giveUp(
          Reason::Limit,
          {.message = fmt::format(
               "one version ends where the other runs out of {0}; --{0} raises the limit",
               before.hasFuelLeft || after.hasFuelLeft ? "memory" : "fuel")});
      return;
    }
    show(shrunk(found, score));
    finding_.giveUp(Reason::Unsupported, *(before.refusal ? before : after).refusal);
  }

  Trial shrunk(Trial trial, const Score& score) {
    if (!trial.written.empty() || !admits(arguments_, trial.arguments)) {
      return trial;
    }
    const std::uint64_t needed = score.kind == Score::Kind::Differ ? score.steps : 0;
    const std::uint64_t fuel = std::min(effort_.limits.fuel, kLeastFuelForShrinking + (2 * needed));
    std::uint64_t steps = 0;
    const auto serves = [&](Term arguments, Term then) {
      if (steps > kStepsForShrinking || !admits(arguments_, arguments)) {
        return false;
      }
      const Score other = campaign_.bench().run({arguments, then}, fuel);
      steps += other.steps;
      return other.kind == score.kind;
    };
    trial.then = serves(trial.arguments, Term::none()) ? Term::none() : trial.then;
    trial.arguments =
        shrink(heap_, task_.funs, trial.arguments, [&](Term it) { return serves(it, trial.then); });
    if (!trial.then.isNone()) {
      const Variety parameters = parametersOfResult(domain_, trial.then.size());
      const Type allowed{.varieties = {&parameters}};
      trial.then = shrink(heap_, task_.funs, trial.then, [&](Term it) {
        return admits(allowed, it) && serves(trial.arguments, it);
      });
    }
    return trial;
  }

  /// What the -spec allows and the generator cannot make.
  std::string unmadeInWords() const {
    std::vector<std::string> names(domain_.secrets.begin(), domain_.secrets.end());
    if (tally_.hasSkippedLarge) {
      names.push_back("a size above " + counted(Generator::kMaxParts, "part"));
    }
    return listInWords(names);
  }

  void noteGaps() {
    for (const std::size_t side : kBothSides) {
      noteUnreached(code_[side], tally_.coverage[side]);
    }
    if (const std::string unmade = unmadeInWords(); !unmade.empty()) {
      finding_.notes.push_back("the inputs do not cover " + unmade);
    }
    if (tally_.isPartial) {
      finding_.notes.emplace_back(
          "funs and references inside results were compared only by kind and arity");
    }
    if (tally_.hasListedLargeMap) {
      finding_.notes.emplace_back(
          "a map of over 32 keys was listed, and the BEAM lists it in another order");
    }
    if (tally_.hasDifferedByAccident) {
      finding_.notes.emplace_back(
          "differences that lay only in stack traces or in the order of a large map were passed "
          "over");
    }
  }

  /// In the order of the text, and each line once.
  void noteUnreached(const Reach& code, const std::vector<std::uint8_t>& coverage) {
    std::map<std::pair<std::string, std::uint32_t>, Span> unreached;
    for (std::size_t i = 0; i < code.clauses.size(); ++i) {
      const auto [clause, place] = code.clauses[i];
      if (coverage[i] == 0 && !clause->isGenerated) {
        unreached.try_emplace({place.file->name(), place.begin}, place);
      }
    }
    for (const auto& [key, place] : unreached) {
      finding_.unreached.push_back(place);
    }
  }

  const Task& task_;
  const Domain& domain_;
  const Effort& effort_;
  const Type& arguments_;
  std::array<Reach, 2> code_;
  Hints hints_;
  Heap heap_;
  Generator generator_;
  Budget budget_;
  Campaign campaign_;
  const Tally& tally_;
  Finding& finding_;
};

Domain domainFor(const Task& task) {
  const Side& old = task.pairing.sides[kOld];
  return task.pairing.isOfExpressions()
             ? unrestrictedDomain(task.pairing.arity)
             : domainOf(task.declarations, old.version->program().name, old.definition->name);
}

}  // namespace

Finding compare(const Task& task, const Effort& effort) {
  Finding finding{.entry = task.pairing.name, .wasSkipped = Budget::wasInterrupted()};
  try {
    Budget(effort.limits).poll();
    const Domain domain = domainFor(task);
    finding.hasSpec = domain.hasSpec;
    Comparison(task, domain, effort, finding).run();
  } catch (const Inconclusive& why) {
    finding.giveUp(why.reason(), {.message = why.what()});
    finding.ranOutOfMemory = isOutOfMemory(why, effort.limits);
  } catch (const CeilingReached& refused) {
    finding.giveUp(Reason::Limit, {.message = memoryLimitMessage(refused.limitMiB)});
    finding.ranOutOfMemory = true;
  } catch (const std::bad_alloc&) {
    finding.giveUp(Reason::Limit, {.message = std::string(messageFor(Exhausted::Memory))});
    finding.ranOutOfMemory = true;
  } catch (const Rejected&) {
    if (!Budget::wasInterrupted()) {
      throw;
    }
    // Ctrl-C reaches erlc too, which may have been compiling a neighbour.
    finding.giveUp(Reason::Limit, {.message = "interrupted"});
  }
  return finding;
}

}  // namespace semlab::corerl::equiv
