#include "corerl/syntax/tree.hpp"

#include <algorithm>

#include "corerl/term/text.hpp"

namespace semlab::corerl {

std::string FunctionName::text() const { return coreAtomText(name) + "/" + std::to_string(arity); }

const Definition* Module::find(FunctionName wanted) const {
  const auto found =
      std::partition_point(definitions.begin(), definitions.end(),
                           [&](const Definition& definition) { return definition.name < wanted; });
  return found != definitions.end() && found->name == wanted ? &*found : nullptr;
}

void Module::sortDefinitions() {
  std::stable_sort(definitions.begin(), definitions.end(),
                   [](const Definition& a, const Definition& b) { return a.name < b.name; });
}

Span Module::placeOf(Span span, std::uint32_t line) const {
  if (erlangSource == nullptr) {
    return span;
  }
  Span place = erlangSource->lineSpan(static_cast<int>(std::max(line, 1U)));
  const std::size_t indent = place.text().find_first_not_of(" \t");
  place.begin += indent == std::string_view::npos ? 0 : static_cast<std::uint32_t>(indent);
  return place;
}

void forEachPart(const Pattern& pattern, FunctionRef<void(Pattern&)> visit) {
  if (const auto* alias = pattern.as<AliasPattern>()) {
    visit(*alias->pattern);
  } else if (const auto* cons = pattern.as<ConsPattern>()) {
    visit(*cons->head);
    visit(*cons->tail);
  } else if (const auto* tuple = pattern.as<TuplePattern>()) {
    for (Pattern* element : tuple->elements) {
      visit(*element);
    }
  } else if (const auto* map = pattern.as<MapPattern>()) {
    for (const MapPattern::Pair& pair : map->pairs) {
      visit(*pair.value);
    }
  } else if (const auto* binary = pattern.as<BinaryPattern>()) {
    for (const BinaryPattern::Segment& segment : binary->segments) {
      visit(*segment.value);
    }
  }
}

void forEachBinder(const Pattern& pattern, FunctionRef<void(const Binder&)> visit) {
  if (const auto* variable = pattern.as<VariablePattern>()) {
    visit(*variable->binder);
  } else if (const auto* alias = pattern.as<AliasPattern>()) {
    visit(*alias->binder);
  }
  forEachPart(pattern, [&](const Pattern& part) { forEachBinder(part, visit); });
}

}  // namespace semlab::corerl
