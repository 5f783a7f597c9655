#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "aneris/explore/allowance.hpp"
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
  /// Which messages, and how many in all.
  struct Mail {
    std::vector<MessageId> kinds;  ///< Ordered by number.
    std::uint64_t count = 0;

    /// False if it was there already.
    bool include(MessageId message);
  };

  /// What a node could send on some supply.
  struct Outlook {
    std::optional<Mail> output;  ///< Nothing if that is too hard to say.
    std::size_t work = 0;        ///< A measure of the time that it took to find out.
  };

  struct Shared {
    InternTable<Outlook> outlooks;  ///< By node, state and supply.
    // How many there were before this batch. Those cost no work, whichever thread found them.
    std::uint32_t oldOutlooks = 0;
    std::vector<LocalId> oldStates;  ///< Of each node.
  };

  Forecast(NodeGraph& nodes, Faults faults, Shared& shared, Allowance& allowance)
      : nodes_(nodes),
        copiesOfSend_(faults.duplicates + 1),
        shared_(shared),
        allowance_(allowance) {}

  void beginBatch();
  void beginBlock() { paidInBlock_.clear(); }
  bool mayGetMail(const GlobalState& state, NodeId waiting, Budget& budget);

 private:
  const std::optional<Mail>& outputOf(NodeId node, LocalId state, const Mail& supply,
                                      Budget& budget);
  void supplyFrom(const GlobalState& state);
  /// Adds to the supplies what a node could send beyond `before`.
  void distribute(const Mail& output, const Mail* before);

  NodeGraph& nodes_;
  std::uint64_t copiesOfSend_;
  Shared& shared_;
  Allowance& allowance_;
  std::unordered_set<std::uint32_t> paidInBlock_;
  std::vector<Mail> supplies_;
  std::vector<bool> stale_;  // The nodes whose supply has grown since they were last run.
  std::string key_;
};

}  // namespace semlab::aneris
