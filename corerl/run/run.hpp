#pragma once

#include <memory>
#include <string_view>

#include "common/command/context.hpp"
#include "common/step/machine.hpp"
#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl {

/// The semantics that `--variant` asks for.
Variant variantOf(const Options& options);

/// The function that `text` names: `f/2`, or `f` if that is enough with `arity` as a hint.
/// Rejects, saying what there is, if the module has none.
const Definition& findEntry(const Module& module, std::string_view text, std::size_t arity);

/// One run of `--entry` on the terms of `--arg`.
std::unique_ptr<Machine> startRun(Loader& loader, Context& context);

}  // namespace semlab::corerl
