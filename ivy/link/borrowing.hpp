#pragma once

#include "ivy/link/duties.hpp"

namespace semlab::ivy {

/// The invariants of other isolates, which one isolate may assume at the borders of actions.
class Borrowing {
 public:
  Borrowing() = default;
  /// `invariants` are those that `view` sees, linked. They must outlive this.
  Borrowing(const Model& model, const View& view, const std::vector<Claim>& invariants);

  std::vector<const Claim*> before(ActionId action, Caller caller) const;
  std::vector<const Claim*> after(ActionId action) const;

 private:
  struct Borrowed {
    const Claim* claim = nullptr;
    bool declaredEarlier = false;  // Than any of ours, so it cannot depend on them.
    std::set<ActionId> restoredBy;
  };

  std::vector<Borrowed> borrowed_;
  std::set<ActionId> boundary_;
};

}  // namespace semlab::ivy
