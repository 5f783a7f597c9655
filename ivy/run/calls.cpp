#include "ivy/run/calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/term/integer.hpp"

namespace semlab::ivy {
namespace {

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

/// Takes `prefix` off the front of `text`, if it is there.
bool skip(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::optional<Value> numberOf(const Type& type, const Domain& domain, std::string_view text) {
  const std::optional<Integer> number = Integer::parse(text);
  if (!number || !number->isSmall()) {
    return std::nullopt;
  }
  const Value value = number->small();
  const bool fitsBits = type.theory != Theory::BitVector || type.width >= kValueBits ||
                        value < Value{1} << type.width;
  const bool ofType = (value >= 0 || type.theory == Theory::Int) && fitsBits;
  return domain.positionOf(value) < domain.size || (domain.partial && ofType) ? std::optional(value)
                                                                              : std::nullopt;
}

/// The objects around an element's name may be left out.
std::optional<Value> elementOf(const Type& type, const Domain& domain, std::string_view text) {
  if (type.theory == Theory::Uninterpreted) {
    const bool named = skip(text, elementStem(type)) || skip(text, lastWordOf(elementStem(type)));
    const std::optional<Integer> number = named ? Integer::parse(text) : std::nullopt;
    return number && number->isSmall() && domain.positionOf(number->small()) - 1 < domain.size
               ? std::optional(number->small() - 1)
               : std::nullopt;
  }
  for (std::uint64_t position = 0; position < domain.size; ++position) {
    if (const std::string name = nameOfValue(type, domain.at(position));
        name == text || lastWordOf(name) == text) {
      return domain.at(position);
    }
  }
  return std::nullopt;
}

/// Takes a value, as `Universe::show` writes it, off the front of `text`.
std::optional<Value> takeValue(const Universe& universe, TypeId id, std::string_view& text) {
  const Type& type = universe.core().types[id];
  if (type.fields.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(",}"));
    text.remove_prefix(word.size());
    return (type.isNumeric() ? numberOf : elementOf)(type, universe.domain(id), word);
  }
  Value whole = 0;
  std::string_view before = "{";
  for (const FunctionId field : type.fields) {
    for (Cell cell{field, 0}; cell.index < universe.placement(field).cells; ++cell.index) {
      const std::optional<Value> part =
          skip(text, std::exchange(before, ",")) &&
                  skip(text, withoutSpaces(universe.show(cell)) + ":")
              ? takeValue(universe, universe.core().functions[field].range, text)
              : std::nullopt;
      if (!part || universe.rangeOf(cell).positionOf(*part) >= universe.rangeOf(cell).size) {
        return std::nullopt;
      }
      whole = universe.withField(whole, cell, *part);
    }
  }
  return skip(text, "}") ? std::optional(whole) : std::nullopt;
}

Value readValue(const Universe& universe, TypeId type, const std::string& text, Span span) {
  std::string_view rest = text;
  if (const std::optional<Value> value = takeValue(universe, type, rest); value && rest.empty()) {
    return *value;
  }
  const Type& declared = universe.core().types[type];
  const Domain& domain = universe.domain(type);
  std::vector<std::string> words =
      type == kBool ? std::vector<std::string>{"false", "true"} : declared.elements;
  std::transform(words.begin(), words.end(), words.begin(), lastWordOf);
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
