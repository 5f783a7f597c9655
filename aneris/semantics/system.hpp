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
  /// Every ready thread and every deliverable message is equally likely, which is fair.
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
  Thread& ready(std::size_t index) const { return *ready_[index]; }
  /// The ready and the blocked threads, by node and number.
  std::vector<const Thread*> threads() const;
  const std::optional<Value>& result() const { return result_; }
  Doc show() const;

 private:
  using Threads = std::vector<std::unique_ptr<Thread>>;

  std::unique_ptr<Thread> takeReady(std::size_t index);
  void wake(const Value& socket);

  const Code& code_;
  Faults faults_;
  std::vector<NodeState> nodes_;
  Soup soup_;
  Threads ready_;
  /// Threads that wait at a blocking receive, by the word of their socket.
  std::map<std::uint64_t, Threads> blocked_;
  std::optional<Value> result_;
};

}  // namespace semlab::aneris
