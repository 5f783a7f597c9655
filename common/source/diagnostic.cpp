#include "common/source/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// Edit distance in which swapping two neighbours costs one.
std::size_t typingDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> current(b.size() + 1);
  std::iota(current.begin(), current.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::swap(older, previous);
    std::swap(previous, current);
    current[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      current[j] = std::min({replace, previous[j] + 1, current[j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        current[j] = std::min(current[j], older[j - 2] + 1);
      }
    }
  }
  return current.back();
}

}  // namespace

std::optional<Location> Location::of(Span span) {
  if (!span) {
    return std::nullopt;
  }
  const Span line = span.file->lineSpan(span.line());
  const Span marked = span.file->span(std::min(span.begin, line.end), std::min(span.end, line.end));
  const int width = std::max(1, static_cast<int>(countCharacters(marked.text())));
  return Location{span.file->name(), span.line(), marked.column(), width, std::string(line.text())};
}

Diagnostic Diagnostic::error(Span span, std::string message) {
  return {Severity::Error, Location::of(span), std::move(message)};
}

Diagnostic Diagnostic::warning(Span span, std::string message) {
  return {Severity::Warning, Location::of(span), std::move(message)};
}

const char* Rejected::what() const noexcept {
  return diagnostics_.empty() ? "rejected" : diagnostics_.front().message.c_str();
}

Inconclusive::Inconclusive(Reason reason, Span span, std::string message)
    : reason_(reason), diagnostic_(Diagnostic::error(span, std::move(message))) {}

void reject(Span span, std::string message) {
  throw Rejected({Diagnostic::error(span, std::move(message))});
}

void unsupported(Span span, std::string_view feature) {
  throw Inconclusive(Reason::Unsupported, span, fmt::format("{} is not supported", feature));
}

void limitReached(Span span, std::string message) {
  throw Inconclusive(Reason::Limit, span, std::move(message));
}

void internalError(std::string_view message) { throw std::logic_error(std::string(message)); }

std::optional<std::string> nearestName(std::string_view name,
                                       const std::vector<std::string>& candidates,
                                       std::size_t slips) {
  constexpr std::size_t kLongestName = 200;
  const std::string wanted = lowerCase(name);
  const std::string* nearest = nullptr;
  std::size_t bound = slips + 1;
  for (const std::string& candidate : candidates) {
    if (candidate == name || std::max(candidate.size(), name.size()) > kLongestName) {
      continue;
    }
    if (const std::size_t distance = typingDistance(wanted, lowerCase(candidate));
        distance < bound) {
      bound = distance;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? std::optional(*nearest) : std::nullopt;
}

std::string didYouMean(std::string_view name, const std::vector<std::string>& candidates) {
  const std::optional<std::string> nearest = nearestName(name, candidates, name.size() / 3);
  return nearest ? fmt::format("; did you mean `{}`?", *nearest) : "";
}

std::string listInWords(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string words;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index > 0) {
      words += index + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction);
    }
    words += items[index];
  }
  return words;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace semlab
