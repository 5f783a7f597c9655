#pragma once

#include <string>
#include <vector>

#include "aneris/syntax/scope.hpp"
#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// The modules that a file can open.
struct Library {
  /// Finds and reads the module of this name.
  FunctionRef<const Module&(Span name)> open;
  /// The built-in modules that define a name.
  FunctionRef<std::vector<std::string>(Symbol name)> homesOf;
};

/// Reads the paper's notation. The names of `outer` are visible in it.
Module parseNotation(const SourceFile& file, Forest& forest, Library library, Scope outer = {});
/// Reads a module in the OCaml subset, and translates it to AnerisLang.
Module parseOcaml(const SourceFile& file, Forest& forest, Library library);

}  // namespace semlab::aneris
