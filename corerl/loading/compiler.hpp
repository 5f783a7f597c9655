#pragma once

#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "corerl/loading/erlang.hpp"

namespace semlab::corerl {

/// What is passed on to erlc.
struct CompilerOptions {
  std::vector<std::string> includeFolders;  ///< `-I`
  std::vector<std::string> macros;          ///< `-D`
  ErlangLimits limits;
};

/// The Core Erlang of a module, and what erlc had to say about it.
struct Compiled {
  std::string core;
  std::vector<Diagnostic> warnings;
};

/// Runs erlc on `input`, whose decoded text is `source`, and rejects with its errors.
Compiled compileErlang(const Input& input, const SourceFile& source,
                       const CompilerOptions& options);

}  // namespace semlab::corerl
