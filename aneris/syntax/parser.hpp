#pragma once

#include "aneris/syntax/scope.hpp"
#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// Finds and reads the module of this name.
using OpenModule = FunctionRef<const Module&(Span name)>;

/// Reads the paper's notation. The names of `outer` are visible in it.
Module parseNotation(const SourceFile& file, Forest& forest, OpenModule open, Scope outer = {});
/// Reads a module in the OCaml subset, and translates it to AnerisLang.
Module parseOcaml(const SourceFile& file, Forest& forest, OpenModule open);

}  // namespace semlab::aneris
