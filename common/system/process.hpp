#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace semlab {

/// The path of an executable on PATH.
std::optional<std::string> findProgram(std::string_view name);

/// How another program ended, and what it wrote.
struct ProcessResult {
  int exitCode = 0;  ///< 128 + N after signal N.
  bool timedOut = false;
  std::string output;
  std::string errors;
};

struct ProcessOptions {
  std::string input;
  std::string folder;                    ///< Empty for the current one.
  std::vector<std::string> environment;  ///< NAME=VALUE, on top of our own.
  double seconds = 120;
};

/// Runs `command[0]`, looked up on PATH, with no shell in between. Rejects if it cannot be started.
ProcessResult runProcess(const std::vector<std::string>& command,
                         const ProcessOptions& options = {});

}  // namespace semlab
