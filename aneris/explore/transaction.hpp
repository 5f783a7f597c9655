#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "aneris/explore/snapshots.hpp"
#include "aneris/semantics/setup.hpp"
#include "common/step/chooser.hpp"

namespace semlab::aneris {

/// Of a `rand` with more results than this, only the least two and the greatest are explored.
inline constexpr std::uint64_t kMaxDraws = std::uint64_t{1} << 20U;

/// How much of a thread's work makes one transition.
enum class Pace {
  SingleStep,
  /// One step of any kind, then all the steps that no other thread could tell from taken later:
  /// pure ones, sends, forks, and those on cells and sockets that it alone can reach.
  Transaction,
};

/// What starts a transaction.
struct Opening {
  std::size_t thread = 0;            ///< Its position on the node.
  std::optional<Message> delivered;  ///< To the socket at which the thread waits.
  std::uint64_t draw = 0;  ///< Which result the one `rand` of the transaction has, if it meets one.
};

/// A step with an effect, noted so that a run can be made to repeat it.
struct Act {
  ThreadId thread;
  std::optional<Decision> decision;
};

/// All that a transaction did.
struct Deeds {
  LocalState state;
  std::vector<Message> sent;
  std::vector<Thread> started;  ///< The first threads of new nodes.
  std::vector<Act> acts;
  std::optional<Violation> violation;
  ThreadId culprit;
  std::uint64_t draws = 1;  ///< How many values `Opening::draw` can take.
  Span narrowedDraw;        ///< A `rand` whose results are not all among them.
  /// False if a thread was cut off in mid-run. It may never stop, so it must get no priority.
  bool settled = true;
};

Deeds transact(const LocalState& before, const Opening& opening, Pace pace, const Setup& setup,
               Liveness& liveness, Budget& budget);

}  // namespace semlab::aneris
