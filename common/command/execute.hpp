#pragma once

#include <vector>

#include "common/command/language.hpp"

namespace semlab {

/// One command on one program, however it was asked for: command line, lesson or test.
struct Invocation {
  Command command = Command::Run;
  std::vector<Input> inputs;
  Options options;
};

/// Bad input and limits end in the report; only a bug in semlab is thrown.
Report execute(const Language& language, const Invocation& invocation, Hooks hooks = {});

}  // namespace semlab
