#pragma once

#include <string>

#include "aneris/syntax/scope.hpp"

namespace semlab::aneris {

/// A program or module as one self-contained text in the paper's notation, which means the same.
/// The definitions that it needs come first. `forest` holds all its syntax.
std::string translateToCore(const Module& module, const Forest& forest);

}  // namespace semlab::aneris
