#pragma once

#include <memory>

#include "aneris/semantics/setup.hpp"
#include "aneris/syntax/modules.hpp"
#include "common/command/context.hpp"
#include "common/step/machine.hpp"

namespace semlab::aneris {

/// Compiles the entry of `program`, with the network and the specification that the options ask
/// for.
std::unique_ptr<Setup> setupOf(const Module& program, Loader& loader, Context& context);

/// A new run.
std::unique_ptr<Machine> startRun(const Setup& setup, Context& context);

}  // namespace semlab::aneris
