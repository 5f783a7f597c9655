#pragma once

#include <optional>
#include <string>
#include <vector>

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl::testing {

/// The value of every derivation of `|∅, ∅, expr| → v` by Figure 5, as `~w` would write it. This
/// is the relation itself, so there may be any number; nothing if a derivation grows too large or
/// compares what is no integer.
std::optional<std::vector<std::string>> deriveByFigure5(const Expr& expr);

}  // namespace semlab::corerl::testing
