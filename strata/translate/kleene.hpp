#pragma once

#include <memory>
#include <string>

#include "strata/semantics/machine.hpp"

// A Kleene statement is written in Strata Core itself: `if *` is a choice and `while *` a loop.
// What has no Kleene form is refused as unsupported.
namespace semlab::strata {

/// The bodies of `entry` and of the procedures that it may call.
std::shared_ptr<const KleeneBodies> toKleene(const Procedure& entry, const Factory& factory);
/// The module's source text with every body replaced.
std::string toKleeneText(const Module& module);

}  // namespace semlab::strata
