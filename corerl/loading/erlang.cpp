#include "corerl/loading/erlang.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "common/step/budget.hpp"

namespace semlab::corerl {
namespace {

namespace fs = std::filesystem;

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

/// One scheduler and a small area for literals keep Erlang far below a 4 GiB address space on any
/// machine. File names and messages are in UTF-8 whatever the locale, unless a name is not.
std::string emulatorFlags(const std::vector<std::string>& command, const ErlangLimits& limits) {
  constexpr std::uint64_t kWordsPerMiB = (1U << 20U) / 8;
  const bool isUtf8 = std::all_of(command.begin(), command.end(),
                                  [](const std::string& word) { return validUtf8(word) == word; });
  const char* inherited = std::getenv("ERL_AFLAGS");
  return fmt::format(
      "ERL_AFLAGS=+S 1:1 +SDcpu 1:1 +SDio 1 +sbwt none +MIscs 128 +Bd {} +hmax {} "
      "-eval io:setopts([{{encoding,{}}}]) {}",
      isUtf8 ? "+fnu" : "+fnl", limits.heapMiB * kWordsPerMiB, isUtf8 ? "unicode" : "latin1",
      inherited != nullptr ? inherited : "");
}

bool ranOutOfMemory(const ProcessResult& result) {
  constexpr std::array kSigns{"maximum heap size reached", "exception exit: killed",
                              "returned:\nkilled", "Cannot allocate", "Cannot reallocate"};
  return result.exitCode != 0 && std::any_of(kSigns.begin(), kSigns.end(), [&](const char* sign) {
           return (result.output + result.errors).find(sign) != std::string::npos;
         });
}

}  // namespace

std::vector<fs::path> entriesOf(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> entries(fs::directory_iterator(folder, error), fs::directory_iterator{});
  std::sort(entries.rbegin(), entries.rend());
  return entries;
}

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
      evaluateInErlang("io:put_chars(code:root_dir()), halt().", "", folder, {}, "finding OTP")
          .output);
}

void needsErlang(std::string_view purpose) {
  throw Inconclusive(Reason::Unsupported, {},
                     fmt::format("{} needs Erlang/OTP, which is not on PATH; on Debian and Ubuntu, "
                                 "install the package erlang-base",
                                 purpose));
}

ProcessResult runErlang(const std::vector<std::string>& command, const TemporaryFolder& folder,
                        const ErlangLimits& limits, std::string_view task) {
  if (!findProgram(command.front())) {
    needsErlang(task);
  }
  ProcessResult result = runProcess(
      command, {.folder = folder.path(),
                .environment = {"ERL_CRASH_DUMP_SECONDS=0", emulatorFlags(command, limits)},
                .seconds = limits.seconds});
  if (Budget::wasInterrupted()) {
    limitReached({}, "interrupted");
  }
  if (result.timedOut) {
    limitReached({}, fmt::format("{} takes Erlang more than {:g} s; --timeout raises the limit",
                                 task, limits.seconds));
  }
  if (ranOutOfMemory(result)) {
    limitReached(
        {}, fmt::format("{} takes Erlang more than {} MiB of heap; --memory raises the limit", task,
                        limits.heapMiB));
  }
  return result;
}

ProcessResult evaluateInErlang(std::string_view expressions, const std::string& argument,
                               const TemporaryFolder& folder, const ErlangLimits& limits,
                               std::string_view task) {
  return runErlang({"erl", "-noshell", "-noinput", "-boot", "no_dot_erlang", "-eval",
                    std::string(expressions), "-extra", argument},
                   folder, limits, task);
}

}  // namespace semlab::corerl
