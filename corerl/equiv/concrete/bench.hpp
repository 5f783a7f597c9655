#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "corerl/equiv/concrete/observation.hpp"
#include "corerl/equiv/inputs/trial.hpp"

namespace semlab::corerl::equiv {

/// How an input went on both sides. It holds no terms, so it outlives the run.
struct Score {
  enum class Kind {
    Agree,
    Differ,
    OneOutOfFuel,
    BothOutOfFuel,
    Unsupported,
    OutOfRoom,  ///< Of memory or integer size, which does not count.
  };
  /// That a clause was taken, and about how often.
  struct Feature {
    std::uint32_t side;
    std::uint32_t clause;
    std::uint32_t magnitude;  ///< Below 8.
  };

  Kind kind = Kind::Agree;
  bool returned = false;
  bool isPartial = false;
  Accidents::Seen seen;            ///< By either side.
  bool differsByAccident = false;  ///< Then it counts as agreeing.
  std::uint64_t steps = 0;
  std::optional<std::size_t>
      funArity;  ///< If both returned a fun, and only applying them can tell more.
  std::vector<Feature> features;
};

/// Runs both sides of a pairing. Each thread needs its own.
class Bench {
 public:
  Bench(const Pairing& pairing, const std::array<Reach, 2>& code, const Budget& budget)
      : runners_{{{pairing.sides[kOld], code[kOld], budget},
                  {pairing.sides[kNew], code[kNew], budget}}} {}

  /// A difference counts only if it stays when the Accidents are varied.
  Score run(const Trial& trial, std::uint64_t fuel);
  Runner& runner(std::size_t side) { return runners_[side]; }

 private:
  Score runBoth(const Trial& trial, std::uint64_t fuel, const std::array<Accidents, 2>& accidents);
  Score runWithOtherAccidents(const Trial& trial, std::uint64_t fuel);
  Score judge(std::uint64_t fuel) const;
  std::vector<Score::Feature> features() const;

  std::array<Runner, 2> runners_;
  Heap lent_;  // The stack traces of the old version that the new one was given.
};

}  // namespace semlab::corerl::equiv
