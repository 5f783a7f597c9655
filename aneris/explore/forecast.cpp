#include "aneris/explore/forecast.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/explore/bytes.hpp"

namespace semlab::aneris {
namespace {

/// A count from here on stands for any number.
constexpr std::uint64_t kMany = 64;
constexpr std::size_t kMaxPointsSearched = 1000;
constexpr std::size_t kMaxKinds = 128;
constexpr std::uint64_t kWorkOfTransaction = 40;

std::uint64_t saturated(std::uint64_t count) { return std::min(count, kMany); }

/// How far a node has got in a forecast.
struct Point {
  LocalId state = kNotStarted;
  std::uint64_t supplyLeft = 0;
  std::uint64_t sent = 0;

  auto operator<=>(const Point&) const = default;
};

}  // namespace

bool Forecast::Mail::include(MessageId message) {
  const auto place = std::ranges::lower_bound(kinds, message);
  if (place != kinds.end() && *place == message) {
    return false;
  }
  kinds.insert(place, message);
  return true;
}

bool Forecast::mayGetMail(const GlobalState& state, NodeId waiting, Budget& budget) {
  const NodeGraph::Vertex& frozen = nodes_.vertex(waiting, state.nodes[waiting]);
  const auto awaited = [&](MessageId message) { return frozen.listensFor(nodes_.letter(message)); };
  supplyFrom(state);
  std::vector<const Mail*> outputs(state.nodes.size());
  for (auto next = stale_.begin(); next != stale_.end();
       next = std::find(stale_.begin(), stale_.end(), true)) {
    *next = false;
    const auto node = static_cast<NodeId>(next - stale_.begin());
    if (node == waiting || !nodes_.vertex(node, state.nodes[node]).hasThreads) {
      continue;
    }
    const std::optional<Mail>& output = outputOf(node, state.nodes[node], supplies_[node], budget);
    if (!output || std::ranges::any_of(output->kinds, awaited)) {
      return true;
    }
    distribute(*output, std::exchange(outputs[node], &*output));
  }
  return false;
}

void Forecast::supplyFrom(const GlobalState& state) {
  stale_.assign(state.nodes.size(), true);
  supplies_.resize(state.nodes.size());
  for (Mail& supply : supplies_) {
    supply.kinds.clear();
    supply.count = 0;
  }
  for (const Copies& copies : state.soup) {
    if (const std::optional<NodeId> node = nodes_.letter(copies.message).addressee) {
      Mail& supply = supplies_[*node];
      supply.include(copies.message);
      supply.count = saturated(supply.count + (copies.count * (copies.spare + std::uint64_t{1})));
    }
  }
  work_ += 1 + (state.soup.size() / 4);
}

void Forecast::distribute(const Mail& output, const Mail* before) {
  std::vector<NodeId> credited;
  for (const MessageId message : output.kinds) {
    const std::optional<NodeId> node = nodes_.letter(message).addressee;
    if (!node) {
      continue;
    }
    Mail& supply = supplies_[*node];
    const std::uint64_t had = supply.count;
    if (std::ranges::find(credited, *node) == credited.end()) {
      credited.push_back(*node);
      const bool creditedBefore =
          before != nullptr && std::ranges::any_of(before->kinds, [&](MessageId earlier) {
            return nodes_.letter(earlier).addressee == node;
          });
      const std::uint64_t more = output.count - (creditedBefore ? before->count : 0);
      supply.count = output.count == kMany ? kMany : saturated(had + (more * copiesOfSend_));
    }
    if (supply.include(message) || supply.count != had) {
      stale_[*node] = true;
    }
  }
}

const std::optional<Forecast::Mail>& Forecast::outputOf(NodeId node, LocalId state,
                                                        const Mail& supply, Budget& budget) {
  ++work_;
  key_.clear();
  for (const std::uint64_t number : {std::uint64_t{node}, std::uint64_t{state}, supply.count}) {
    packNumber(key_, number);
  }
  for (const MessageId message : supply.kinds) {
    packNumber(key_, message);
  }
  if (const auto known = outputs_.find(key_); known != outputs_.end()) {
    return known->second;
  }
  const std::uint64_t transactions = nodes_.transactions();
  std::optional<Mail> output = search(node, state, supply, budget);
  work_ += (nodes_.transactions() - transactions) * kWorkOfTransaction;
  return outputs_[key_] = std::move(output);
}

std::optional<Forecast::Mail> Forecast::search(NodeId node, LocalId state, const Mail& supply,
                                               Budget& budget) {
  Mail output;
  bool predictable = supply.kinds.size() <= kMaxKinds;
  std::set<Point> seen{{state, supply.count, 0}};
  std::vector<Point> open(seen.begin(), seen.end());
  // A move that fails ends the whole search if it is ever taken, so nothing follows it here.
  const auto follow = [&](std::span<const Transition> moves, Point from) {
    for (const Transition& move : moves) {
      ++work_;
      predictable = predictable && move.settled && move.started.empty();
      const Point to{move.target, from.supplyLeft, saturated(from.sent + move.sent.size())};
      output.count = std::max(output.count, to.sent);
      for (const MessageId message : move.sent) {
        output.include(message);
      }
      if (!move.failure && seen.insert(to).second) {
        open.push_back(to);
      }
    }
  };
  while (!open.empty() && predictable && seen.size() <= kMaxPointsSearched) {
    Point point = open.back();
    open.pop_back();
    const NodeGraph::Vertex& vertex = nodes_.expand(node, point.state, budget);
    follow(vertex.spontaneous, point);
    if (point.supplyLeft == 0) {
      continue;
    }
    point.supplyLeft -= point.supplyLeft == kMany ? 0 : 1;
    for (const MessageId message : supply.kinds) {
      if (vertex.listensFor(nodes_.letter(message))) {
        follow(nodes_.onMessage(node, point.state, message, budget), point);
      }
    }
  }
  return open.empty() && predictable ? std::optional(std::move(output)) : std::nullopt;
}

}  // namespace semlab::aneris
