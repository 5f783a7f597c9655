#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "common/display/doc.hpp"
#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

inline constexpr std::size_t kWholeExpression = std::numeric_limits<std::size_t>::max();

/// Core Erlang that reads back as the same tree. Past `budget` nodes, what is left stands as "…".
Doc printExpression(const Expr& expr, std::size_t budget = kWholeExpression);
/// One pattern, or several between angle brackets.
Doc printPatterns(const std::vector<Pattern*>& patterns);
/// One item, or several between angle brackets.
Doc printValueList(const std::vector<Doc>& items);

}  // namespace semlab::corerl
