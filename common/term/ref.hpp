#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "common/term/pool.hpp"

namespace semlab {

/// Base of immutable shared nodes. They are pooled and reference counted, and a chain of any length
/// is freed in bounded stack. Counts are not atomic: a node belongs to one thread at a time.
class Node {
 public:
  Node() = default;
  /// A copy is a new node that nothing refers to yet.
  Node(const Node& /*other*/) {}
  Node& operator=(const Node&) = delete;
  virtual ~Node() = default;

  static void* operator new(std::size_t bytes) { return pool::allocate(bytes); }
  static void operator delete(void* memory, std::size_t bytes) { pool::free(memory, bytes); }

  void retain() const { ++references_; }
  void release() const {
    if (--references_ == 0) {
      destroy();
    }
  }
  /// With one owner, a node may be updated in place.
  bool unique() const { return references_ == 1; }

 private:
  void destroy() const noexcept;

  mutable std::uint32_t references_ = 0;
};

/// A node that computes its structural hash once, when it is made.
class HashedNode : public Node {
 public:
  explicit HashedNode(std::uint64_t hash) : hash_(hash) {}
  std::uint64_t hash() const { return hash_; }

 private:
  std::uint64_t hash_;
};

/// An owning pointer to a Node; `T` may be incomplete where the Ref is declared. `==` is identity.
template <class T>
class Ref {
 public:
  Ref() = default;
  Ref(std::nullptr_t) {}
  explicit Ref(T* node) : node_(node) { retain(); }
  Ref(const Ref& other) : node_(other.node_) { retain(); }
  Ref(Ref&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  template <class U>
    requires(!std::same_as<U, T> && std::convertible_to<U*, T*>)
  Ref(const Ref<U>& other) : Ref(other.get()) {}
  Ref& operator=(Ref other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Ref() {
    if (node_ != nullptr) {
      node_->release();
    }
  }

  T* get() const { return static_cast<T*>(const_cast<Node*>(node_)); }
  T* operator->() const { return get(); }
  T& operator*() const { return *get(); }
  explicit operator bool() const { return node_ != nullptr; }
  friend bool operator==(const Ref& a, const Ref& b) { return a.node_ == b.node_; }

 private:
  void retain() const {
    if (node_ != nullptr) {
      node_->retain();
    }
  }

  const Node* node_ = nullptr;
};

template <class T, class... Arguments>
Ref<T> make(Arguments&&... arguments) {
  return Ref<T>(new T(std::forward<Arguments>(arguments)...));
}

}  // namespace semlab
