#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "common/display/doc.hpp"

// Reads the machine's state back as the paper writes it. In all but `valueText`, a function that
// `let` or `rec` named is shown by that name, and the far ends of a huge term or literal are left
// out.
namespace semlab::aneris {

/// A value in full, on one line.
std::string valueText(const Value& value);
/// A value as a thread of `viewer` sees it.
Doc showValue(const Value& value, NodeId viewer);
/// A string in quotes; of a long one, its start and its length.
std::string abridged(std::string_view bytes);
/// `server:7`
std::string addressText(const Value& address);
/// `client:1 → server:7 "text"`
Doc showMessage(const Message& message);
/// `(<server:7>, blocking, ["text"])`
Doc showSocket(const Socket& socket);

Doc showRedex(const Thread& thread);
/// The thread's whole term, with its redex marked.
Doc showThread(const Thread& thread);
/// What the redex at `site` became, given the thread just after its step by `rule`.
Doc showResult(const Site& site, RuleId rule, const Thread& thread);

/// "the main thread", "thread 2 on server".
std::string nameOf(ThreadId thread, const Code& code);
/// A node with its threads, heap and sockets.
Doc showNode(const NodeState& node, std::span<const Thread* const> threads, const Code& code);
/// The nodes, the value of the main thread if it has one, and the messages in transit.
Doc showSystem(std::vector<Doc> nodes, const std::optional<Value>& result,
               const std::vector<Doc>& inTransit);

}  // namespace semlab::aneris
