#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// A canonical thread, or some calls of a deep one, kept once however many states it occurs in.
struct PooledThread {
  Thread thread;
  std::uint32_t number = 0;
  std::vector<Value> names;  ///< The locations and handles on its stack, in the order met.
};

/// The outer calls of a deep thread, in pieces that its states share. So a transition costs as much
/// as the calls that it touches, and not as much as the whole stack.
struct Continuation {
  static constexpr std::size_t kCallsInPiece = 64;

  Continuation(const PooledThread& piece, const Continuation* rest, std::uint32_t id);

  /// Those that hold the innermost `count` calls, the outermost first.
  std::vector<const PooledThread*> pieces(std::size_t count = SIZE_MAX) const;
  /// In the order in which a renaming meets them, some more than once.
  void forEachName(FunctionRef<void(const Value&)> visit) const;

  const PooledThread* calls;  ///< Stands at the call whose result it waits for.
  const Continuation* outer;
  const Continuation* namer;  ///< Skips the outer pieces that add no name.
  std::size_t height;         ///< Of all pieces together.
  std::uint32_t number;
};

/// A thread of a local state. It stays in the pool until it moves, so a transition costs little
/// for the threads that stand still.
class Member {
 public:
  explicit Member(const PooledThread& pooled, const Continuation* outer = nullptr)
      : pooled_(&pooled), outer_(outer) {}
  explicit Member(Thread thread) : own_(std::move(thread)) {}

  /// Without the calls of `outer`.
  const Thread& thread() const { return own_ ? *own_ : pooled_->thread; }
  Thread& edit() { return own_ ? *own_ : own_.emplace(pooled_->thread); }
  /// Null once it has been edited.
  const PooledThread* pooled() const { return own_ ? nullptr : pooled_; }
  const Continuation* outer() const { return outer_; }

  /// As `Thread::run`, but returns into the outer calls.
  Pause run(std::int64_t& steps, Budget& budget);
  /// Takes as many whole pieces off the thread as its callers make, and gives the outermost first.
  std::vector<Thread> shedOuterCalls();
  /// For display: the thread with at least `count` of its outer calls, if it has so many.
  Thread withOuterCalls(std::size_t count = SIZE_MAX) const;

 private:
  const PooledThread* pooled_ = nullptr;
  const Continuation* outer_ = nullptr;
  std::optional<Thread> own_;
};

/// A node with its unfinished threads, in the order of their creation. Their numbers are no part of
/// a canonical state: they say only which is the main thread.
struct LocalState {
  NodeState node;
  std::vector<Member> threads;
  std::optional<Value> result;  ///< Of the main thread.
};

}  // namespace semlab::aneris
