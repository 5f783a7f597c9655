#include "ivy/link/borrowing.hpp"

#include <algorithm>

namespace semlab::ivy {
namespace {

/// The actions after which the isolate that owns the invariant `name` has it hold again.
std::set<ActionId> restorersOf(const Model& model, std::string name) {
  for (; name != "this"; name = parentName(name)) {
    for (const Isolate& isolate : model.isolates) {
      if (std::count(isolate.verified.begin(), isolate.verified.end(), name) != 0) {
        return boundaryOf(model, View(model, isolate));
      }
    }
  }
  return {model.exports.begin(), model.exports.end()};
}

}  // namespace

Borrowing::Borrowing(const Model& model, const View& view, const std::vector<Claim>& invariants) {
  if (view.isWhole()) {
    return;
  }
  bool beforeOurs = true;
  auto claim = invariants.begin();
  for (const NamedClaim& invariant : model.invariants) {
    if (!view.sees(invariant.name)) {
      continue;
    }
    beforeOurs = beforeOurs && claim->assumed;
    if (claim->assumed && claim->usable) {
      borrowed_.push_back({&*claim, beforeOurs, restorersOf(model, invariant.name)});
    }
    ++claim;
  }
  boundary_ = boundaryOf(model, view);
}

std::vector<const Claim*> Borrowing::before(ActionId action, Caller caller) const {
  std::vector<const Claim*> claims;
  for (const Borrowed& borrowed : borrowed_) {
    if (boundary_.contains(action) && caller == Caller::Inside) {
      claims.push_back(borrowed.claim);
    }
  }
  return claims;
}

std::vector<const Claim*> Borrowing::after(ActionId action) const {
  std::vector<const Claim*> claims;
  for (const Borrowed& borrowed : borrowed_) {
    if (boundary_.contains(action) ? borrowed.declaredEarlier
                                   : borrowed.restoredBy.contains(action)) {
      claims.push_back(borrowed.claim);
    }
  }
  return claims;
}

}  // namespace semlab::ivy
