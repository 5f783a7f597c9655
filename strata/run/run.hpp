#pragma once

#include "common/command/context.hpp"
#include "common/step/machine.hpp"
#include "strata/semantics/machine.hpp"

namespace semlab::strata {

class Oracle;

/// As an argument or in a witness, a value that is left to semlab.
inline constexpr std::string_view kLeftOpen = "*";

/// A run of the lone expression, or else of the entry. Sampled runs keep their oracle in `shared`.
std::unique_ptr<Machine> startRun(const Module& module, Context& context,
                                  std::shared_ptr<Oracle>& shared);
/// Whether the file ends in an expression, and no `--entry` is to run instead.
bool runsExpression(const Module& module, const Options& options);

/// The procedure that `--entry` names, with the values of `--arg` and the bodies of `--variant`.
/// Under `explore`, giving no argument leaves them all arbitrary.
Entry readEntry(const Module& module, Context& context);
/// The options that `readEntry` reads as `entry`.
std::vector<std::pair<std::string, std::string>> optionsOf(const Entry& entry);

}  // namespace semlab::strata
