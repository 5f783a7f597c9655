#pragma once

#include "ivy/elaborate/workshop.hpp"

namespace semlab::ivy {

/// Enters the types, symbols and action headings of `declarations` in the model, and gives their
/// names a meaning. Bodies and formulas can then be read in any order.
void declareSignature(const std::vector<Placed>& declarations, Workshop& workshop);

/// A decimal, hexadecimal, octal or binary numeral that fits a Value.
Value numberIn(const std::string& numeral, Span span);

}  // namespace semlab::ivy
