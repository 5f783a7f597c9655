#pragma once

#include "ivy/link/duties.hpp"

namespace semlab::ivy {

/// The invariants of other isolates, which one isolate may assume at the borders of actions.
class Borrowing {
 public:
  Borrowing(const Directory& directory, const View& view) : directory_(directory), view_(view) {}

  /// `linked` are the invariants of `contents`, and must outlive this.
  void borrow(const Contents& contents, const std::vector<Claim>& linked);

  std::vector<const Claim*> before(ActionId action, Caller caller) const;
  std::vector<const Claim*> after(ActionId action) const;

 private:
  struct Borrowed {
    const Claim* claim = nullptr;
    bool declaredEarlier = false;  // Than any of ours, so it cannot depend on them.
    const View* owner = nullptr;   // Null for the program as a whole.
  };

  bool isRestoredBy(ActionId action, const Borrowed& borrowed) const;

  const Directory& directory_;
  const View& view_;
  std::vector<Borrowed> borrowed_;
};

}  // namespace semlab::ivy
