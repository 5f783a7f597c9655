#include "corerl/loading/erlang.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <sstream>

#include "common/system/files.hpp"
#include "common/system/process.hpp"
#include "generated/corerl/builtin_files.h"

namespace semlab::corerl {
namespace {

namespace fs = std::filesystem;

/// What is in `folder`, the last name first; nothing if it cannot be read.
std::vector<fs::path> entriesOf(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> entries(fs::directory_iterator(folder, error), fs::directory_iterator{});
  std::sort(entries.rbegin(), entries.rend());
  return entries;
}

std::optional<Installation> installationAt(const fs::path& root) {
  for (const fs::path& release : entriesOf(root / "releases")) {
    if (const std::optional<std::string> version = readFile(release / "OTP_VERSION")) {
      Installation found{version->substr(0, version->find('\n')), {}};
      for (const fs::path& application : entriesOf(root / "lib")) {
        found.folders.push_back(application / "ebin");
      }
      return found;
    }
  }
  return std::nullopt;
}

/// Runs in an empty folder, since Erlang looks for its own modules in the current one first.
ProcessResult evaluateInErlang(std::string_view expressions, const std::string& argument,
                               const TemporaryFolder& folder) {
  return runProcess({"erl", "-noshell", "-noinput", "-boot", "no_dot_erlang", "+sbwt", "none",
                     "-eval", std::string(expressions), "-extra", argument},
                    {.folder = folder.path(), .environment = {"ERL_CRASH_DUMP_SECONDS=0"}});
}

/// The translation, or else why there is none.
struct Translation {
  std::optional<std::string> text;
  std::string problem;
};

Translation translateBeam(const Input& beam, const std::string& form) {
  if (!findProgram("erl")) {
    needsErlang("reading " + beam.name);
  }
  const TemporaryFolder folder;
  folder.write("input.beam", beam.bytes);
  const ProcessResult result =
      evaluateInErlang(*findEmbedded(builtinFiles(), "beam_to_core.eval"), form, folder);
  if (result.exitCode != 0) {
    return {std::nullopt, result.output.substr(0, result.output.find('\n'))};
  }
  return {readFile(folder.path() + "/output.core"), "Erlang wrote no translation"};
}

/// Takes `DIGITS:` from the front of `text`; 0 if it is not there.
int takePosition(std::string_view& text) {
  int number = 0;
  const char* end = text.data() + text.size();
  const char* stop = std::from_chars(&*text.begin(), end, number).ptr;
  if (stop == end || *stop != ':' || number <= 0) {
    return 0;
  }
  text.remove_prefix(static_cast<std::size_t>(stop - text.data()) + 1);
  return number;
}

/// Reads `FILE:LINE:COLUMN: MESSAGE`, where the column or both numbers may be missing.
Diagnostic compilerMessage(std::string_view text, const std::string& path,
                           const SourceFile& source) {
  for (std::size_t colon = 0; (colon = text.find(':', colon)) != std::string_view::npos; ++colon) {
    std::string_view rest = text.substr(colon + 1);
    const int line = takePosition(rest);
    const int column = std::max(1, takePosition(rest));
    if (line == 0 || !rest.starts_with(' ')) {
      continue;
    }
    constexpr std::string_view kWarning = " Warning: ";
    const bool isWarning = rest.starts_with(kWarning);
    Location where{std::string(text.substr(0, colon)), line, column, 1, ""};
    if (std::error_code error; fs::equivalent(where.file, path, error)) {
      where.file = source.name();
      where.lineText = source.lineSpan(line).text();
    }
    return {isWarning ? Severity::Warning : Severity::Error, where,
            std::string(rest.substr(isWarning ? kWarning.size() : 1))};
  }
  return Diagnostic::error({}, std::string(text));
}

std::vector<Diagnostic> compilerMessages(const std::string& output, const std::string& path,
                                         const SourceFile& source) {
  std::vector<Diagnostic> messages;
  std::istringstream lines(output);
  for (std::string text; std::getline(lines, text);) {
    // Lines that start with % quote the source, which our own rendering does too.
    if (!text.empty() && !text.starts_with('%')) {
      messages.push_back(compilerMessage(text, path, source));
    }
  }
  return messages;
}

/// erlc takes only a file whose name ends in `.erl`, and reads a byte-order mark as a stray word.
std::string pathForCompiler(const Input& input, const SourceFile& source,
                            const TemporaryFolder& folder) {
  if (input.path.ends_with(".erl") && input.bytes == source.text()) {
    return fs::absolute(input.path);
  }
  const fs::path name = input.path.empty() ? "input" : fs::path(input.path).stem();
  return folder.write(name.string() + ".erl", source.text());
}

}  // namespace

std::optional<std::string> Installation::findBeam(const std::string& module) const {
  for (const std::string& folder : folders) {
    std::string path = fmt::format("{}/{}.beam", folder, module);
    if (std::error_code error; fs::is_regular_file(path, error)) {
      return path;
    }
  }
  return std::nullopt;
}

std::optional<Installation> findInstallation() {
  const std::optional<std::string> erl = findProgram("erl");
  if (!erl) {
    return std::nullopt;
  }
  std::error_code error;
  if (auto found = installationAt(fs::canonical(*erl, error).parent_path().parent_path())) {
    return found;
  }
  // A version manager puts a script of its own on PATH, so only Erlang itself knows.
  const TemporaryFolder folder;
  return installationAt(
      evaluateInErlang("io:put_chars(code:root_dir()), halt().", "", folder).output);
}

void needsErlang(std::string_view purpose) {
  throw Inconclusive(Reason::Unsupported, {},
                     fmt::format("{} needs Erlang/OTP, which is not on PATH; on Debian and Ubuntu, "
                                 "install the package erlang-base",
                                 purpose));
}

Compiled compileErlang(const Input& input, const SourceFile& source,
                       const CompilerOptions& options) {
  if (!findProgram("erlc")) {
    needsErlang("compiling " + input.name);
  }
  const TemporaryFolder folder;
  const std::string path = pathForCompiler(input, source, folder);
  std::vector<std::string> command{"erlc", "+to_core", "-o", folder.path()};
  for (const std::string& include : options.includeFolders) {
    command.insert(command.end(), {"-I", fs::absolute(include)});
  }
  command.insert(command.end(), {"-I", fs::absolute(fs::path(input.folder()) / "."), "-I",
                                 fs::current_path(), "-pz", fs::current_path()});
  for (const std::string& macro : options.macros) {
    command.push_back("-D" + macro);
  }
  command.push_back(path);
  // erlc cuts its own folder off the front of a path, even in the middle of a name.
  const TemporaryFolder elsewhere;
  const ProcessResult result = runProcess(
      command, {.folder = elsewhere.path(), .environment = {"ERL_CRASH_DUMP_SECONDS=0"}});
  if (result.timedOut) {
    limitReached({}, "erlc did not finish " + input.name + " in two minutes");
  }
  std::vector<Diagnostic> messages = compilerMessages(result.output + result.errors, path, source);
  std::optional<std::string> core =
      readFile(folder.path() / fs::path(path).filename().replace_extension(".core"));
  if (result.exitCode == 0 && core) {
    std::erase_if(messages, [](const Diagnostic& it) { return it.severity != Severity::Warning; });
    return {std::move(*core), std::move(messages)};
  }
  std::erase_if(messages, [](const Diagnostic& it) { return it.severity == Severity::Warning; });
  if (messages.empty()) {
    reject({}, "erlc failed on " + input.name + " without saying why");
  }
  throw Rejected(std::move(messages));
}

std::string coreOfBeam(const Input& beam) {
  Translation translation = translateBeam(beam, "module");
  if (!translation.text) {
    reject({}, fmt::format("cannot read {}: {}", beam.name, translation.problem));
  }
  return std::move(*translation.text);
}

std::string functionsOfBeam(const Input& beam) {
  Translation translation = translateBeam(beam, "functions");
  if (!translation.text) {
    throw Inconclusive(Reason::Unsupported, {},
                       fmt::format("cannot read {}: {}", beam.name, translation.problem));
  }
  return std::move(*translation.text);
}

}  // namespace semlab::corerl
