#include "common/command/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "common/source/diagnostic.hpp"
#include "common/term/among.hpp"

namespace semlab {
namespace {

template <class Number>
std::optional<Number> parseNumber(const std::optional<std::string>& text) {
  if (!text) {
    return std::nullopt;
  }
  Number number{};
  const char* last = text->data() + text->size();
  const auto [end, error] = std::from_chars(text->data(), last, number);
  return error == std::errc{} && end == last ? std::optional(number) : std::nullopt;
}

/// What the option takes, if `value` is not that.
std::optional<std::string> unmetDemand(const OptionSpec& spec, const std::string& value) {
  using Kind = OptionSpec::Kind;
  if (spec.kind == Kind::Flag && value != "true" && value != "false") {
    return "true or false";
  }
  if (spec.kind == Kind::Number && !parseNumber<std::uint64_t>(value)) {
    return "a whole number from 0";
  }
  if (const double seconds = parseNumber<double>(value).value_or(0);
      spec.kind == Kind::Seconds && (seconds <= 0 || !std::isfinite(seconds))) {
    return "a number of seconds above 0";
  }
  if (!spec.choices.empty() && std::count(spec.choices.begin(), spec.choices.end(), value) == 0) {
    return listInWords({spec.choices.begin(), spec.choices.end()});
  }
  return std::nullopt;
}

}  // namespace

std::string_view nameOf(Command command) {
  constexpr std::array kNames{"check", "run", "trace", "explore", "verify", "translate", "equiv"};
  return kNames.at(static_cast<std::size_t>(command));
}

bool OptionSpec::appliesTo(Command command) const { return isAmong(command, commands); }

std::string spelling(std::string_view optionName) {
  return fmt::format("{}{}", optionName.size() == 1 ? "-" : "--", optionName);
}

const std::vector<OptionSpec>& commonOptions() {
  using enum Command;
  using enum OptionSpec::Kind;
  static const std::vector<Command> all{Check, Run, Trace, Explore, Verify, Translate, Equiv};
  static const std::vector<Command> working{Run, Trace, Explore, Verify, Equiv};
  static const std::vector<OptionSpec> options{
      {"path", List, "DIR", "Look for modules below this folder too", all},
      {"seed", Number, "N", "Seed of the random choices (default 0)", working},
      {"replay", Text, "WITNESS", "Make the choices that a witness file lists", {Run, Trace}},
      {"witness", Text, "FILE", "Save the run, or the failure found, to repeat it", working},
      {"depth", Number, "N", "Show only the top N levels of a derivation", {Check, Trace}},
      {"derivation", Flag, "", "Show the typing derivation", {Check}},
      {"no-reduction", Flag, "", "Visit every state, also those that add nothing", {Explore}},
      {"samples", Number, "N", "Try N seeded runs instead of all behaviours", {Explore}},
      {"jobs", Number, "N", "Threads to use (default: all cores)", {Explore, Verify, Equiv}},
      {"shard",
       Text,
       "K/N",
       "Do part K of N: of the samples, or of the functions",
       {Explore, Equiv}},
      {"max-states", Number, "N", "Limit on states (default 100000000)", {Explore}},
      {"fuel", Number, "N", "Limit on the steps of a run", working},
      {"timeout", Seconds, "SECONDS", "Limit on time: in all, or for each query or function", all},
      {"memory", Number, "MIB", "Limit on memory (default 2048)", all},
  };
  return options;
}

Options::Options(std::initializer_list<std::pair<std::string, std::string>> given) {
  for (const auto& [name, value] : given) {
    add(name, value);
  }
}

void Options::add(std::string_view name, std::string value) {
  values_[std::string(name)].push_back(std::move(value));
}

void Options::set(std::string_view name, std::vector<std::string> values) {
  values_[std::string(name)] = std::move(values);
}

std::optional<std::string> Options::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end() || found->second.empty()) {
    return std::nullopt;
  }
  return found->second.back();
}

std::optional<std::uint64_t> Options::number(std::string_view name) const {
  return parseNumber<std::uint64_t>(text(name));
}

std::optional<double> Options::seconds(std::string_view name) const {
  return parseNumber<double>(text(name));
}

std::vector<std::string> Options::list(std::string_view name) const {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : std::vector<std::string>{};
}

Shard Options::shard() const {
  const std::string given = text("shard").value_or("1/1");
  const std::size_t slash = given.find('/');
  const auto part = parseNumber<std::uint64_t>(given.substr(0, slash));
  const auto parts = parseNumber<std::uint64_t>(given.substr(slash + 1));
  if (slash == std::string::npos || !part || !parts || *part == 0 || *part > *parts) {
    reject({}, fmt::format("--shard takes K/N with K from 1 to N, not `{}`", given));
  }
  return {*part - 1, *parts};
}

void Options::check(const OptionSpec& spec) const {
  const std::vector<std::string> values = list(spec.name);
  if (values.size() > 1 && spec.kind != OptionSpec::Kind::List) {
    reject({}, fmt::format("{} is given more than once", spelling(spec.name)));
  }
  for (const std::string& value : values) {
    if (const auto demand = unmetDemand(spec, value)) {
      reject({}, fmt::format("{} takes {}, not `{}`", spelling(spec.name), *demand, value));
    }
  }
}

}  // namespace semlab
