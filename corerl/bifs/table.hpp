#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "corerl/semantics/process.hpp"

namespace semlab::corerl {

/// Null if `module:name/arity` is not built in.
const Bif* findBif(std::string_view module, std::string_view name, std::size_t arity);
const Bif* findPrimop(std::string_view name, std::size_t arity);

/// The built-in functions of one module, each as `name/arity`.
std::vector<std::string> bifsOf(std::string_view module);
/// The primops, in the same form.
std::vector<std::string> primopNames();

/// Every built-in function, family by family.
const std::vector<const Bif*>& allBifs();

}  // namespace semlab::corerl
