#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "common/system/threads.hpp"
#include "corerl/equiv/concrete/bench.hpp"
#include "corerl/equiv/inputs/domain.hpp"
#include "corerl/equiv/inputs/generator.hpp"

namespace semlab::corerl::equiv {

/// What the inputs have shown so far.
struct Tally {
  std::uint64_t inputs = 0;  ///< Those on which both sides ended.
  std::uint64_t returned = 0;
  std::uint64_t unfinished = 0;  ///< Out of fuel on both sides, or out of room.
  bool isPartial = false;        ///< See Contrast.
  bool hasListedLargeMap = false;
  bool hasDifferedByAccident = false;
  bool hasSkippedLarge = false;  ///< Some input was too large to make.
  /// For each side and clause, a bit for each magnitude of how often one run took it.
  std::array<std::vector<std::uint8_t>, 2> coverage;
  std::optional<Trial> difference;
  std::optional<Trial> doubt;  ///< The first that left one side without fuel or support.
};

/// Tries inputs on both sides until one tells them apart. Inputs run on several threads, and are
/// judged in order, so the number of threads changes nothing.
class Campaign {
 public:
  struct Allowance {
    std::uint64_t fuel;  ///< The most that one run may get.
    std::size_t threads;
    std::function<void(const Tally&)> onProgress;
  };

  Campaign(const Pairing& pairing, const std::array<Reach, 2>& code, const Budget& budget,
           Allowance allowance);

  /// The user's input gets all the fuel.
  void tryGiven(const Trial& trial);
  /// Runs that do not end take long and show nothing, so after many it asks whether the versions
  /// are proved to agree, and stops if they are.
  void tryGenerated(Generator& generator, const Domain& domain, std::uint64_t count,
                    FunctionRef<bool()> isProved);
  void trySolved(const Trial& trial);

  const Tally& tally() const { return tally_; }
  Bench& bench() { return benches_.front(); }

 private:
  std::vector<Trial> generateBatch(Generator& generator, const Domain& domain, std::uint64_t most);
  Trial generate(Generator& generator, const Domain& domain, std::size_t size);
  void tryBatch(const std::vector<Trial>& trials);
  void judge(const Trial& trial, Score score);
  void record(const Trial& trial, const Score& score);
  Trial keep(const Trial& trial);
  bool cover(const Score& score);

  Allowance allowance_;
  Workers workers_;
  std::deque<Bench> benches_;
  Tally tally_;
  std::uint64_t usualFuel_;
  std::uint64_t steps_ = 0;
  std::uint64_t generated_ = 0;
  std::size_t secondChances_;
  Heap kept_;                 // The terms of the tally and the corpus.
  std::vector<Term> corpus_;  // The arguments that covered something new.
  std::optional<std::size_t> resultArity_;
};

}  // namespace semlab::corerl::equiv
