#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "corerl/semantics/process.hpp"

namespace semlab::corerl {

/// Null if `module:name/arity` is not built in.
const Bif* findBif(std::string_view module, std::string_view name, std::size_t arity);
const Bif* findPrimop(std::string_view name, std::size_t arity);

/// Every built-in function, family by family.
const std::vector<const Bif*>& allBifs();

}  // namespace semlab::corerl
