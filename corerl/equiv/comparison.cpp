#include "corerl/equiv/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/term/hash.hpp"
#include "corerl/equiv/concrete/campaign.hpp"
#include "corerl/equiv/exhibit.hpp"
#include "corerl/equiv/inputs/shrinker.hpp"
#include "corerl/equiv/symbolic/explorer.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Unchanged code is still run a little, to learn whether it is of a kind that semlab can run.
constexpr std::uint64_t kTestsOfSameCode = 200;
constexpr std::uint64_t kLeastFuelForShrinking = 10'000;
constexpr std::uint64_t kStepsForShrinking = 100'000'000;

class Comparison {
 public:
  Comparison(const Task& task, const Effort& effort)
      : task_(task),
        effort_(effort),
        arguments_(*task.domain.arguments),
        code_{reachOf(task.pairing.sides[kOld]), reachOf(task.pairing.sides[kNew])},
        hints_(code_),
        // By its name, so that a function gets the same inputs whichever others are compared.
        generator_(hints_, task.funs, heap_,
                   hashCombine(effort.seed, hashBytes(task.pairing.name))),
        budget_(effort.limits),
        campaign_(task.pairing, code_, budget_,
                  {effort.limits.fuel, effort.threads,
                   [this](const Tally& tally) {
                     task_.progress(
                         fmt::format("{}: {}", task_.pairing.name, counted(tally.inputs, "input")));
                   }}),
        tally_(campaign_.tally()),
        finding_{.entry = task.pairing.name, .hasSpec = task.domain.hasSpec} {}

  Finding run() && {
    try {
      conclude(search());
    } catch (const Inconclusive& why) {
      if (!finding_.exhibit || finding_.verdict != Finding::Verdict::Differs) {
        giveUp(why.reason(), {.message = why.what()});
      }
    }
    summarize();
    return std::move(finding_);
  }

 private:
  /// Whether the versions were proved to agree.
  bool search() {
    tryGiven();
    const bool isUnchanged = effort_.paths > 0 && isSameCode(task_.pairing);
    if (arguments_.height < Type::kUninhabited) {
      campaign_.tryGenerated(
          generator_, task_.domain,
          isUnchanged ? std::min(effort_.tests, kTestsOfSameCode) : effort_.tests);
    }
    if (isUnchanged) {
      finding_.proof = Finding::Proof::SameCode;
      return true;
    }
    if (tally_.difference) {
      return false;
    }
    Explorer explorer(task_.pairing, arguments_, campaign_.bench(), budget_, effort_.paths);
    const bool isProved =
        explorer.proveInLockstep() || explorer.search(generator_, heap_, [&](Term example) {
          if (admits(arguments_, example)) {
            campaign_.trySolved({example});
          }
          return !tally_.difference;
        });
    finding_.paths = explorer.pathsFollowed();
    return isProved;
  }

  void tryGiven() {
    for (const auto& [entry, trial, place] : task_.given) {
      if (admits(arguments_, trial.arguments, Doubt::Admit)) {
        campaign_.tryGiven(trial);
      } else {
        finding_.warnings.push_back(Diagnostic::warning(
            place, fmt::format("this input is outside the -spec of {}, and was not tried",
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
      giveUp(
          Reason::Limit,
          {.message = "neither version ended on any input; --fuel and --memory raise the limits"});
    } else if (tally_.inputs == 0) {
      const std::string secrets = secretsInWords();
      giveUp(secrets.empty() ? Reason::Limit : Reason::Unsupported,
             {.message = (secrets.empty() ? "no input was tried"
                                          : "semlab cannot make terms of " + secrets) +
                         "; give some with --inputs"});
    }
  }

  void giveUp(Reason reason, Diagnostic why) {
    finding_.verdict = Finding::Verdict::Inconclusive;
    finding_.reason = reason;
    finding_.why = std::move(why);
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
    if (score.kind != Score::Kind::Unsupported) {
      giveUp(Reason::Limit,
             {.message =
                  "one version ends where the other runs out of fuel; --fuel raises the limit"});
      return;
    }
    show(shrunk(found, score));
    const Behaviour& before = campaign_.bench().runner(kOld).behaviour();
    giveUp(Reason::Unsupported,
           *(before.refusal ? before : campaign_.bench().runner(kNew).behaviour()).refusal);
  }

  Trial shrunk(Trial trial, const Score& score) {
    if (!trial.written.empty() || !admits(arguments_, trial.arguments)) {
      return trial;
    }
    const std::uint64_t fuel =
        std::min(effort_.limits.fuel, kLeastFuelForShrinking + (2 * score.steps));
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
      const Variety parameters = parametersOfResult(task_.domain, trial.then.size());
      const Type allowed{.varieties = {&parameters}};
      trial.then = shrink(heap_, task_.funs, trial.then, [&](Term it) {
        return admits(allowed, it) && serves(trial.arguments, it);
      });
    }
    return trial;
  }

  std::string secretsInWords() const {
    return listInWords({task_.domain.secrets.begin(), task_.domain.secrets.end()});
  }

  void summarize() {
    finding_.inputs = tally_.inputs;
    finding_.returned = tally_.returned;
    finding_.unfinished = tally_.unfinished;
    if (finding_.verdict != Finding::Verdict::Tested) {
      return;
    }
    for (const std::size_t side : kBothSides) {
      noteUnreached(code_[side], tally_.coverage[side]);
    }
    if (!task_.domain.secrets.empty()) {
      finding_.notes.push_back("the inputs do not cover " + secretsInWords());
    }
    if (tally_.isPartial) {
      finding_.notes.emplace_back(
          "funs and references inside results were compared only by kind and arity");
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
  const Effort& effort_;
  const Type& arguments_;
  std::array<Reach, 2> code_;
  Hints hints_;
  Heap heap_;
  Generator generator_;
  Budget budget_;
  Campaign campaign_;
  const Tally& tally_;
  Finding finding_;
};

}  // namespace

Finding compare(const Task& task, const Effort& effort) { return Comparison(task, effort).run(); }

}  // namespace semlab::corerl::equiv
