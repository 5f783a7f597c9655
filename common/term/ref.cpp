#include "common/term/ref.hpp"

#include <vector>

namespace semlab {

// Nodes are freed by recursion up to a depth; deeper ones wait for the outermost call.
void Node::destroy() const noexcept {
  constexpr int kMaxDepth = 256;
  static constinit thread_local int depth = 0;
  static constinit thread_local std::vector<const Node*>* waiting = nullptr;

  if (depth == kMaxDepth) {
    waiting->push_back(this);
    return;
  }
  if (depth > 0) {
    ++depth;
    delete this;
    --depth;
    return;
  }
  std::vector<const Node*> deferred;
  waiting = &deferred;
  depth = 1;
  delete this;
  while (!deferred.empty()) {
    const Node* next = deferred.back();
    deferred.pop_back();
    delete next;
  }
  depth = 0;
  waiting = nullptr;
}

}  // namespace semlab
