#include "aneris/explore/local_state.hpp"

#include <algorithm>

#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

/// The frames of `whole` from number `first`, whose slots begin at `base`, to number `last`.
Thread framesOf(const Thread& whole, std::size_t first, std::size_t last, std::uint32_t base) {
  Thread piece{.id = whole.id};
  piece.callers.append(std::span(whole.callers).subspan(first, last - first));
  for (const Instruction* call : piece.callers) {
    piece.current.base += call->index;
  }
  const bool innermost = last == whole.callers.size();
  piece.current.at = innermost ? whole.current.at : whole.callers[last];
  piece.height = innermost ? whole.height - base : piece.current.base + piece.current.at->index;
  piece.stack.append(std::span(whole.stack).subspan(base, piece.height));
  return piece;
}

}  // namespace

Continuation::Continuation(const PooledThread& piece, const Continuation* rest, std::uint32_t id)
    : calls(&piece), outer(rest), namer(rest), height(piece.thread.height), number(id) {
  if (outer != nullptr) {
    height += outer->height;
    const std::vector<Value>& names = outer->calls->names;
    if (names.empty() || std::ranges::equal(names, piece.names, {}, &Value::word, &Value::word)) {
      namer = outer->namer;
    }
  }
}

std::vector<const PooledThread*> Continuation::pieces(std::size_t count) const {
  std::vector<const PooledThread*> all;
  for (const Continuation* rest = this; rest != nullptr && all.size() * kCallsInPiece < count;
       rest = rest->outer) {
    all.push_back(rest->calls);
  }
  std::ranges::reverse(all);
  return all;
}

void Continuation::forEachName(FunctionRef<void(const Value&)> visit) const {
  if (namer != nullptr) {
    checkStack();
    namer->forEachName(visit);
  }
  std::ranges::for_each(calls->names, visit);
}

Pause Member::run(std::int64_t& steps, Budget& budget) {
  Thread& running = edit();
  Pause pause = running.run(steps, budget);
  for (; pause == Pause::Finished && outer_ != nullptr; outer_ = outer_->outer) {
    Thread resumed = outer_->calls->thread;
    resumed.id = running.id;
    resumed.complete(running.top());
    running = std::move(resumed);
    pause = running.run(steps, budget);
  }
  return pause;
}

std::vector<Thread> Member::shedOuterCalls() {
  constexpr std::size_t kCalls = Continuation::kCallsInPiece;
  std::vector<Thread> pieces;
  std::size_t first = 0;
  std::uint32_t base = 0;
  for (; own_ && first + kCalls <= own_->callers.size(); first += kCalls) {
    base += pieces.emplace_back(framesOf(*own_, first, first + kCalls - 1, base)).height;
  }
  if (first != 0) {
    own_ = framesOf(*own_, first, own_->callers.size(), base);
  }
  return pieces;
}

Thread Member::withOuterCalls(std::size_t count) const {
  Thread all{.id = thread().id};
  const auto append = [&](const Thread& piece) {
    if (!all.finished()) {
      all.callers.push(all.current.at);
    }
    all.callers.append(piece.callers);
    all.current = {piece.current.at, all.height + piece.current.base};
    all.stack.append(std::span(piece.stack).first(piece.height));
    all.height += piece.height;
  };
  if (outer_ != nullptr) {
    for (const PooledThread* piece : outer_->pieces(count)) {
      append(piece->thread);
    }
  }
  append(thread());
  return all;
}

}  // namespace semlab::aneris
