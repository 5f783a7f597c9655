#include "common/command/sample.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "common/command/explore.hpp"
#include "common/step/pace.hpp"
#include "common/system/threads.hpp"
#include "common/term/hash.hpp"

namespace semlab {
namespace {

constexpr std::uint64_t kDefaultSampleFuel = 200'000;
/// So few are not worth loading the program again.
constexpr std::uint64_t kSamplesWithoutThreads = 32;
constexpr std::uint64_t kSamplesPerBatch = 1024;

struct Sample {
  Report report;
  bool outOfFuel = false;

  /// Running out of fuel ends only this run, and a blocked one is no run; all else ends them all.
  bool endsSampling() const {
    return report.status != Status::Ok && !outOfFuel && report.reason != Reason::Blocked;
  }
};

Sample trySample(Program& program, Context& context, std::uint64_t number) {
  context.budget.refuel(context.options.number("fuel").value_or(kDefaultSampleFuel));
  SeededChooser seeded(hashCombine(context.seed(), number));
  RecordingChooser recording(seeded);
  Report report;
  reportErrors(report, [&] {
    context.budget.poll();
    drive(*program.start(), recording, nullptr, report);
  });
  context.report.output.clear();
  if (report.status == Status::Failed) {
    report.witness = Script{recording.decisions(), {}};
  }
  const bool outOfFuel = report.status == Status::Inconclusive && context.budget.outOfFuel();
  return {std::move(report), outOfFuel};
}

class Sampling {
 public:
  Sampling(Program& program, Context& context, Reload reload)
      : program_(program), context_(context), reload_(reload), shard_(context.shard()) {}

  void run(std::uint64_t wanted) {
    const std::uint64_t ours =
        wanted > shard_.index ? ((wanted - shard_.index - 1) / shard_.count) + 1 : 0;
    tryBatch(std::min(ours, kSamplesWithoutThreads));
    while (tried_ < ours && context_.report.status == Status::Ok) {
      context_.progress(
          fmt::format("{} of {} runs sampled; {}", tried_, ours, pace_.after(tried_, "runs")));
      hireWorkers();
      tryBatch(std::min(ours - tried_, kSamplesPerBatch));
    }
    conclude();
  }

 private:
  /// A program belongs to the thread that loaded it.
  struct Twin {
    Twin(const Context& original, const Budget& budget, Reload reload)
        : context(original.command, original.options), program(reload(context)) {
      context.budget = budget;
    }

    Context context;
    std::unique_ptr<Program> program;
  };

  void hireWorkers() {
    if (twins_.empty()) {
      workers_.emplace(context_.jobs());
      twins_.resize(workers_->count());
    }
  }

  Sample tryOn(std::size_t worker, std::uint64_t number) {
    if (worker == 0) {
      return trySample(program_, context_, number);
    }
    std::unique_ptr<Twin>& twin = twins_[worker];
    if (!twin) {
      twin = std::make_unique<Twin>(context_, budget_, reload_);
    }
    return trySample(*twin->program, twin->context, number);
  }

  void tryBatch(std::uint64_t count) {
    std::vector<std::optional<Sample>> samples(count);
    // Tasks are handed out in order, so those before the one that ends sampling still finish.
    std::atomic<std::size_t> needed = count;
    workers_->forEach(count, [&](std::size_t worker, std::size_t index) {
      if (index < needed) {
        samples[index] = tryOn(worker, shard_.index + ((tried_ + index) * shard_.count));
        if (samples[index]->endsSampling()) {
          needed = index;
        }
      }
    });
    for (std::size_t index = 0; index < count && context_.report.status == Status::Ok; ++index) {
      judge(samples[index].value());
    }
  }

  void judge(const Sample& sample) {
    ++tried_;
    cutShort_ += sample.outOfFuel ? 1 : 0;
    if (sample.report.value) {
      outcomes_.insert(*sample.report.value);
    }
    if (sample.endsSampling()) {
      Report& report = context_.report;
      report.status = sample.report.status;
      report.reason = sample.report.reason;
      report.exception = sample.report.exception;
      report.witness = sample.report.witness;
      report.diagnostics.insert(report.diagnostics.end(), sample.report.diagnostics.begin(),
                                sample.report.diagnostics.end());
    }
  }

  void conclude() {
    Report& report = context_.report;
    report.outcomes = inDisplayOrder(outcomes_);
    report.facts.push_back({"samples", static_cast<std::int64_t>(tried_)});
    if (report.status != Status::Failed) {
      const std::string unfinished =
          cutShort_ > 0 ? fmt::format(" ({} cut short by --fuel)", cutShort_) : "";
      report.giveUp({Reason::Limit,
                     {},
                     fmt::format("no failure in {}{}; other runs were not tried",
                                 counted(tried_, "sampled run"), unfinished)});
    }
  }

  Program& program_;
  Context& context_;
  Reload reload_;
  Shard shard_;
  Budget budget_ = context_.budget;
  std::vector<std::unique_ptr<Twin>> twins_;  // They outlive their threads.
  std::optional<Workers> workers_{1};

  Pace pace_;
  std::set<std::string> outcomes_;
  std::uint64_t tried_ = 0;
  std::uint64_t cutShort_ = 0;
};

}  // namespace

void trySamples(Program& program, Context& context, std::uint64_t wanted, Reload reload) {
  context.hooks.output = nullptr;
  Sampling(program, context, reload).run(wanted);
}

}  // namespace semlab
