#pragma once

#include <string>

#include "ivy/syntax/tree.hpp"

namespace semlab::ivy {

/// A text that reads as `file`, with no more parentheses than its dialect needs. What the tree only
/// names, such as a proof or native code, is written as the shortest thing of that name.
std::string printSurface(const tree::File& file);

}  // namespace semlab::ivy
