#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>

namespace semlab::aneris {

/// Rations work that costs time and may save none: it goes on while it keeps earning itself back.
///
/// Before each batch of states, what all threads have earned and spent is divided among its blocks.
/// So whether a state gets the work does not depend on the thread to which its block falls.
class Allowance {
 public:
  /// Each has a cache line to itself.
  struct alignas(64) Account {
    std::int64_t balance = 0;
  };

  struct Shared {
    std::deque<Account> accounts;  ///< One for each thread.
    std::int64_t perBlock = 0;
  };

  explicit Allowance(Shared& shared) : shared_(shared), account_(shared.accounts.emplace_back()) {}

  void divideAmong(std::size_t blocks) {
    std::int64_t total = kGranted;
    for (const Account& account : shared_.accounts) {
      total += account.balance;
    }
    shared_.perBlock = total / static_cast<std::int64_t>(blocks);
  }
  void beginBlock() { left_ = shared_.perBlock; }

  bool usedUp() const { return left_ < 0; }
  void earn(std::size_t work) {
    left_ += static_cast<std::int64_t>(work);
    account_.balance += static_cast<std::int64_t>(work);
  }
  void spend(std::size_t work) {
    spendInBlock(work);
    spendOverall(work);
  }
  /// Work that serves several blocks of a batch counts against each of them, but once overall.
  void spendInBlock(std::size_t work) { left_ -= static_cast<std::int64_t>(work); }
  void spendOverall(std::size_t work) { account_.balance -= static_cast<std::int64_t>(work); }

 private:
  static constexpr std::int64_t kGranted = 500'000;

  Shared& shared_;
  Account& account_;
  std::int64_t left_ = 0;
};

}  // namespace semlab::aneris
