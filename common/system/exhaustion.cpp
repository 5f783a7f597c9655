#include "common/system/exhaustion.hpp"

#include <atomic>
#include <cstdlib>

namespace semlab {
namespace {

std::atomic<void (*)(Exhausted)> exhaustionHandler = nullptr;

}  // namespace

std::string_view messageFor(Exhausted what) {
  return what == Exhausted::Memory ? "the system has no more memory to give"
                                   : "a term is nested too deeply to work on";
}

void onExhaustion(void (*handler)(Exhausted)) { exhaustionHandler = handler; }

void endExhausted(Exhausted what) {
  if (const auto handler = exhaustionHandler.load()) {
    handler(what);
  }
  std::abort();
}

}  // namespace semlab
