#include "cli/program/last_words.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <exception>
#include <new>
#include <string>

#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/system/exhaustion.hpp"
#include "common/system/threads.hpp"

namespace semlab::cli {
namespace {

/// Rendered beforehand, since there will be no room to do it then.
struct LastWords {
  std::string results;
  std::string messages;
};

std::array<LastWords, 2> lastWords;  // By what is exhausted.
std::terminate_handler otherwiseTerminate = nullptr;

LastWords lastWordsFor(Exhausted what, bool inJson) {
  Report report;
  report.giveUp({Reason::Limit, {}, std::string(messageFor(what))});
  if (inJson) {
    return {reportAsJson(report), ""};
  }
  LastWords words;
  printReport(report, {[&](std::string_view text) { words.results += text; }},
              {[&](std::string_view text) { words.messages += text; }});
  return words;
}

void sayLastWords(Exhausted what) {
  static std::atomic_flag spoken;
  while (spoken.test_and_set()) {
    ::pause();  // Another thread is ending the process.
  }
  const LastWords& words = lastWords.at(static_cast<std::size_t>(what));
  std::fflush(stdout);
  std::fputs(words.messages.c_str(), stderr);
  std::fputs(words.results.c_str(), stdout);
  std::fflush(stdout);
  ::_exit(static_cast<int>(Status::Inconclusive));
}

/// A destructor that needs memory and gets none comes here.
[[noreturn]] void onTerminate() {
  try {
    if (const std::exception_ptr cause = std::current_exception()) {
      std::rethrow_exception(cause);
    }
  } catch (const std::bad_alloc&) {
    endExhausted(Exhausted::Memory);
  } catch (...) {
    otherwiseTerminate();
  }
  std::abort();
}

}  // namespace

void prepareLastWords(bool inJson) {
  lastWords = {lastWordsFor(Exhausted::Memory, inJson), lastWordsFor(Exhausted::Stack, inJson)};
  onExhaustion(sayLastWords);
  otherwiseTerminate = std::set_terminate(onTerminate);
  catchStackOverflow();
}

}  // namespace semlab::cli
