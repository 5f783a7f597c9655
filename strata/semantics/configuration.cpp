#include "strata/semantics/configuration.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab::strata {
namespace {

/// How many statements of a list an outline shows.
constexpr std::size_t kOutlineLength = 2;

Doc showList(std::span<const Statement> statements, Detail detail) {
  const std::size_t shown =
      detail == Detail::Full ? statements.size() : std::min(statements.size(), kOutlineLength);
  std::vector<Doc> items;
  for (const Statement& statement : statements.first(shown)) {
    items.push_back(toDoc(statement, detail));
  }
  if (shown < statements.size()) {
    items.push_back(doc::faint("…"));
  }
  return doc::group("[" + doc::align(doc::join(items, doc::line())) + "]");
}

Doc showFocus(const Control& focus, Detail detail) {
  switch (focus.kind) {
    case Control::Kind::Start: return doc::keyword("start") + " " + writeIdentifier(focus.label);
    case Control::Kind::Statement: return doc::align(toDoc(focus.statements.front(), detail));
    case Control::Kind::Statements: return showList(focus.statements, detail);
    case Control::Kind::Exiting:
      return doc::keyword("exiting") + " " + writeIdentifier(focus.label);
    default: return doc::keyword("terminal");
  }
}

Doc wrapIn(const Control& context, const Doc& inner, Detail detail) {
  const auto braced = [&](const Doc& head) {
    return doc::group(head + "{" + doc::nest(doc::line() + inner) + doc::line() + "}");
  };
  const std::string name = context.label.empty() ? "" : writeIdentifier(context.label);
  switch (context.kind) {
    case Control::Kind::Block: return braced(name.empty() ? "" : name + ": ");
    case Control::Kind::Call: return braced(name.empty() ? "" : name + " ");
    default: return doc::group(inner + doc::line() + "▷ " + showList(context.statements, detail));
  }
}

}  // namespace

Doc showControl(const Configuration& configuration, std::size_t outermost, Detail detail,
                std::optional<std::size_t> marked) {
  Doc text = showFocus(configuration.focus, detail);
  for (std::size_t wrapped = 0;; ++wrapped) {
    text = marked == wrapped ? doc::redex(text) : text;
    if (outermost + wrapped >= configuration.contexts.size()) {
      return text;
    }
    text =
        wrapIn(configuration.contexts[configuration.contexts.size() - 1 - wrapped], text, detail);
  }
}

Doc showValue(const Term& value) {
  if (value.is(Form::Variable)) {
    return "*";
  }
  return value->size <= kLargestShownValue ? toDoc(value) : Doc(excerpt(value));
}

Doc show(const Configuration& configuration) {
  std::vector<Doc> bindings;
  if (!configuration.activations.empty()) {
    const Activation& running = configuration.activations.back();
    for (const Variable& variable : running.procedure->variables) {
      const Term& value = configuration.store[running.base + variable.slot];
      if (value && variable.role != Variable::Role::Captured) {
        bindings.push_back(doc::binding(toText(variable), showValue(value)));
      }
    }
  }
  return doc::list("⟨",
                   {showControl(configuration, 0, Detail::Full), doc::mapping(bindings),
                    configuration.failed ? Doc("failure", Style::Bad) : Doc("no failure")},
                   "⟩");
}

std::string showOutputs(const Configuration& configuration) {
  std::string text;
  for (const Variable* output : configuration.activations.front().procedure->outputs) {
    text += (text.empty() ? "" : ", ") + toText(*output) + " = " +
            toText(configuration.store[output->slot]);
  }
  return text;
}

std::string describeFalse(const Phrase& condition, std::string_view what, Symbol label,
                          const Configuration& configuration) {
  std::vector<std::string> values;
  for (const Variable* variable : condition.reads) {
    const Term& value = configuration.slot(*variable);
    if (value->value && variable->role != Variable::Role::Captured) {
      values.push_back(toText(*variable) + " = " + excerpt(value));
    }
  }
  return fmt::format("{} {}{} is false{}{}", what, label.empty() ? "" : "[" + label.text() + "] ",
                     quoted(condition.term), values.empty() ? "" : " for ",
                     listInWords(values, "and"));
}

}  // namespace semlab::strata
