#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "common/term/ref.hpp"
#include "common/term/symbol.hpp"

namespace semlab {

/// An immutable ordered map, as a weight-balanced tree. A copy takes constant time and an update
/// logarithmic time, so a scope is left by dropping its map. `Compare` is a three-way comparison.
template <class Key, class Value, class Compare = std::compare_three_way>
class PersistentMap {
 public:
  PersistentMap() = default;

  std::size_t size() const { return sizeOf(root_); }
  bool empty() const { return !root_; }
  bool contains(const Key& key) const { return find(key) != nullptr; }

  /// Null if absent.
  const Value* find(const Key& key) const {
    for (const Tree* tree = root_.get(); tree != nullptr;) {
      const auto order = Compare{}(key, tree->key);
      if (order == 0) {
        return &tree->value;
      }
      tree = order < 0 ? tree->left.get() : tree->right.get();
    }
    return nullptr;
  }

  /// Replaces an earlier binding. Copies of the map keep theirs; nodes that none shares are reused.
  void set(Key key, Value value) { insert(root_, key, value); }
  void erase(const Key& key) {
    if (contains(key)) {
      remove(root_, key);
    }
  }

  /// The binding with the `index`-th least key, from 0.
  std::pair<const Key&, const Value&> at(std::size_t index) const {
    const Tree* tree = root_.get();
    while (index != sizeOf(tree->left)) {
      if (index < sizeOf(tree->left)) {
        tree = tree->left.get();
      } else {
        index -= sizeOf(tree->left) + 1;
        tree = tree->right.get();
      }
    }
    return {tree->key, tree->value};
  }

  /// Calls `visit(key, value)` in key order.
  template <class Visit>
  void forEach(Visit&& visit) const {
    walk(root_.get(), visit);
  }

 private:
  struct Tree final : Node {
    Tree(Key boundKey, Value boundValue) : key(std::move(boundKey)), value(std::move(boundValue)) {}

    std::uint32_t size = 1;
    Key key;
    Value value;
    Ref<Tree> left;
    Ref<Tree> right;
  };
  using Side = Ref<Tree> Tree::*;

  // Adams' parameters: the only integer pair that keeps the tree balanced.
  static constexpr std::size_t kMaxImbalance = 3;
  static constexpr std::size_t kDoubleRotationRatio = 2;

  static std::size_t sizeOf(const Ref<Tree>& tree) { return tree ? tree->size : 0; }
  static std::size_t weight(const Ref<Tree>& tree) { return sizeOf(tree) + 1; }

  static Tree& unshare(Ref<Tree>& tree) {
    if (!tree->unique()) {
      tree = make<Tree>(*tree);
    }
    return *tree;
  }

  static void recount(Tree& tree) {
    tree.size = static_cast<std::uint32_t>(sizeOf(tree.left) + sizeOf(tree.right) + 1);
  }

  static void rotate(Ref<Tree>& tree, Side heavy, Side light) {
    Ref<Tree> child = std::move(unshare(tree).*heavy);
    (*tree).*heavy = std::move(unshare(child).*light);
    recount(*tree);
    (*child).*light = std::move(tree);
    recount(*child);
    tree = std::move(child);
  }

  static void rebalance(Ref<Tree>& tree) {
    const bool leansLeft = weight(tree->left) > weight(tree->right);
    const Side heavy = leansLeft ? &Tree::left : &Tree::right;
    const Side light = leansLeft ? &Tree::right : &Tree::left;
    Ref<Tree>& child = (*tree).*heavy;
    if (weight(child) <= kMaxImbalance * weight((*tree).*light)) {
      recount(*tree);
      return;
    }
    if (weight((*child).*light) >= kDoubleRotationRatio * weight((*child).*heavy)) {
      rotate(child, light, heavy);
    }
    rotate(tree, heavy, light);
  }

  static void insert(Ref<Tree>& tree, Key& key, Value& value) {
    if (!tree) {
      tree = make<Tree>(std::move(key), std::move(value));
      return;
    }
    const auto order = Compare{}(key, tree->key);
    Tree& owned = unshare(tree);
    if (order == 0) {
      owned.value = std::move(value);
      return;
    }
    insert(order < 0 ? owned.left : owned.right, key, value);
    rebalance(tree);
  }

  static void moveLeastInto(Tree& target, Ref<Tree>& tree) {
    if (!tree->left) {
      target.key = tree->key;
      target.value = tree->value;
      tree = tree->right;
      return;
    }
    moveLeastInto(target, unshare(tree).left);
    rebalance(tree);
  }

  static void remove(Ref<Tree>& tree, const Key& key) {
    const auto order = Compare{}(key, tree->key);
    if (order == 0 && !tree->right) {
      tree = tree->left;
      return;
    }
    Tree& owned = unshare(tree);
    if (order == 0) {
      moveLeastInto(owned, owned.right);
    } else {
      remove(order < 0 ? owned.left : owned.right, key);
    }
    rebalance(tree);
  }

  template <class Visit>
  static void walk(const Tree* tree, Visit& visit) {
    for (; tree != nullptr; tree = tree->right.get()) {
      walk(tree->left.get(), visit);
      visit(tree->key, tree->value);
    }
  }

  Ref<Tree> root_;
};

/// Names bound to values: Γ, Δ, σ and typing contexts.
template <class Value>
using Environment = PersistentMap<Symbol, Value>;

}  // namespace semlab
