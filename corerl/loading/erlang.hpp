#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/system/files.hpp"
#include "common/system/process.hpp"

// The installed Erlang/OTP: where it is, and how it is run.
namespace semlab::corerl {

/// What is in `folder`, the last name first; nothing if it cannot be read.
std::vector<std::filesystem::path> entriesOf(const std::filesystem::path& folder);

/// One release of OTP on this machine.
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

/// What one run of Erlang may use.
struct ErlangLimits {
  double seconds = 120;
  std::uint64_t heapMiB = 512;  ///< For each of its processes.
};

/// Runs `erl` or `erlc` in `folder`, which must hold no `.beam` file of a module of OTP: Erlang
/// looks there first. Past the limits it ends the command, with `task` as in "compiling m.erl".
ProcessResult runErlang(const std::vector<std::string>& command, const TemporaryFolder& folder,
                        const ErlangLimits& limits, std::string_view task);

/// The same for `erl -eval`. The expressions find `argument` in `init:get_plain_arguments()`.
ProcessResult evaluateInErlang(std::string_view expressions, const std::string& argument,
                               const TemporaryFolder& folder, const ErlangLimits& limits,
                               std::string_view task);

}  // namespace semlab::corerl
