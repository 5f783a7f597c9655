// semlab_fuzz TARGET CORPUS [libFuzzer's options and further folders]; alone, it lists the targets.

#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "common/system/files.hpp"
#include "common/system/threads.hpp"
#include "tests/fuzz/mutate.hpp"
#include "tests/fuzz/targets.hpp"

// NOLINTBEGIN(readability-identifier-naming): these are libFuzzer's names.
extern "C" int LLVMFuzzerRunDriver(int* argc, char*** argv,
                                   int (*feed)(const std::uint8_t*, std::size_t));
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// Mostly slips, and sometimes libFuzzer's own changes of bytes.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  semlab::Random random(seed);
  if (random.below(3) == 0) {
    return LLVMFuzzerMutate(data, size, most);
  }
  char* text = reinterpret_cast<char*>(data);
  return semlab::fuzz::mutate({text, size}, random).copy(text, most);
}
// NOLINTEND(readability-identifier-naming)

namespace semlab::fuzz {
namespace {

const Target* chosen = nullptr;

int feedChosen(const std::uint8_t* data, std::size_t size) {
  chosen->feed({data, data + size});
  return 0;
}

void plantSeeds(const std::filesystem::path& corpus) {
  std::filesystem::create_directories(corpus);
  int number = 0;
  for (const std::string& seed : chosen->seeds()) {
    writeFile(corpus / fmt::format("seed-{}", ++number), seed);
  }
}

/// libFuzzer sees a timeout only if its alarm reaches the thread that it runs on.
void setAlarmMask(int how) {
  sigset_t alarm;
  sigemptyset(&alarm);
  sigaddset(&alarm, SIGALRM);
  pthread_sigmask(how, &alarm, nullptr);
}

int drive(int argc, char** argv) {
  for (const Target& target : targets()) {
    if (argc < 3) {
      fmt::print("{}\n", target.name);
    } else if (target.name == argv[1]) {
      chosen = &target;
    }
  }
  if (chosen == nullptr) {
    return argc > 1 ? EXIT_FAILURE : EXIT_SUCCESS;
  }
  ::setenv("PATH", "", 1);  // No input is to start Erlang.
  setAlarmMask(SIG_BLOCK);
  int status = 0;
  withLargeStack([&] {
    setAlarmMask(SIG_UNBLOCK);
    if (!std::filesystem::is_regular_file(argv[2])) {
      plantSeeds(argv[2]);
    }
    --argc;
    ++argv;
    status = LLVMFuzzerRunDriver(&argc, &argv, feedChosen);
  });
  return status;
}

}  // namespace
}  // namespace semlab::fuzz

int main(int argc, char** argv) { return semlab::fuzz::drive(argc, argv); }
