#include "common/term/symbol.hpp"

#include <deque>
#include <mutex>
#include <unordered_map>

#include "common/term/hash.hpp"

namespace semlab {

Symbol::Symbol() {
  static const Entry* const emptyEntry = lookUp("", true);
  entry_ = emptyEntry;
}

Symbol::Symbol(std::string_view text) : entry_(lookUp(text, true)) {}

std::optional<Symbol> Symbol::find(std::string_view text) {
  const Entry* entry = lookUp(text, false);
  return entry != nullptr ? std::optional(Symbol(entry)) : std::nullopt;
}

const Symbol::Entry* Symbol::lookUp(std::string_view text, bool create) {
  struct Table {
    std::mutex mutex;
    std::deque<Entry> entries;
    std::unordered_map<std::string_view, const Entry*> byText;
  };
  // Never destroyed, so that other static objects may hold symbols.
  static Table& table = *new Table;

  const std::lock_guard lock(table.mutex);
  if (const auto found = table.byText.find(text); found != table.byText.end()) {
    return found->second;
  }
  if (!create) {
    return nullptr;
  }
  const Entry& entry = table.entries.emplace_back(Entry{std::string(text), hashBytes(text)});
  table.byText.emplace(entry.text, &entry);
  return &entry;
}

}  // namespace semlab
