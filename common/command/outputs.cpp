#include "common/command/outputs.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace semlab {
namespace {

void refuseIfSame(const std::string& output, const std::string& input) {
  if (std::error_code absent; std::filesystem::equivalent(output, input, absent) &&
                              std::filesystem::is_regular_file(output, absent)) {
    reject({}, fmt::format("{} is an input, and will not be written over", output));
  }
}

}  // namespace

void refuseToOverwrite(const std::string& path, const Language& language,
                       const Invocation& invocation) {
  for (const Input& input : invocation.inputs) {
    refuseIfSame(path, input.path);
  }
  for (const auto& [name, values] : invocation.options.all()) {
    const OptionSpec* spec = language.findOption(name, invocation.command);
    if (spec != nullptr && spec->namesPath() && name != "witness") {
      for (const std::string& value : values) {
        refuseIfSame(path, value);
      }
    }
  }
}

void refuseToOverwrite(const std::string& path, const Sources& read) {
  for (const std::string& input : read.paths()) {
    refuseIfSame(path, input);
  }
}

void refuseToOverwrite(const std::string& path, const Input& input) {
  refuseIfSame(path, input.path);
}

}  // namespace semlab
