#include "common/rules/rule.hpp"

#include "common/source/utf8.hpp"

namespace semlab {

const Rule* findRule(const RuleTable& table, std::string_view name) {
  const std::string wanted = lowerCase(name);
  const Rule* byAlias = nullptr;
  for (const Rule& rule : table) {
    if (lowerCase(rule.name) == wanted) {
      return &rule;
    }
    if (byAlias == nullptr && !rule.alias.empty() && lowerCase(rule.alias) == wanted) {
      byAlias = &rule;
    }
  }
  return byAlias;
}

std::string titleOf(const Rule& rule) {
  std::string title(rule.name);
  return rule.alias.empty() ? title : title.append(" ").append(rule.alias);
}

}  // namespace semlab
