#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "aneris/semantics/soup.hpp"
#include "common/display/doc.hpp"
#include "common/step/random.hpp"

namespace semlab::aneris {

/// Something that can happen next.
struct Action {
  enum class Kind { Turn, Deliver, Drop, Duplicate };

  Kind kind = Kind::Turn;
  std::size_t index = 0;  ///< Among the ready threads, or the deliverable messages.
};

/// The paper's configuration: the pool of threads, the nodes, and the soup.
class System {
 public:
  System(const Code& code, Faults faults, Thread main);

  /// The enabled actions are numbered: turns, then deliveries, losses and duplications.
  std::uint64_t actionCount() const {
    return numberOf({Action::Kind::Duplicate, soup_.duplicable()});
  }
  std::uint64_t numberOf(Action action) const;
  Action action(std::uint64_t number) const;
  std::string describe(Action action) const;
  /// Ready threads and deliverable messages are equally likely, but a thread with a backlog of
  /// messages tends to keep its turn. Else a sender that repeats itself without pause would fill
  /// the buffer faster than it empties, and each exchange would take longer than the last.
  Action draw(Random& random) const;

  /// MESSAGE-DELIVER, MESSAGE-DROP or MESSAGE-DUPLICATE.
  void stepNetwork(Action action);
  /// Lets the ready thread `index` take its step with an effect, whose premises hold.
  Effect stepThread(std::size_t index, Draw draw, Budget& budget);
  /// Removes a ready thread that has finished.
  void retire(std::size_t index);

  const Code& code() const { return code_; }
  const Soup& soup() const { return soup_; }
  const NodeState& node(NodeId id) const { return nodes_[id]; }
  std::size_t readyCount() const { return ready_.size(); }
  Thread& ready(std::size_t index) const { return ready_[index]->thread; }
  /// The ready and the blocked threads, by node and number.
  std::vector<const Thread*> threads() const;
  const std::optional<Value>& result() const { return result_; }
  Doc show() const;

 private:
  struct Runner {
    Thread thread;
    std::optional<std::uint32_t> inbox;  ///< The socket from which it last received.
  };
  using Runners = std::vector<std::unique_ptr<Runner>>;

  void admit(Thread thread);
  std::unique_ptr<Runner> takeReady(std::size_t index);
  /// How many messages wait for the thread that last had an effect, up to a cap.
  std::uint64_t backlogOfLatest() const;
  void wake(const Value& socket);

  const Code& code_;
  Faults faults_;
  std::vector<NodeState> nodes_;
  Soup soup_;
  Runners ready_;
  std::optional<std::size_t> latest_;
  /// Threads that wait at a blocking receive, by the word of their socket.
  std::map<std::uint64_t, Runners> blocked_;
  std::optional<Value> result_;
};

}  // namespace semlab::aneris
