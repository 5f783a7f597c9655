#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "common/display/doc.hpp"
#include "common/system/function_ref.hpp"

// Shows the parts of the paper's configuration: messages, sockets, nodes and the whole system.
namespace semlab::aneris {

/// At most the last few of `count` items, after a note of how many are left out.
std::vector<Doc> lastItems(std::size_t count, FunctionRef<Doc(std::size_t)> show);

/// `client:1 → server:7 "text"`
Doc showMessage(const Message& message);
/// `(<server:7>, blocking, ["text"])`
Doc showSocket(const Socket& socket);
/// "the main thread", "thread 2 on server".
std::string nameOf(ThreadId thread, const Code& code);
/// A node with its threads, heap and sockets.
Doc showNode(const NodeState& node, std::span<const Thread* const> threads, const Code& code);
/// The nodes, the value of the main thread if it has one, and the messages in transit.
Doc showSystem(std::vector<Doc> nodes, const std::optional<Value>& result,
               std::span<const Message* const> inTransit);

}  // namespace semlab::aneris
