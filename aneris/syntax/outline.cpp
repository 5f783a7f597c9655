#include "aneris/syntax/outline.hpp"

#include <algorithm>

#include "common/term/among.hpp"

namespace semlab::aneris {

Outline::Outline(std::span<const std::string_view> tokens,
                 std::span<const std::string_view> blockWords) {
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const std::string_view token = tokens[index];
    if (token == "let") {
      lets_.push_back(index);
    } else if (token == "in") {
      endLet(index);
    } else if (token == "(" || token == "{" || token.starts_with('[') ||
               isAmong(token, blockWords)) {
      brackets_.push_back(lets_.size());
    } else if (token == ")" || token == "}" || token == "]" || token == "end") {
      closeBracket();
    }
  }
}

std::optional<std::size_t> Outline::inOf(std::size_t let) const {
  const auto found = ins_.find(let);
  return found == ins_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> Outline::nextDefinition(std::size_t from) const {
  const auto next = std::ranges::lower_bound(lets_, from);
  return next == lets_.end() ? std::nullopt : std::optional(*next);
}

void Outline::endLet(std::size_t in) {
  if (lets_.size() == (brackets_.empty() ? 0 : brackets_.back())) {
    wellNested_ = false;
    return;
  }
  ins_[lets_.back()] = in;
  lets_.pop_back();
}

void Outline::closeBracket() {
  wellNested_ = wellNested_ && !brackets_.empty() && lets_.size() == brackets_.back();
  if (!brackets_.empty()) {
    lets_.resize(brackets_.back());
    brackets_.pop_back();
  }
}

}  // namespace semlab::aneris
