#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "aneris/semantics/node.hpp"

namespace semlab::aneris {

/// A canonical thread, kept once however many states it occurs in.
struct PooledThread {
  Thread thread;
  std::uint32_t number = 0;
  std::vector<Value> names;  ///< The locations and handles on its stack, in the order met.
};

/// A thread of a local state. It stays in the pool until it moves, so a transition costs little
/// for the threads that stand still.
class Member {
 public:
  explicit Member(const PooledThread& pooled) : pooled_(&pooled) {}
  explicit Member(Thread thread) : own_(std::move(thread)) {}

  const Thread& thread() const { return own_ ? *own_ : pooled_->thread; }
  Thread& edit() { return own_ ? *own_ : own_.emplace(pooled_->thread); }
  /// Null once it has been edited.
  const PooledThread* pooled() const { return own_ ? nullptr : pooled_; }

 private:
  const PooledThread* pooled_ = nullptr;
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
