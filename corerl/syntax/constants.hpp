#pragma once

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// The value of a tuple, list, map or binary whose parts are literals; no term for any other form.
Term constantOf(Heap& heap, const Expr::Form& form);

/// The same for a tuple or list pattern.
Term constantOf(Heap& heap, const Pattern& pattern);

/// The type that the arguments of a segment give: size, unit, kind and flags.
SegmentType segmentTypeOf(const Exprs& arguments, Span span);

}  // namespace semlab::corerl
