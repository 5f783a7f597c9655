#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "aneris/logic/specification.hpp"
#include "common/step/observer.hpp"

namespace semlab::aneris {

/// The resources of the program logic along one execution: free ips and ports, protocols, and the
/// histories R and T. No step depends on them, so only a trace keeps them.
class GhostState {
 public:
  GhostState(const Code& code, const Specification& specification)
      : code_(code), specification_(specification) {}

  /// The protocols, the first time that it is called: they are allocated before the first step.
  std::vector<Change> opening();
  /// What the Hoare rule for `effect` did to them. `socket` is the one that the step names, if any.
  std::optional<Change> follow(const Effect& effect, const NodeState& node, const Socket* socket);

 private:
  /// A set of messages, in the order in which it grew.
  struct History {
    std::set<std::string> members;    ///< Their keys.
    std::vector<std::string> latest;  ///< As shown.

    /// False if the message was there already.
    bool add(const Message& message, std::string shown);
    Doc show() const;
  };

  Change start(NodeId started, const NodeState& system) const;
  Change bind(const NodeState& node, const Socket& bound) const;
  Change send(const Message& message);
  Change receive(const Message& message, const Socket& socket);

  const Code& code_;
  const Specification& specification_;
  bool opened_ = false;
  // By address.
  std::unordered_map<Value, History, ByAddress, ByAddress> received_;
  std::unordered_map<Value, History, ByAddress, ByAddress> transmitted_;
};

}  // namespace semlab::aneris
