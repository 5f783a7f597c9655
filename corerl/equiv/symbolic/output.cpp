// What a symbolic run writes.
#include <algorithm>

#include "corerl/equiv/symbolic/builtins.hpp"

namespace semlab::corerl::equiv {
namespace {

/// The directives of a format that has none but `~w`, `~n` and `~~`, and only ASCII: its text, with
/// a zero byte for each `~w`.
std::optional<std::string> plainFormat(Term format) {
  std::string text;
  bool isDirective = false;
  for (; format.isCons(); format = format.tail()) {
    const std::int64_t code = format.head().isSmall() ? format.head().asSmall() : 0;
    if (code <= 0 || code >= 0x80 || (isDirective && code != 'w' && code != 'n' && code != '~')) {
      return std::nullopt;
    }
    if (isDirective) {
      text += code == 'w' ? '\0' : (code == 'n' ? '\n' : '~');
    } else if (code != '~') {
      text += static_cast<char>(code);
    }
    isDirective = !isDirective && code == '~';
  }
  return format.isNil() && !isDirective ? std::optional(text) : std::nullopt;
}

}  // namespace

Value* Builtins::write(Symbol function, const ValueList& given) {
  if (function.text() == "io:write/1") {
    writeTerm(given[0]);
  } else if (given.size() != 2 || !writeInPieces(store_.ground(given[0]), given[1])) {
    theory_.operations.apply(
        {.name = function, .operands = given, .failure = Operation::Failure::AnyError});
    world_.effects.push_back(
        store_.tuple({store_.atom(Term::atom(function)), store_.tuple(given)}));
  }
  return store_.atom(kOk);
}

/// So that it does not matter how the output is split into calls.
bool Builtins::writeInPieces(Term format, Value* data) {
  const std::optional<std::string> text = plainFormat(format);
  ValueList terms;
  for (data = resolve(data); data->form == Form::Cons; data = resolve(data->parts[1])) {
    terms.push_back(data->parts[0]);
  }
  if (!text || data->form != Form::Nil ||
      std::count(text->begin(), text->end(), '\0') != std::ssize(terms)) {
    return false;
  }
  auto next = terms.begin();
  for (const char& character : *text) {
    if (character == '\0') {
      writeTerm(*next++);
    } else {
      writeText({&character, 1});
    }
  }
  return true;
}

void Builtins::writeTerm(Value* term) {
  theory_.operations.noteSignOfZeroSeen();
  world_.effects.push_back(store_.tuple({term}));
}

const World& Builtins::finish() {
  for (Value* effect : std::exchange(world_.effects, {})) {
    const Term written = effect->parts.size() == 1 ? store_.ground(effect->parts[0]) : Term::none();
    if (written.isNone() ||
        onMachine({Symbol("io"), {Symbol("write"), 1}}, {&written, 1}) == nullptr) {
      world_.effects.push_back(effect);
    }
  }
  return world_;
}

void Builtins::writeText(std::string_view text) {
  for (const char byte : text) {
    world_.effects.push_back(store_.integer(static_cast<int>(byte)));
  }
}

}  // namespace semlab::corerl::equiv
