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
/// Running the program's code costs as much as following so many known moves.
constexpr std::size_t kWorkOfNewState = 40;

std::uint64_t saturated(std::uint64_t count) { return std::min(count, kMany); }

/// How far a node has got in a forecast.
struct Point {
  LocalId state = kNotStarted;
  std::uint64_t supplyLeft = 0;
  std::uint64_t sent = 0;

  auto operator<=>(const Point&) const = default;
};

/// Runs one node on every sequence of messages from a supply.
class Rehearsal {
 public:
  Rehearsal(NodeGraph& nodes, NodeId node, const Forecast::Mail& supply, Budget& budget)
      : nodes_(nodes), node_(node), kinds_(supply.kinds), count_(supply.count), budget_(budget) {
    std::ranges::sort(kinds_, [&](MessageId a, MessageId b) { return nodes.precedes(a, b); });
  }

  /// The states from `firstNew` on were unknown before this batch.
  Forecast::Outlook from(LocalId state, LocalId firstNew) {
    predictable_ = kinds_.size() <= kMaxKinds;
    reach({state, count_, 0});
    while (!open_.empty() && predictable_ && seen_.size() <= kMaxPointsSearched) {
      const Point point = open_.back();
      open_.pop_back();
      leave(point);
    }
    const bool known = open_.empty() && predictable_;
    return {known ? std::optional(std::move(output_)) : std::nullopt,
            movesFollowed_ + (statesSeenFrom(firstNew) * kWorkOfNewState)};
  }

 private:
  void reach(Point point) {
    if (seen_.insert(point).second) {
      open_.push_back(point);
    }
  }

  void leave(Point point) {
    const Offers& offers = nodes_.offers(node_, point.state, budget_);
    follow(offers.spontaneous, point);
    if (point.supplyLeft == 0) {
      return;
    }
    point.supplyLeft -= point.supplyLeft == kMany ? 0 : 1;
    for (const MessageId message : kinds_) {
      if (offers.listensFor(nodes_.letter(message))) {
        follow(nodes_.onMessage(node_, point.state, message, budget_), point);
      }
    }
  }

  void follow(std::span<const Transition> moves, Point from) {
    movesFollowed_ += moves.size();
    for (const Transition& move : moves) {
      predictable_ = predictable_ && move.settled && move.started.empty();
      const Point to{move.target, from.supplyLeft, saturated(from.sent + move.sent.size())};
      output_.count = std::max(output_.count, to.sent);
      for (const MessageId message : move.sent) {
        output_.include(message);
      }
      // A move that fails ends the whole search if it is ever taken, so nothing follows it.
      if (!move.failure) {
        reach(to);
      }
    }
  }

  std::size_t statesSeenFrom(LocalId first) const {
    std::size_t count = 0;
    for (auto point = seen_.lower_bound({first}); point != seen_.end(); ++count) {
      point = seen_.lower_bound({point->state + 1});
    }
    return count;
  }

  NodeGraph& nodes_;
  NodeId node_;
  std::vector<MessageId> kinds_;
  std::uint64_t count_;
  Budget& budget_;
  std::set<Point> seen_;
  std::vector<Point> open_;
  Forecast::Mail output_;
  bool predictable_ = true;
  std::size_t movesFollowed_ = 0;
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

void Forecast::beginBatch() {
  for (; shared_.oldOutlooks < shared_.outlooks.size(); ++shared_.oldOutlooks) {
    allowance_.spendOverall(shared_.outlooks[shared_.oldOutlooks].work);
  }
  shared_.oldStates.resize(nodes_.nodeCount());
  for (NodeId node = 0; node < nodes_.nodeCount(); ++node) {
    shared_.oldStates[node] = nodes_.stateCount(node);
  }
}

bool Forecast::mayGetMail(const GlobalState& state, NodeId waiting, Budget& budget) {
  const Offers& frozen = nodes_.offers(waiting, state.nodes[waiting], budget);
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
  allowance_.spend(1 + (state.soup.size() / 4));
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
  allowance_.spend(1);
  key_.clear();
  for (const std::uint64_t number : {std::uint64_t{node}, std::uint64_t{state}, supply.count}) {
    packNumber(key_, number);
  }
  for (const MessageId message : supply.kinds) {
    packNumber(key_, message);
  }
  std::optional<std::uint32_t> id = shared_.outlooks.find(key_);
  if (!id) {
    Outlook found = Rehearsal(nodes_, node, supply, budget).from(state, shared_.oldStates[node]);
    id = shared_.outlooks.intern(key_, [&] { return std::move(found); });
  }
  const Outlook& outlook = shared_.outlooks[*id];
  if (*id >= shared_.oldOutlooks && paidInBlock_.insert(*id).second) {
    allowance_.spendInBlock(outlook.work);
  }
  return outlook.output;
}

}  // namespace semlab::aneris
