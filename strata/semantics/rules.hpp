#pragma once

#include <string_view>

#include "common/rules/rule.hpp"

namespace semlab::strata {

const RuleTable& ruleTable();
/// Only for a name that is in the table.
const Rule& rule(std::string_view name);

}  // namespace semlab::strata
