#pragma once

#include <string>

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl::testing {

/// Every node and field of a tree but its places, in full brackets. It shares no code with the
/// printer, so two trees are the same if their shapes are.
std::string shapeOf(const Expr& expr);

}  // namespace semlab::corerl::testing
