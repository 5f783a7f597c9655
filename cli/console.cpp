#include "cli/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "common/system/files.hpp"

namespace semlab::cli {
namespace {

std::string environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool isCapableTerminal(int descriptor) {
  return ::isatty(descriptor) != 0 && environmentVariable("TERM") != "dumb";
}

bool wantsColour(int descriptor) {
  return isCapableTerminal(descriptor) && environmentVariable("NO_COLOR").empty();
}

std::size_t columnsOf(int descriptor) {
  constexpr std::size_t kNarrowest = 40;
  constexpr std::size_t kWidest = 1000;
  std::size_t columns = std::strtoul(environmentVariable("COLUMNS").c_str(), nullptr, 10);
  if (winsize size{}; columns == 0 && ::ioctl(descriptor, TIOCGWINSZ, &size) == 0) {
    columns = size.ws_col;
  }
  return columns == 0 ? kDefaultWidth : std::clamp(columns, kNarrowest, kWidest);
}

void put(std::FILE* stream, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stream);
}

}  // namespace

TextPage Console::results() {
  const int descriptor = outputFile_ ? -1 : STDOUT_FILENO;
  return {[this](std::string_view text) { write(text); }, columnsOf(descriptor),
          wantsColour(descriptor)};
}

TextPage Console::messages() {
  const auto afterResults = [this](std::string_view text) {
    clearProgress();
    std::fflush(stdout);
    put(stderr, text);
  };
  return {afterResults, columnsOf(STDERR_FILENO), wantsColour(STDERR_FILENO)};
}

void Console::write(std::string_view text) {
  if (text.empty()) {
    return;
  }
  lineOpen_ = text.back() != '\n';
  if (outputFile_) {
    held_ += text;
  } else {
    clearProgress();
    put(stdout, text);
  }
}

void Console::endLine() { write(lineOpen_ ? "\n" : ""); }

bool Console::showsProgress() { return isCapableTerminal(STDERR_FILENO); }

void Console::progress(std::string_view line) {
  constexpr std::chrono::milliseconds kInterval{250};
  const std::lock_guard lock(progressMutex_);
  if (Clock::now() - lastProgress_ < kInterval) {
    return;
  }
  lastProgress_ = Clock::now();
  if (showsProgress()) {
    put(stderr, "\r\x1b[K" + std::string(firstCharacters(line, columnsOf(STDERR_FILENO) - 1)));
    progressShown_ = true;
  }
}

void Console::clearProgress() {
  const std::lock_guard lock(progressMutex_);
  if (progressShown_) {
    put(stderr, "\r\x1b[K");
    progressShown_ = false;
  }
}

void Console::abandon() {
  outputFile_.reset();
  held_.clear();
}

void Console::finish() {
  clearProgress();
  if (outputFile_) {
    writeFile(*outputFile_, held_);
  } else if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    reject({}, "cannot write to standard output: " + lowerCase(std::strerror(errno)));
  }
}

}  // namespace semlab::cli
