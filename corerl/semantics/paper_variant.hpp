#pragma once

#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl {

/// Like `lowerByOtp`, but by Figure 5 to the letter: Γ and Δ are maps from names, built and
/// searched as the program runs. A closure captures one value, its `ref`: Γ, or its own name.
const Instruction* lowerByPaper(CodeServer& server, const Function& function, const Expr& fun,
                                Routine& routine);

}  // namespace semlab::corerl
