#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <utility>

#include "common/system/blocks.hpp"

namespace semlab::aneris {

/// A vector of items that may be moved as bytes. It grows without copying them, so a deep recursion
/// touches half the memory that it would with a `std::vector`.
template <class T>
class Stack {
 public:
  Stack() = default;
  Stack(const Stack& other) { append(other); }
  Stack(Stack&& other) noexcept { swap(other); }
  Stack& operator=(Stack other) noexcept {
    swap(other);
    return *this;
  }
  ~Stack() {
    std::destroy(begin_, end_);
    std::free(static_cast<void*>(begin_));
  }

  bool empty() const { return begin_ == end_; }
  std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
  T* begin() { return begin_; }
  T* end() { return end_; }
  const T* begin() const { return begin_; }
  const T* end() const { return end_; }
  T& operator[](std::size_t index) { return begin_[index]; }
  const T& operator[](std::size_t index) const { return begin_[index]; }

  [[gnu::always_inline]] void push(T item) {
    if (end_ == limit_) [[unlikely]] {
      reserve(std::max(kLeastPushed, size() * 2));
    }
    std::construct_at(end_++, std::move(item));
  }
  [[gnu::always_inline]] T pop() { return std::move(*--end_); }

  void append(std::span<const T> items) {
    if (items.size() > static_cast<std::size_t>(limit_ - end_)) {
      reserve(std::max(size() + items.size(), size() * 2));
    }
    end_ = std::uninitialized_copy(items.begin(), items.end(), end_);
  }

  void resize(std::size_t count) {
    if (count < size()) {
      std::destroy(begin_ + count, end_);
    } else {
      reserve(count);
      std::uninitialized_value_construct(end_, begin_ + count);
    }
    end_ = begin_ + count;
  }

 private:
  static constexpr std::size_t kLeastPushed = 4;

  void swap(Stack& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  [[gnu::noinline]] void reserve(std::size_t count) {
    if (count > static_cast<std::size_t>(limit_ - begin_)) {
      const std::size_t used = size();
      // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers
      begin_ = static_cast<T*>(blocks::resize(static_cast<void*>(begin_), count * sizeof(T)));
      end_ = begin_ + used;
      limit_ = begin_ + count;
    }
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace semlab::aneris
