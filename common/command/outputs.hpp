#pragma once

#include <string>

#include "common/command/execute.hpp"

/// An output file never replaces an input. What the command line names can be refused before the
/// work; the modules that a program loads are known only after it.
namespace semlab {

/// Rejects a `path` that is one of the programs, or a file that an option names for reading.
void refuseToOverwrite(const std::string& path, const Language& language,
                       const Invocation& invocation);
/// Rejects a `path` that is one of the files read.
void refuseToOverwrite(const std::string& path, const Sources& read);
void refuseToOverwrite(const std::string& path, const Input& input);

}  // namespace semlab
