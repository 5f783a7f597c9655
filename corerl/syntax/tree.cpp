#include "corerl/syntax/tree.hpp"

#include <algorithm>
#include <numeric>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "corerl/term/order.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl {

std::string FunctionName::text() const { return coreAtomText(name) + "/" + std::to_string(arity); }

std::string FunctionName::erlangText() const { return name.text() + "/" + std::to_string(arity); }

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

std::vector<const Definition*> inSourceOrder(const std::vector<Definition>& definitions) {
  std::vector<const Definition*> sorted;
  sorted.reserve(definitions.size());
  for (const Definition& definition : definitions) {
    sorted.push_back(&definition);
  }
  std::sort(sorted.begin(), sorted.end(),
            [](const auto* a, const auto* b) { return a->span.begin < b->span.begin; });
  return sorted;
}

std::string didYouMeanFunction(std::string_view wanted, const std::vector<std::string>& known) {
  const std::string_view name = wanted.substr(0, wanted.rfind('/') + 1);
  for (const std::string& candidate : known) {
    if (candidate != wanted && candidate.substr(0, candidate.rfind('/') + 1) == name) {
      return "; did you mean `" + candidate + "`?";
    }
  }
  return didYouMean(wanted, known);
}

std::vector<std::size_t> orderOfUpdates(const Map& map) {
  std::vector<std::size_t> order(map.pairs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto keyAt = [&](std::size_t index) { return map.pairs[index].key->constant(); };
  const auto isComputed = [&](std::size_t index) { return keyAt(index).isNone(); };
  for (auto first = order.begin(); first != order.end();) {
    const auto last = std::find_if(first, order.end(), isComputed);
    std::stable_sort(first, last,
                     [&](auto a, auto b) { return compareKeys(keyAt(a), keyAt(b)) < 0; });
    first = std::find_if_not(last, order.end(), isComputed);
  }
  return order;
}

void forEachPart(const Pattern& pattern, FunctionRef<void(Pattern&)> visit) {
  checkStack();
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
