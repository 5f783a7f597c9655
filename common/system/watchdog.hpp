#pragma once

#include <new>
#include <string>

#include "common/source/diagnostic.hpp"

/// Keeps work that pays no Budget within `--timeout`: one long step, or a pass over a huge program.
/// A Budget tells it at each look how long the thread may go on, and allocators ask it.
namespace semlab::watchdog {

/// What an allocator throws. Handlers see a limit like any other.
struct Overdue : Inconclusive, std::bad_alloc {
  explicit Overdue(double limitSeconds);
};

/// Lets this thread compute for `seconds` from now, and a little longer, so that work which its
/// Budget has ended can still report. `limitSeconds` is for the message.
void allow(double seconds, double limitSeconds);
/// Lets this thread compute for ever, as it may at its start.
void dismiss();
/// Throws Overdue if the time is used up.
void check();

/// The processor time of this thread, which leaves out waiting for Z3, Erlang or a reader.
double secondsComputed();

/// Says that `--timeout` was reached.
std::string message(double limitSeconds);

}  // namespace semlab::watchdog
