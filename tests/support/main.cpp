#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "common/system/threads.hpp"

int main(int argc, char** argv) {
  int failures = 0;
  semlab::withLargeStack([&] { failures = Catch::Session().run(argc, argv); });
  return failures;
}
