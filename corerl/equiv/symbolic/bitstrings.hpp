#pragma once

#include "corerl/equiv/symbolic/store.hpp"

// The bit syntax on symbolic values. A bitstring is a chain of fields, like a list.
namespace semlab::corerl::equiv {

Number bitSizeOf(Store& store, Value* bitstring);

/// The first `width` bits as a number. `bitstring` must have that many, and moves past them.
Number takeBits(Store& store, Value*& bitstring, std::size_t width);

/// As `readSegment`: null if the segment does not match, and else `bitstring` moves past it.
Value* matchSegment(Store& store, Value*& bitstring, const SegmentType& type, Value* size);
/// The same for a segment whose size is the literal `all`. A variable that holds that is no size.
Value* matchRest(Store& store, Value*& bitstring, const SegmentType& type);

/// The segment with `rest` after it, or null if fields cannot express that. Raises `badarg`.
Value* prependSegment(Store& store, const SegmentType& type, Value* value, Value* size,
                      Value* rest);

}  // namespace semlab::corerl::equiv
