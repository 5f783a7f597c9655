#pragma once

#include "aneris/semantics/value.hpp"
#include "common/step/budget.hpp"

namespace semlab::aneris {

/// Whether two values are the same term. Closures compare as their syntax after substitution, the
/// names of their binders included. Large values are paid for from `budget`.
bool sameTerm(const Value& a, const Value& b, Budget& budget);

}  // namespace semlab::aneris
