#pragma once

#include "common/rules/rule.hpp"

namespace semlab::aneris {

/// The rules of the program logic, in the order of RuleId. Each note says what is checked of it.
RuleTable hoareRules();

}  // namespace semlab::aneris
