#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "aneris/explore/system_graph.hpp"

namespace semlab::aneris {

/// Tells, erring towards yes, whether other nodes could send a node a message while it stands
/// still.
///
/// Each other node is run by itself on any sequence of the messages that could reach it, up to
/// their total number, and what it could send is added to the others' supply until nothing grows.
/// Counting is what shows that a coordinator cannot decide while one vote is missing.
class Forecast {
 public:
  Forecast(NodeGraph& nodes, Faults faults) : nodes_(nodes), copiesOfSend_(faults.duplicates + 1) {}

  bool mayGetMail(const GlobalState& state, NodeId waiting, Budget& budget);
  /// A measure of the time spent so far.
  std::uint64_t work() const { return work_; }

 private:
  /// Which messages, and how many in all.
  struct Mail {
    std::vector<MessageId> kinds;  ///< Ordered.
    std::uint64_t count = 0;

    /// False if it was there already.
    bool include(MessageId message);
  };

  /// What a node could send on `supply`; nothing if that is too hard to say.
  const std::optional<Mail>& outputOf(NodeId node, LocalId state, const Mail& supply,
                                      Budget& budget);
  std::optional<Mail> search(NodeId node, LocalId state, const Mail& supply, Budget& budget);
  void supplyFrom(const GlobalState& state);
  /// Adds to the supplies what a node could send beyond `before`.
  void distribute(const Mail& output, const Mail* before);

  NodeGraph& nodes_;
  std::uint64_t copiesOfSend_;
  std::unordered_map<std::string, std::optional<Mail>> outputs_;
  std::vector<Mail> supplies_;
  std::vector<bool> stale_;  // The nodes whose supply has grown since they were last run.
  std::string key_;
  std::uint64_t work_ = 0;
};

}  // namespace semlab::aneris
