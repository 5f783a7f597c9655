#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "common/system/process.hpp"

namespace semlab::test {

using Words = std::vector<std::string>;

/// Runs the built program, by default from the root of the project.
ProcessResult semlab(Words words, ProcessOptions options = {});

/// Runs a line in Bash, with the built program first on the PATH.
ProcessResult shell(const std::string& line, ProcessOptions options = {});

/// The report under `--format json`. Fails the test unless standard output is exactly one object
/// whose status matches the exit code.
nlohmann::json reportOf(Words words, ProcessOptions options = {});

}  // namespace semlab::test
