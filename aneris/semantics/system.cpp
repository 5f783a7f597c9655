#include "aneris/semantics/system.hpp"

#include <algorithm>
#include <utility>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "common/display/layout.hpp"

namespace semlab::aneris {
namespace {

// A seeded run loses or duplicates one message in so many, if it may.
constexpr std::uint64_t kOddsOfLoss = 5;
constexpr std::uint64_t kOddsOfDuplicate = 3;
/// A backlog counts up to here, so that the other threads always keep a share of the turns.
constexpr std::size_t kMaxBacklog = 32;

}  // namespace

System::System(const Code& code, Faults faults, Thread main)
    : code_(code), faults_(faults), nodes_(code.nodeCount()) {
  for (NodeId id = 0; id < nodes_.size(); ++id) {
    nodes_[id].id = id;
  }
  admit(std::move(main));
}

std::uint64_t System::numberOf(Action action) const {
  const std::size_t messages = soup_.deliverable().size();
  switch (action.kind) {
    case Action::Kind::Turn: return action.index;
    case Action::Kind::Deliver: return ready_.size() + action.index;
    case Action::Kind::Drop: return ready_.size() + messages + action.index;
    default: return ready_.size() + (messages * (faults_.drop ? 2 : 1)) + action.index;
  }
}

Action System::action(std::uint64_t number) const {
  for (const auto kind : {Action::Kind::Duplicate, Action::Kind::Drop, Action::Kind::Deliver}) {
    if (const std::uint64_t first = numberOf({kind, 0}); number >= first) {
      return {kind, number - first};
    }
  }
  return {Action::Kind::Turn, number};
}

std::string System::describe(Action action) const {
  if (action.kind == Action::Kind::Turn) {
    const Thread& thread = ready(action.index);
    return nameOf(thread.id, code_) + ": " +
           renderExcerpt(thread.finished() ? showThread(thread) : showRedex(thread));
  }
  const std::string message = renderExcerpt(showMessage(soup_.deliverable()[action.index].message));
  if (action.kind == Action::Kind::Deliver) {
    return "deliver " + message;
  }
  return (action.kind == Action::Kind::Drop ? "lose " : "duplicate ") + message;
}

Action System::draw(Random& random) const {
  if (const std::uint64_t backlog = backlogOfLatest(); backlog > 1 && !random.oneIn(backlog)) {
    return {Action::Kind::Turn, *latest_};
  }
  const Action drawn = action(random.below(ready_.size() + soup_.deliverable().size()));
  if (drawn.kind == Action::Kind::Turn) {
    return drawn;
  }
  if (drawn.index < soup_.duplicable() && random.oneIn(kOddsOfDuplicate)) {
    return {Action::Kind::Duplicate, drawn.index};
  }
  return faults_.drop && random.oneIn(kOddsOfLoss) ? Action{Action::Kind::Drop, drawn.index}
                                                   : drawn;
}

void System::stepNetwork(Action action) {
  latest_.reset();
  if (action.kind == Action::Kind::Duplicate) {
    soup_.duplicate(action.index);
    return;
  }
  Soup::Copy copy = soup_.remove(action.index);
  if (action.kind == Action::Kind::Deliver) {
    nodes_[copy.socket.node()].sockets[copy.socket.index()].buffer.push_back(
        std::move(copy.message));
    wake(copy.socket);
  }
}

Effect System::stepThread(std::size_t index, Draw draw, Budget& budget) {
  Thread& thread = ready(index);
  NodeState& node = nodes_[thread.id.node];
  const Value socket = thread.redex().form > Form::Socket ? thread.operands()[0] : Value();
  Effect effect = performEffect(thread, node, draw, budget);
  latest_ = index;
  switch (effect.rule) {
    case RuleId::Fork:
    case RuleId::AssignNewIp: admit(std::move(*effect.spawned)); break;
    case RuleId::SocketBind: soup_.bind(*node.sockets[socket.index()].address, socket); break;
    case RuleId::SendMessage: soup_.add(*effect.message, faults_.duplicates); break;
    case RuleId::ReceiveEmptyBlocking: blocked_[socket.word()].push_back(takeReady(index)); break;
    case RuleId::ReceiveSomeMessage: ready_[index]->inbox = socket.index(); break;
    case RuleId::SetNonBlocking: wake(socket); break;
    default: break;
  }
  return effect;
}

void System::retire(std::size_t index) {
  const std::unique_ptr<Runner> runner = takeReady(index);
  if (runner->thread.id.isMain()) {
    result_ = runner->thread.top();
  }
}

std::vector<const Thread*> System::threads() const {
  std::vector<const Thread*> all;
  all.reserve(ready_.size());
  for (const auto& runner : ready_) {
    all.push_back(&runner->thread);
  }
  for (const auto& [socket, waiting] : blocked_) {
    for (const auto& runner : waiting) {
      all.push_back(&runner->thread);
    }
  }
  std::ranges::sort(
      all, {}, [](const Thread* thread) { return std::pair(thread->id.node, thread->id.number); });
  return all;
}

Doc System::show() const {
  const std::vector<const Thread*> all = threads();
  std::vector<Doc> nodes;
  for (const NodeState& node : nodes_) {
    if (nodes_[kSystemNode].hasStarted(node.id)) {
      const auto own = std::ranges::equal_range(
          all, node.id, {}, [](const Thread* thread) { return thread->id.node; });
      nodes.push_back(showNode(node, {own.begin(), own.end()}, code_));
    }
  }
  std::vector<const Message*> inTransit;
  for (const Soup::Copy* copy : soup_.copies()) {
    inTransit.push_back(&copy->message);
  }
  return showSystem(std::move(nodes), result_, inTransit);
}

void System::admit(Thread thread) {
  ready_.push_back(std::make_unique<Runner>(Runner{std::move(thread)}));
}

std::unique_ptr<System::Runner> System::takeReady(std::size_t index) {
  latest_.reset();
  std::swap(ready_[index], ready_.back());
  std::unique_ptr<Runner> runner = std::move(ready_.back());
  ready_.pop_back();
  return runner;
}

std::uint64_t System::backlogOfLatest() const {
  if (!latest_ || !ready_[*latest_]->inbox) {
    return 0;
  }
  const Runner& runner = *ready_[*latest_];
  return std::min(nodes_[runner.thread.id.node].sockets[*runner.inbox].buffer.size(), kMaxBacklog);
}

void System::wake(const Value& socket) {
  if (const auto found = blocked_.find(socket.word()); found != blocked_.end()) {
    for (auto& runner : found->second) {
      ready_.push_back(std::move(runner));
    }
    found->second.clear();
  }
}

}  // namespace semlab::aneris
