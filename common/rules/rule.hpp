#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace semlab {

/// An inference rule as data, written in plain Unicode. Machines refer to the rules of their
/// language's table by address.
struct Rule {
  std::string_view name;   ///< The paper's name or number; unique in its table.
  std::string_view group;  ///< The relation or figure that it belongs to.
  std::vector<std::string_view> premises;
  std::string_view conclusion;
  std::string_view note;   ///< Where we depart from the printed text, or that the rule is ours.
  std::string_view alias;  ///< A word for a rule that the paper only numbers.
};

using RuleTable = std::vector<Rule>;

/// By name or alias, whatever the case of the letters; null if there is none.
const Rule* findRule(const RuleTable& table, std::string_view name);
/// The same, but rejects a name that no rule has.
const Rule& ruleNamed(const RuleTable& table, std::string_view name);
/// The name, and the alias if there is one: "3.10 let".
std::string titleOf(const Rule& rule);

}  // namespace semlab
