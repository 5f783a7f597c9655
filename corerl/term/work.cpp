#include "corerl/term/work.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kMostParts = 500'000'000;

/// Measures a term in time that grows with its distinct nodes, of which it looks at only so many.
class Unfolding {
 public:
  std::size_t leastPartsOf(Term term) {
    if (!term.isCons() && !term.isTuple() && !term.isMap()) {
      return 1;
    }
    if (const auto found = known_.find(term.bits()); found != known_.end()) {
      return found->second;
    }
    if (known_.size() == kMostNodes) {
      return 1;
    }
    checkStack();
    std::size_t& parts = known_[term.bits()] = term.isTuple() ? 1 : 0;
    for (const Term part : partsOf(term)) {
      parts = std::min(parts + leastPartsOf(part), kMostParts + 1);
    }
    return parts;
  }

 private:
  static constexpr std::size_t kMostNodes = 100'000;

  /// Of a node of a map, all but its size.
  static Terms partsOf(Term node) {
    return node.isCons() ? Terms(node.cells(), 2) : node.elements().subspan(node.isMap() ? 1 : 0);
  }

  std::unordered_map<Word, std::size_t> known_;
};

}  // namespace

WorkWatch::WorkWatch(FunctionRef<void()> look)
    : look_(look), outer_(std::exchange(innermost, this)) {}

WorkWatch::~WorkWatch() { innermost = outer_; }

void WorkWatch::lookNow() {
  constexpr std::int64_t kWordsBetweenLooks = 30'000;
  untilLook = kWordsBetweenLooks;
  if (innermost != nullptr) {
    innermost->look_();
  }
}

void Walk::check() {
  if (parts_ > kMostParts || Unfolding().leastPartsOf(whole_) > kMostParts) {
    limitReached({}, fmt::format("a term that shares its parts unfolds to more than {} million",
                                 kMostParts / 1'000'000));
  }
  checkAt_ = kMostParts;
}

}  // namespace semlab::corerl
