#include "ivy/run/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "common/term/integer.hpp"

namespace semlab::ivy {
namespace {

constexpr std::uint64_t kMaxNamedValues = 1'000'000;

std::string withoutSpaces(std::string_view text) {
  std::string result(text);
  std::erase_if(result, [](unsigned char each) { return std::isspace(each) != 0; });
  return result;
}

/// The name and the arguments of `a(x).b(y, {f:1, g:2})`: `a.b`, and three.
std::pair<std::string, std::vector<std::string>> splitCall(const std::string& text, Span span) {
  std::pair<std::string, std::vector<std::string>> parts;
  int depth = 0;
  for (const char each : text) {
    const bool starts = (depth == 0 && each == '(') || (depth == 1 && each == ',');
    depth -= each == ')' || each == '}' ? 1 : 0;
    if (starts) {
      parts.second.emplace_back();
    } else if (depth > 0 && !parts.second.empty()) {
      parts.second.back() += each;
    } else if (each != ')' || depth < 0) {
      parts.first += each;
    }
    depth += each == '(' || each == '{' ? 1 : 0;
  }
  if (depth != 0) {
    reject(span, fmt::format("the brackets of the call `{}` do not match", text));
  }
  if (parts.second.size() == 1 && parts.second[0].empty()) {
    parts.second.clear();
  }
  return parts;
}

Value readValue(const Universe& universe, TypeId type, const std::string& text, Span span) {
  const Type& declared = universe.core().types[type];
  const Domain& domain = universe.domain(type);
  const std::optional<Integer> number = declared.isNumeric() ? Integer::parse(text) : std::nullopt;
  if (number && number->isSmall()) {
    const Value value = number->small();
    const bool fitsBits = declared.theory != Theory::BitVector || declared.width >= kValueBits ||
                          value < Value{1} << declared.width;
    const bool ofType = (value >= 0 || declared.theory == Theory::Int) && fitsBits;
    if (domain.positionOf(value) < domain.size || (domain.partial && ofType)) {
      return value;
    }
  }
  std::vector<std::string> words;
  for (std::uint64_t position = 0; position < std::min(domain.size, kMaxNamedValues); ++position) {
    const std::string name = withoutSpaces(universe.show(type, domain.at(position)));
    if (name == text || (declared.fields.empty() && lastWordOf(name) == text)) {
      return domain.at(position);
    }
    if (declared.theory == Theory::Enumeration || declared.theory == Theory::Boolean) {
      words.push_back(lastWordOf(name));
    }
  }
  reject(span, fmt::format(
                   "`{}` is not a value of {}, which has {} to {}{}{}", text, declared.name,
                   universe.show(type, domain.low), universe.show(type, domain.at(domain.size - 1)),
                   domain.stated ? "" : fmt::format(" without `--size {}=N`", declared.name),
                   didYouMean(text, words)));
}

}  // namespace

Term readCall(const Universe& universe, std::string_view text, Span span) {
  const Core& core = universe.core();
  const auto [name, arguments] = splitCall(withoutSpaces(text), span);
  std::vector<std::string> names;
  for (const ActionId id : core.exports) {
    const Action& action = core.actions[id];
    names.push_back(action.name);
    if (action.name != name) {
      continue;
    }
    if (arguments.size() != action.parameters.size()) {
      reject(span, fmt::format("`{}` takes {}, not {}", name,
                               counted(action.parameters.size(), "argument"), arguments.size()));
    }
    Term call{.kind = Kind::Call, .id = id, .span = span ? span : action.span};
    for (const FunctionId parameter : action.parameters) {
      const TypeId type = core.functions[parameter].range;
      call.children.push_back(
          literal(type, readValue(universe, type, arguments[call.size()], span)));
    }
    return call;
  }
  reject(span, fmt::format("`{}` is not an exported action{}", name, didYouMean(name, names)));
}

}  // namespace semlab::ivy
