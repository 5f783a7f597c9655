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
  }
}

void Campaign::trySolved(const Trial& trial) { tryBatch({trial}); }

void Campaign::tryGenerated(Generator& generator, const Domain& domain, std::uint64_t count) {
  const std::uint64_t stepsBefore = steps_;
  const auto hasStepsLeft = [&] { return (steps_ - stepsBefore) / kStepsPerInput < count; };
  for (std::uint64_t made = 0; made < count && hasStepsLeft() && !tally_.difference;) {
    // Batches start small, so that what the first inputs show soon guides the next.
    const std::uint64_t room = std::min({kLargestBatch, kStepsPerBatch / usualFuel_, made + 16});
    std::vector<Trial> batch(std::min(count - made, std::max<std::uint64_t>(room, 1)));
    for (Trial& trial : batch) {
      const std::uint64_t largest = std::min(kLargestSize, 1 + (++made / 16));
      trial = generate(generator, domain, 2 + generator.random().below(largest));
    }
    tryBatch(batch);
    if (tally_.unfinished > 8 * tally_.inputs) {
      usualFuel_ = std::min(usualFuel_ * kFuelGrowth, allowance_.fuel);
    }
    if (tally_.unfinished > kUnfinishedBeforeTaming) {
      generator.tame();
    }
    if (batch.back().arguments.size() == 0 && !resultArity_) {
      return;  // There is only one input.
    }
  }
}

Trial Campaign::generate(Generator& generator, const Domain& domain, std::size_t size) {
  Random& random = generator.random();
  generator.startInput();
  Trial trial{!corpus_.empty() && random.oneIn(2)
                  ? generator.vary(*domain.arguments, random.pick(corpus_), size)
                  : generator.make(*domain.arguments, random.oneIn(64) ? 4 * size : size)};
  if (resultArity_) {
    const Variety parameters = parametersOfResult(domain, *resultArity_);
    trial.then =
        parameters.height() < Type::kUninhabited ? generator.make(parameters, size) : Term::none();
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
    case Score::Kind::Differ: tally_.difference = trial; [[fallthrough]];
    case Score::Kind::Agree:
      ++tally_.inputs;
      tally_.returned += score.returned ? 1 : 0;
      tally_.isPartial |= score.isPartial;
      resultArity_ = score.funArity ? score.funArity : resultArity_;
      if ((isNovel || (score.returned && tally_.returned <= kReturningKept)) &&
          trial.written.empty()) {
        corpus_.push_back(trial.arguments);
      }
      break;
    case Score::Kind::OneOutOfFuel:
    case Score::Kind::Unsupported: tally_.doubt = tally_.doubt.value_or(trial); break;
    case Score::Kind::BothOutOfFuel:
    case Score::Kind::OutOfRoom: ++tally_.unfinished; break;
  }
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
