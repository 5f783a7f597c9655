#include "common/rules/rule.hpp"

#include "common/source/diagnostic.hpp"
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

const Rule& ruleNamed(const RuleTable& table, std::string_view name) {
  if (const Rule* rule = findRule(table, name)) {
    return *rule;
  }
  std::vector<std::string> known;
  for (const Rule& rule : table) {
    known.emplace_back(rule.name);
    known.emplace_back(rule.alias);
  }
  reject({}, "there is no rule `" + std::string(name) + "`" + didYouMean(name, known));
}

std::string titleOf(const Rule& rule) {
  std::string title(rule.name);
  return rule.alias.empty() ? title : title.append(" ").append(rule.alias);
}

}  // namespace semlab
