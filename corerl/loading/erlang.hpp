#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/source/source.hpp"

// The installed Erlang/OTP: where it is, and what its compiler does for us.
namespace semlab::corerl {

struct Installation {
  std::string release;               ///< "25.2.3"
  std::vector<std::string> folders;  ///< The `ebin` folder of each application.

  /// The path of a module's `.beam` file.
  std::optional<std::string> findBeam(const std::string& module) const;
};

/// The OTP that `erl` on PATH belongs to.
std::optional<Installation> findInstallation();

/// Ends the command as unsupported, saying what to install for `purpose`.
[[noreturn]] void needsErlang(std::string_view purpose);

struct CompilerOptions {
  std::vector<std::string> includeFolders;  ///< `-I`
  std::vector<std::string> macros;          ///< `-D`
};

struct Compiled {
  std::string core;
  std::vector<Diagnostic> warnings;
};

/// Runs erlc on `input`, whose decoded text is `source`, and rejects with its errors.
Compiled compileErlang(const Input& input, const SourceFile& source,
                       const CompilerOptions& options);

/// The Core of a `.beam` file, from its debug info.
std::string coreOfBeam(const Input& beam);

/// The same for a library, one function after the other and without annotations. Each has a line
/// of four numbers (1 if exported, arity, bytes of name, bytes of text), then its name and text.
/// Ends the command as unsupported if the file has no debug info.
std::string functionsOfBeam(const Input& beam);

}  // namespace semlab::corerl
