#include "ivy/link/borrowing.hpp"

#include <algorithm>

namespace semlab::ivy {
namespace {

const View* ownerOf(const Directory& directory, const std::string& invariant) {
  return directory.isolateAround(invariant, [&](const View& view) {
    const std::vector<std::string>& objects = view.isolate().verified;
    return std::any_of(objects.begin(), objects.end(), [&](const std::string& object) {
      return invariant == object || invariant.starts_with(object + '.');
    });
  });
}

}  // namespace

void Borrowing::borrow(const Contents& contents, const std::vector<Claim>& linked) {
  bool beforeOurs = true;
  for (std::size_t index = 0; index < linked.size() && !view_.isWhole(); ++index) {
    const Claim& claim = linked[index];
    beforeOurs = beforeOurs && claim.assumed;
    if (claim.assumed && claim.usable) {
      borrowed_.push_back(
          {&claim, beforeOurs, ownerOf(directory_, contents.invariants[index]->name)});
    }
  }
}

/// Whether the owner of an invariant has it hold again after `action`.
bool Borrowing::isRestoredBy(ActionId action, const Borrowed& borrowed) const {
  return borrowed.owner != nullptr ? isOnBoundary(directory_, *borrowed.owner, action)
                                   : directory_.isExported(action);
}

std::vector<const Claim*> Borrowing::before(ActionId action, Caller caller) const {
  std::vector<const Claim*> claims;
  for (const Borrowed& borrowed : borrowed_) {
    if (caller == Caller::Inside && isOnBoundary(directory_, view_, action)) {
      claims.push_back(borrowed.claim);
    }
  }
  return claims;
}

std::vector<const Claim*> Borrowing::after(ActionId action) const {
  std::vector<const Claim*> claims;
  for (const Borrowed& borrowed : borrowed_) {
    if (isOnBoundary(directory_, view_, action) ? borrowed.declaredEarlier
                                                : isRestoredBy(action, borrowed)) {
      claims.push_back(borrowed.claim);
    }
  }
  return claims;
}

}  // namespace semlab::ivy
