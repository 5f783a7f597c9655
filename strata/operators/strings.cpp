#include <fmt/core.h>

#include "common/source/diagnostic.hpp"
#include "strata/operators/operator.hpp"

// Strings and regular expressions mean what they do in SMT-LIB.
namespace semlab::strata {
namespace {

constexpr std::size_t kLongestString = std::size_t{1} << 26U;
constexpr std::size_t kCharactersInStep = 16;

Term joined(const Operands& x, std::u32string_view first, std::u32string_view second,
            std::u32string_view third = {}) {
  const std::size_t length = first.size() + second.size() + third.size();
  if (length > kLongestString) {
    limitReached({}, fmt::format("a string grew beyond {} characters", kLongestString));
  }
  x.budget.spend(static_cast<std::int64_t>(length / kCharactersInStep));
  return term::string(std::u32string(first).append(second).append(third));
}

Term substring(const std::u32string& text, const Integer& start, const Integer& length) {
  if (start < 0 || start >= text.size() || length <= 0) {
    return term::string({});
  }
  return term::string(
      text.substr(start.small(), length < text.size() ? length.small() : text.size()));
}

/// Where the second operand occurs in the first. A search can take quadratic time, so it pays.
std::size_t findPart(const Operands& x, std::size_t from = 0) {
  const std::u32string& text = x.text(0);
  const std::u32string& part = x.text(1);
  if (part.empty()) {
    return from;
  }
  std::size_t at = text.find(part[0], from);
  for (; at != std::u32string::npos && text.compare(at, part.size(), part) != 0;
       at = text.find(part[0], at + 1)) {
    x.budget.spend(static_cast<std::int64_t>(part.size() / kCharactersInStep));
  }
  return at;
}

Term indexOf(const Operands& x) {
  const bool inside = x.integer(2) >= 0 && x.integer(2) <= x.text(0).size();
  const std::size_t found = inside ? findPart(x, x.integer(2).small()) : std::u32string::npos;
  return term::integer(found == std::u32string::npos ? Integer(-1) : Integer(found));
}

Term replaceFirst(const Operands& x) {
  const std::u32string_view text = x.text(0);
  const std::size_t found = findPart(x);
  if (found == std::u32string::npos) {
    return x[0];
  }
  return joined(x, text.substr(0, found), x.text(2), text.substr(found + x.text(1).size()));
}

}  // namespace

// clang-format off
std::vector<Operator> stringOperators() {
  using enum Shape;
  using X = const Operands&;
  const std::vector test{String, String, Bool};
  return {
    {"str.len",      {String, Int},              [](X x) { return term::integer(x.text(0).size()); }, "str.len"},
    {"str.concat",   {String, String, String},   [](X x) { return joined(x, x.text(0), x.text(1)); }, "str.++"},
    {"str.substr",   {String, Int, Int, String}, [](X x) { return substring(x.text(0), x.integer(1), x.integer(2)); }, "str.substr"},
    {"str.at",       {String, Int, String},      [](X x) { return substring(x.text(0), x.integer(1), 1); }, "str.at"},
    {"str.indexof",  {String, String, Int, Int},       indexOf,      "str.indexof"},
    {"str.replace",  {String, String, String, String}, replaceFirst, "str.replace"},
    {"str.prefixof", test, [](X x) { return term::boolean(x.text(1).starts_with(x.text(0))); }, "str.prefixof"},
    {"str.suffixof", test, [](X x) { return term::boolean(x.text(1).ends_with(x.text(0))); }, "str.suffixof"},
    {"str.contains", test, [](X x) { return term::boolean(findPart(x) != std::u32string::npos); }, "str.contains"},
    {"str.lt",       test, [](X x) { return term::boolean(x.text(0) < x.text(1)); },  "str.<"},
    {"str.le",       test, [](X x) { return term::boolean(x.text(0) <= x.text(1)); }, "str.<="},
    {"str.in.re",    {String, Regex, Bool}, [](X x) { return term::boolean(matches(x.text(0), x[1], x.budget)); }, "str.in_re"},

    {"str.to.re",  {String, Regex},          nullptr, "str.to_re"},
    {"re.none",    {Regex},                  nullptr, "re.none"},
    {"re.all",     {Regex},                  nullptr, "re.all"},
    {"re.allchar", {Regex},                  nullptr, "re.allchar"},
    {"re.range",   {String, String, Regex},  nullptr, "re.range"},
    {"re.concat",  {Regex, Regex, Regex},    nullptr, "re.++"},
    {"re.union",   {Regex, Regex, Regex},    nullptr, "re.union"},
    {"re.inter",   {Regex, Regex, Regex},    nullptr, "re.inter"},
    {"re.comp",    {Regex, Regex},           nullptr, "re.comp"},
    {"re.*",       {Regex, Regex},           nullptr, "re.*"},
    {"re.+",       {Regex, Regex},           nullptr, "re.+"},
    {"re.loop",    {Regex, Int, Int, Regex}, nullptr, "((_ re.loop b c) a)"},
  };
}
// clang-format on

}  // namespace semlab::strata
