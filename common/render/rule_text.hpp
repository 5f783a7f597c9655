#pragma once

#include <cstddef>
#include <vector>

#include "common/display/doc.hpp"
#include "common/rules/rule.hpp"

namespace semlab {

/// The premises over a bar with the rule's name, the conclusion under it, and the note.
Doc drawRule(const Rule& rule, std::size_t width);
/// The rules under the names of their groups.
Doc drawRules(const std::vector<const Rule*>& rules, std::size_t width);

}  // namespace semlab
