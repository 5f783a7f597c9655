#pragma once

#include <string_view>

namespace semlab {

/// What can run out at a place where nothing may be thrown: inside GMP, a destructor, or a
/// library's recursion.
enum class Exhausted { Memory, Stack };

/// What to tell the user.
std::string_view messageFor(Exhausted what);

/// `handler` reports and ends the process. It may be called from a signal handler, and with no
/// memory left.
void onExhaustion(void (*handler)(Exhausted));
/// Calls the handler; without one, aborts.
[[noreturn]] void endExhausted(Exhausted what);

}  // namespace semlab
