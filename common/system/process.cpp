#include "common/system/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <thread>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "common/system/files.hpp"

namespace semlab {
namespace {

std::vector<char*> nullTerminated(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& string : strings) {
    pointers.push_back(const_cast<char*>(string.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environmentWith(const std::vector<std::string>& settings) {
  std::vector<std::string> all = settings;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view inherited = *entry;
    const std::string_view name = inherited.substr(0, inherited.find('=') + 1);
    const auto replaces = [&](const std::string& setting) { return setting.starts_with(name); };
    if (std::none_of(settings.begin(), settings.end(), replaces)) {
      all.emplace_back(inherited);
    }
  }
  return all;
}

/// The streams are files, so neither side can block on a full pipe.
pid_t spawn(const std::vector<std::string>& command, const ProcessOptions& options,
            const TemporaryFolder& streams) {
  const std::string input = streams.write("in", options.input);
  const std::string output = streams.write("out", "");
  const std::string errors = streams.write("err", "");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, errors.c_str(), O_WRONLY, 0);
  if (!options.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, options.folder.c_str());
  }
  const std::vector<std::string> environment = environmentWith(options.environment);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, command.front().c_str(), &actions, nullptr,
                   nullTerminated(command).data(), nullTerminated(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    reject({}, fmt::format("cannot run {}: {}", command.front(), lowerCase(std::strerror(error))));
  }
  return child;
}

}  // namespace

std::optional<std::string> findProgram(std::string_view name) {
  const char* path = std::getenv("PATH");
  for (std::string_view rest = path != nullptr ? path : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
    std::string candidate = (std::filesystem::path(folder) / name).string();
    std::error_code ignored;
    if (::access(candidate.c_str(), X_OK) == 0 &&
        std::filesystem::is_regular_file(candidate, ignored)) {
      return candidate;
    }
  }
  return std::nullopt;
}

ProcessResult runProcess(const std::vector<std::string>& command, const ProcessOptions& options) {
  using Clock = std::chrono::steady_clock;
  const TemporaryFolder streams;
  const pid_t child = spawn(command, options, streams);
  const auto deadline = Clock::now() + std::chrono::duration<double>(options.seconds);
  ProcessResult result;
  int status = 0;
  while (::waitpid(child, &status, WNOHANG) == 0) {
    if (Clock::now() > deadline) {
      result.timedOut = true;
      ::kill(child, SIGKILL);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  result.exitCode = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  result.output = readFile(streams.path() + "/out").value_or("");
  result.errors = readFile(streams.path() + "/err").value_or("");
  return result;
}

}  // namespace semlab
