#pragma once

#include "common/command/context.hpp"
#include "strata/semantics/machine.hpp"

namespace semlab::strata {

/// As an argument or in a witness, a value that is left to semlab.
inline constexpr std::string_view kLeftOpen = "*";

/// The procedure that `--entry` names, with the values of `--arg`. Under `explore`, giving no
/// argument leaves them all arbitrary.
Entry readEntry(const Module& module, Context& context);
/// The options that `readEntry` reads as `entry`.
std::vector<std::pair<std::string, std::string>> optionsOf(const Entry& entry);

}  // namespace semlab::strata
