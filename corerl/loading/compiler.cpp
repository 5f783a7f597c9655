#include "corerl/loading/compiler.hpp"

#include "corerl/loading/compiler_messages.hpp"
#include "corerl/loading/erlang_files.hpp"
#include "corerl/loading/erlang_nesting.hpp"

namespace semlab::corerl {
namespace {

std::string erlangString(std::string_view text) {
  std::string quoted = "\"";
  for (const char character : text) {
    quoted += character == '"' || character == '\\' ? "\\" : "";
    quoted += character;
  }
  return quoted + '"';
}

std::vector<std::string> erlcCommand(const ErlangFiles& files, const CompilerOptions& options,
                                     const TemporaryFolder& output) {
  std::vector<std::string> command{"erlc", "-o", output.path(), "-pz",
                                   std::filesystem::current_path()};
  for (const std::filesystem::path& folder : files.toSearch()) {
    command.insert(command.end(), {"-I", folder});
  }
  for (const std::string& macro : options.macros) {
    command.push_back("-D" + macro);
  }
  command.insert(command.end(), {"+to_core", "+{source," + erlangString(files.nameOfModule()) + "}",
                                 files.toCompile()});
  return command;
}

}  // namespace

Compiled compileErlang(const Input& input, const SourceFile& source,
                       const CompilerOptions& options) {
  checkNestingForErlc(source, options.limits);
  const ErlangFiles files(input, source, options.includeFolders);
  const TemporaryFolder output;
  // erlc cuts its own folder off the front of a path, even in the middle of a name.
  const TemporaryFolder elsewhere;
  const ProcessResult result = runErlang(erlcCommand(files, options, output), elsewhere,
                                         options.limits, "compiling " + input.name);
  const std::string said = result.output + result.errors;
  std::optional<std::string> core =
      readFile(output.path() / files.toCompile().filename().replace_extension(".core"));
  if (result.exitCode == 0 && core) {
    return {std::move(*core), compilerMessages(said, files, Severity::Warning)};
  }
  std::vector<Diagnostic> errors = compilerMessages(said, files, Severity::Error);
  if (errors.empty()) {
    reject({}, "erlc failed on " + input.name + " without saying why");
  }
  throw Rejected(std::move(errors));
}

}  // namespace semlab::corerl
