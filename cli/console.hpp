#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "common/render/text_page.hpp"

namespace semlab::cli {

/// Standard output for results, or the file of `-o`; standard error for messages and progress.
class Console {
 public:
  /// Holds the results back, for `finish` to write them whole.
  void redirect(std::string path) { outputFile_ = std::move(path); }

  TextPage results();
  TextPage messages();
  void write(std::string_view text);
  /// Ends a line of the results that a program left open.
  void endLine();
  /// Shown on a terminal only, a few times a second, until something else is printed.
  void progress(std::string_view line);
  static bool showsProgress();

  /// Drops the held results, so that the file of `-o` stays as it was.
  void abandon();
  /// Rejects if the results could not be written.
  void finish();

 private:
  using Clock = std::chrono::steady_clock;

  void clearProgress();

  std::optional<std::string> outputFile_;
  std::string held_;
  bool lineOpen_ = false;

  std::mutex progressMutex_;
  bool progressShown_ = false;
  Clock::time_point lastProgress_ = Clock::now();
};

}  // namespace semlab::cli
