#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <cstring>
#include <filesystem>

#include "common/report/report.hpp"
#include "common/source/diagnostic.hpp"
#include "common/step/budget.hpp"
#include "common/system/blocks.hpp"
#include "common/system/exhaustion.hpp"
#include "common/system/files.hpp"
#include "common/system/memory.hpp"
#include "common/system/process.hpp"
#include "common/system/threads.hpp"
#include "common/system/watchdog.hpp"

namespace semlab {
namespace {

std::size_t descend(std::size_t depth) {
  checkStack();
  return depth == 0 ? 0 : descend(depth - 1) ^ descend(0);
}

std::size_t descendBlindly(std::size_t depth) {
  return depth == 0 ? 0 : descendBlindly(depth - 1) ^ descendBlindly(0);
}

}  // namespace

TEST_CASE("a file is replaced whole, and a failure leaves nothing behind") {
  const TemporaryFolder folder;
  const std::string path = folder.write("a.txt", "old");
  writeFile(path, "new");
  CHECK(readFile(path) == "new");
  CHECK_THROWS_WITH(writeFile(folder.path() + "/none/b.txt", "x"), Catch::Contains("no such file"));
  CHECK_THROWS_WITH(writeFile("/dev/full", "x"), Catch::Contains("no space left"));
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("a replaced file keeps its permissions") {
  namespace fs = std::filesystem;
  const TemporaryFolder folder;
  const std::string path = folder.write("a.txt", "old");
  fs::permissions(path, fs::perms::owner_all);
  writeFile(path, "new");
  CHECK(fs::status(path).permissions() == fs::perms::owner_all);
}

TEST_CASE("the memory ceiling refuses what would pass it, while the first command runs") {
  constexpr std::size_t kGiB = std::size_t{1} << 30U;
  CHECK_NOTHROW(MemoryCeiling::admit(100 * kGiB));
  {
    const MemoryCeiling outer(4096);
    const MemoryCeiling inner(1);
    CHECK_NOTHROW(MemoryCeiling::admit(4 * kGiB));
    CHECK_THROWS_AS(MemoryCeiling::admit(7 * kGiB), CeilingReached);
  }
  CHECK_NOTHROW(MemoryCeiling::admit(100 * kGiB));
}

TEST_CASE("a block keeps its content as it grows, also when growing is refused") {
  constexpr std::size_t kMiB = std::size_t{1} << 20U;
  const MemoryCeiling ceiling(4096);
  void* block = blocks::allocate(sizeof "kept");
  std::memcpy(block, "kept", sizeof "kept");
  for (const std::size_t bytes : {kMiB, 8 * kMiB, 64 * kMiB}) {
    block = blocks::resize(block, bytes);
  }
  CHECK_THROWS_AS(blocks::resize(block, 7000 * kMiB), CeilingReached);
  CHECK(std::string_view(static_cast<const char*>(block)) == "kept");
  std::free(block);
}

TEST_CASE("work that allocates and pays no budget ends after the budget's time", "[unsanitized]") {
  const auto allocateForEver = [] {
    for (;;) {
      blocks::count(std::size_t{1} << 30U);
      std::free(blocks::allocate(1));
    }
  };
  Budget budget({.seconds = 1e-9});
  CHECK_THROWS_AS(budget.poll(), Inconclusive);
  Report report;
  reportErrors(report, allocateForEver);
  watchdog::dismiss();
  CHECK(report.reason == Reason::Limit);
  CHECK_THAT(report.diagnostics.at(0).message, Catch::Contains("--timeout raises the limit"));
}

TEST_CASE("a recursion that forgot to check ends in the handler", "[unsanitized]") {
  constexpr int kHandled = 42;
  const pid_t child = ::fork();
  if (child == 0) {
    onExhaustion([](Exhausted what) { ::_exit(what == Exhausted::Stack ? kHandled : 1); });
    catchStackOverflow();
    withLargeStack([] { descendBlindly(std::size_t{1} << 40U); });
    ::_exit(0);
  }
  int status = 0;
  ::waitpid(child, &status, 0);
  CHECK((WIFEXITED(status) && WEXITSTATUS(status) == kHandled));
}

TEST_CASE("a program gets its arguments as they are, with no shell") {
  CHECK(runProcess({"printf", "%s", "$HOME; *"}).output == "$HOME; *");
  CHECK(runProcess({"cat"}, {.input = "fed"}).output == "fed");
  CHECK(runProcess({"printenv", "HOME"}, {.environment = {"HOME=/x"}}).output == "/x\n");
  CHECK(runProcess({"false"}).exitCode == 1);
  CHECK(runProcess({"sleep", "600"}, {.seconds = 0.01}).timedOut);
  CHECK_THROWS_WITH(runProcess({"no-such-program"}), Catch::Contains("cannot run"));
}

TEST_CASE("endless recursion is a limit, not a crash") {
  CHECK_THROWS_AS(descend(std::size_t{1} << 40U), Inconclusive);
}

TEST_CASE("workers do every task once, and pass on the first exception", "[threads]") {
  Workers workers(3);
  std::vector<int> done(1000);
  workers.forEach(done.size(), [&](std::size_t, std::size_t index) { ++done[index]; });
  CHECK(done == std::vector(1000, 1));
  const auto failLate = [](std::size_t, std::size_t index) {
    if (index >= 7) {
      reject({}, std::to_string(index));
    }
  };
  CHECK_THROWS_WITH(workers.forEach(100, failLate), "7");
}

}  // namespace semlab
