#include <array>

#include "common/display/layout.hpp"
#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "strata/syntax/source_printer.hpp"

namespace semlab::strata {
namespace {

/// semlab reads these as names, but upstream's named syntax does not.
bool isReservedUpstream(Symbol name) {
  constexpr std::array<std::string_view, 7> kWords{"branch", "cfg",     "goto",  "have",
                                                   "in",     "program", "return"};
  return isAmong(name.text(), kWords);
}

}  // namespace

Doc SourcePrinter::print(Symbol name) const {
  return !showsChecked_ && isReservedUpstream(name) ? "|" + name.text() + "|"
                                                    : writeIdentifier(name);
}

Doc SourcePrinter::print(const TypeSyntax& type, bool isArgument) const {
  checkStack();
  const std::string& head = type.head.text.text();
  if (respelling_.namesWidths && isNumbered(head, "bv")) {
    return doc::parenthesizeIf(isArgument, "bv W" + head.substr(2));
  }
  if (head == "->" && type.arguments.size() == 2) {
    const TypeSyntax& from = type.arguments[0];
    return doc::parenthesizeIf(
        isArgument, print(from, from.head.text.text() == "->") + " -> " + print(type.arguments[1]));
  }
  Doc text = print(type.head.text);
  for (const TypeSyntax& argument : type.arguments) {
    text += " " + print(argument, true);
  }
  return doc::parenthesizeIf(isArgument && !type.arguments.empty(), text);
}

Doc SourcePrinter::print(const Phrase& phrase) const {
  return showsChecked_ ? toSourceDoc(phrase.term) : print(phrase.syntax);
}

Doc SourcePrinter::print(const Expression& expression, int level) const {
  checkStack();
  const Printed printed = printForm(expression);
  return doc::parenthesizeIf(printed.level < level, printed.text);
}

Printed SourcePrinter::printForm(const Expression& expression) const {
  using Kind = Expression::Kind;
  const std::span<const Expression> parts = expression.parts;
  switch (expression.kind) {
    case Kind::Literal: return {toDoc(expression.literal)};
    case Kind::Name: return {printName(expression)};
    case Kind::Old: return {doc::keyword("old") + " " + print(expression.name.text)};
    case Kind::Operation: return printOperation(expression);
    case Kind::Application:
      return {print(parts[0], kAtomLevel) + printList("(", parts.subspan(1), ")")};
    case Kind::Index:
      return {print(parts[0], kAtomLevel) + "[" + print(parts[1]) +
              (parts.size() == 3 ? " := " + print(parts[2]) : Doc()) + "]"};
    case Kind::Annotation: return {"(" + print(parts[0]) + " : " + print(*expression.type) + ")"};
    case Kind::Conditional:
      return conditionalDoc(print(parts[0]), print(parts[1]), print(parts[2]));
    case Kind::Have:
      return {
          doc::group(doc::keyword("have") + " " + printBinder(expression) + " = " +
                     print(parts[1]) + " " + doc::keyword("in") + doc::line() + print(parts[0])),
          kOpenLevel};
    case Kind::Abstraction:
    case Kind::Forall:
    case Kind::Exists: return {printBinding(expression), kOpenLevel};
  }
  return {};
}

Doc SourcePrinter::printName(const Expression& name) const {
  const Symbol own = name.name.text;
  if (const auto other = respelling_.names.find(own); other != respelling_.names.end()) {
    return print(other->second);
  }
  if (name.type) {
    return own.text() + typeArgumentText(renderFlat(print(*name.type)));
  }
  // Some operators, such as `re.*`, are tokens of their own.
  const bool isBare = name.name.span.text() == own.text() && !isReservedUpstream(own);
  return isBare ? Doc(own.text()) : print(own);
}

Printed SourcePrinter::printOperation(const Expression& operation) const {
  const auto& [symbol, span] = operation.name;
  if (const auto named = respelling_.symbols.find({span.begin, span.end});
      named != respelling_.symbols.end()) {
    return {named->second.text() + printList("(", operation.parts, ")")};
  }
  if (operation.parts.size() == 1) {
    return prefixDoc(symbol.text(), print(operation.parts[0], kAtomLevel));
  }
  const Notation& notation = notationOf(symbol.text(), false);
  return infixDoc(print(operation.parts[0], notation.levelOf(Fixity::Left)), notation,
                  print(operation.parts[1], notation.levelOf(Fixity::Right)));
}

Doc SourcePrinter::printBinder(const Expression& binding) const {
  return print(binding.name.text) + (binding.type ? " : " + print(*binding.type) : Doc());
}

/// Nested binders of one kind share their keyword, as far as the first that has triggers.
Doc SourcePrinter::printBinding(const Expression& binding) const {
  std::vector<Doc> binders{printBinder(binding)};
  const Expression* innermost = &binding;
  while (innermost->parts[0].kind == binding.kind && innermost->triggerSizes.empty()) {
    innermost = innermost->parts.data();
    binders.push_back(printBinder(*innermost));
  }
  const bool isLambda = binding.kind == Expression::Kind::Abstraction;
  const char* quantifier = binding.kind == Expression::Kind::Forall ? "forall" : "exists";
  Doc text = doc::keyword(isLambda ? "fun" : quantifier) + " " + doc::join(binders, ", ") +
             (isLambda ? " =>" : " ::");
  std::span<const Expression> patterns = std::span(innermost->parts).subspan(1);
  for (const std::uint32_t size : innermost->triggerSizes) {
    text += printList(" { ", patterns.first(size), " }");
    patterns = patterns.subspan(size);
  }
  return doc::group(text + doc::nest(doc::line() + print(innermost->parts[0])));
}

Doc SourcePrinter::printList(const Doc& open, std::span<const Expression> items,
                             const Doc& close) const {
  std::vector<Doc> printed;
  for (const Expression& item : items) {
    printed.push_back(print(item));
  }
  return doc::list(open, printed, close);
}

}  // namespace semlab::strata
