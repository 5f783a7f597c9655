#include "corerl/equiv/concrete/campaign.hpp"

#include <algorithm>

namespace semlab::corerl::equiv {
namespace {

// Most runs are short, and many a generated input makes both sides loop. So a run starts with
// little fuel, and gets more where that may settle something.
constexpr std::uint64_t kFirstFuel = 10'000;
constexpr std::uint64_t kFuelGrowth = 32;
constexpr std::size_t kSecondChances = 8;
constexpr std::uint64_t kUnfinishedBeforeTaming = 64;

constexpr std::uint64_t kStepsPerInput = 5000;  // On average, before generating stops early.
constexpr std::uint64_t kStepsPerPart = 2;      // What making a part of an input counts as.
constexpr std::uint64_t kStepsPerBatch = 2'560'000;
constexpr std::uint64_t kLargestBatch = 256;
constexpr std::uint64_t kLargestSize = 24;
/// Without a spec most inputs raise at once, so the first that return are worth varying too.
constexpr std::uint64_t kReturningKept = 32;

}  // namespace

Campaign::Campaign(const Pairing& pairing, const std::array<Reach, 2>& code, const Budget& budget,
                   Allowance allowance)
    : allowance_(std::move(allowance)),
      workers_(allowance_.threads),
      usualFuel_(std::min(kFirstFuel, allowance_.fuel)),
      secondChances_(kSecondChances) {
  while (benches_.size() < workers_.count()) {
    benches_.emplace_back(pairing, code, budget);
  }
  for (const std::size_t side : kBothSides) {
    tally_.coverage[side].resize(code[side].clauses.size());
  }
}

void Campaign::tryGiven(const Trial& trial) {
  if (!tally_.difference) {
    record(trial, bench().run(trial, allowance_.fuel));
    allowance_.onProgress(tally_);
  }
}

void Campaign::trySolved(const Trial& trial) { tryBatch({trial}); }

void Campaign::tryGenerated(Generator& generator, const Domain& domain, std::uint64_t count,
                            FunctionRef<bool()> isProved) {
  const std::uint64_t stepsBefore = steps_;
  const auto hasStepsLeft = [&] { return (steps_ - stepsBefore) / kStepsPerInput < count; };
  while (generated_ < count && hasStepsLeft() && !tally_.difference) {
    const std::vector<Trial> batch = generateBatch(generator, domain, count - generated_);
    if (batch.empty()) {
      return;
    }
    tryBatch(batch);
    if (tally_.unfinished > 8 * tally_.inputs) {
      usualFuel_ = std::min(usualFuel_ * kFuelGrowth, allowance_.fuel);
    }
    if (tally_.unfinished > kUnfinishedBeforeTaming) {
      if (!tally_.difference && isProved()) {
        return;
      }
      generator.tame();
    }
    if (batch.back().arguments.size() == 0 && !resultArity_) {
      return;  // There is only one input.
    }
  }
}

/// Batches start small, so that what the first inputs show soon guides the next.
std::vector<Trial> Campaign::generateBatch(Generator& generator, const Domain& domain,
                                           std::uint64_t most) {
  const std::uint64_t room = std::clamp<std::uint64_t>(
      std::min(kStepsPerBatch / usualFuel_, generated_ + 16), 1, std::min(kLargestBatch, most));
  const std::uint64_t stepsBefore = steps_;
  std::vector<Trial> batch;
  generator.heap().clear();
  for (std::uint64_t i = 0; i < room && steps_ - stepsBefore < kStepsPerBatch; ++i) {
    const std::uint64_t largest = std::min(kLargestSize, 1 + (++generated_ / 16));
    try {
      batch.push_back(generate(generator, domain, 2 + generator.random().below(largest)));
    } catch (const Generator::TooLarge&) {
      tally_.hasSkippedLarge = true;
    }
    steps_ += kStepsPerPart * generator.partsMade();
  }
  return batch;
}

Trial Campaign::generate(Generator& generator, const Domain& domain, std::size_t size) {
  Random& random = generator.random();
  generator.startInput();
  Trial trial{!corpus_.empty() && random.oneIn(2)
                  ? generator.vary(*domain.arguments, random.pick(corpus_), size)
                  : generator.make(*domain.arguments, random.oneIn(64) ? 4 * size : size)};
  if (resultArity_) {
    const Variety parameters = parametersOfResult(domain, *resultArity_);
    trial.then = parameters.isInhabited() ? generator.make(parameters, size) : Term::none();
  }
  return trial;
}

void Campaign::tryBatch(const std::vector<Trial>& trials) {
  const auto isOnlyInput = [](const Trial& trial) {
    return trial.arguments.size() == 0 && trial.then.isNone();
  };
  if (isOnlyInput(trials.front())) {
    if (tally_.inputs + tally_.unfinished == 0 && !tally_.doubt) {
      tryGiven(trials.front());
    }
    return;
  }
  std::vector<Score> scores(trials.size());
  workers_.forEach(trials.size(), [&](std::size_t worker, std::size_t index) {
    scores[index] = benches_[worker].run(trials[index], usualFuel_);
  });
  for (std::size_t index = 0; index < trials.size() && !tally_.difference; ++index) {
    judge(trials[index], std::move(scores[index]));
  }
  allowance_.onProgress(tally_);
}

void Campaign::judge(const Trial& trial, Score score) {
  if (score.kind == Score::Kind::BothOutOfFuel && secondChances_ > 0) {
    --secondChances_;
    score = bench().run(trial, std::min(usualFuel_ * kFuelGrowth, allowance_.fuel));
  }
  if (score.kind == Score::Kind::OneOutOfFuel && !tally_.doubt) {
    score = bench().run(trial, allowance_.fuel);
  }
  record(trial, score);
}

void Campaign::record(const Trial& trial, const Score& score) {
  steps_ += score.steps;
  const bool isNovel = cover(score);
  switch (score.kind) {
    case Score::Kind::Differ: tally_.difference = keep(trial); [[fallthrough]];
    case Score::Kind::Agree:
      ++tally_.inputs;
      tally_.returned += score.returned ? 1 : 0;
      tally_.isPartial |= score.isPartial;
      tally_.hasListedLargeMap |= score.seen.orderOfLargeMap;
      tally_.hasDifferedByAccident |= score.differsByAccident;
      resultArity_ = score.funArity ? score.funArity : resultArity_;
      if ((isNovel || (score.returned && tally_.returned <= kReturningKept)) &&
          trial.written.empty()) {
        corpus_.push_back(kept_.copy(trial.arguments));
      }
      break;
    case Score::Kind::OneOutOfFuel:
    case Score::Kind::Unsupported: tally_.doubt = tally_.doubt ? *tally_.doubt : keep(trial); break;
    case Score::Kind::BothOutOfFuel:
    case Score::Kind::OutOfRoom: ++tally_.unfinished; break;
  }
}

Trial Campaign::keep(const Trial& trial) {
  return {kept_.copy(trial.arguments), kept_.copy(trial.then), trial.written};
}

bool Campaign::cover(const Score& score) {
  bool isNovel = false;
  for (const auto& [side, clause, magnitude] : score.features) {
    std::uint8_t& seen = tally_.coverage[side][clause];
    isNovel |= (seen >> magnitude & 1U) == 0;
    seen |= 1U << magnitude;
  }
  return isNovel;
}

}  // namespace semlab::corerl::equiv
