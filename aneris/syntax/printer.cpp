#include "aneris/syntax/printer.hpp"

#include "aneris/syntax/literals.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

using doc::keyword;

/// `head` and `body` on one line, or `body` indented below.
Doc hang(const Doc& head, const Doc& body) {
  return doc::group(head + doc::nest(doc::line() + body));
}

Printed juxtapose(const Doc& head, const Printed& operand) {
  return {head + doc::group(doc::nest(doc::line() + operand.at(Level::Atom))), Level::Application};
}

Printed printInfix(const FormInfo& info, const Printed& left, const Printed& right) {
  const auto tighter = static_cast<Level>(static_cast<int>(info.level) + 1);
  const bool rightwards = groupsToTheRight(info.level);
  return {hang(left.at(rightwards ? tighter : info.level) + " " + info.spelling,
               right.at(rightwards ? info.level : tighter)),
          info.level};
}

}  // namespace

Doc Printed::at(Level least) const {
  return level >= least ? doc : "(" + doc::nest(doc::group(doc), 1) + ")";
}

Printed printInteger(const Integer& value) {
  return {doc::literal(value.toString()), value.sign() < 0 ? Level::Prefix : Level::Atom};
}

Printed printString(std::string_view bytes) { return {doc::literal(quoted(bytes))}; }

Printed printPair(const Printed& first, const Printed& second) {
  const Doc parts = first.at(Level::OrElse) + "," + doc::line() + second.at(Level::OrElse);
  return {doc::group("(" + doc::nest(parts, 1) + ")")};
}

Printed printKeyword(std::string_view word, const Printed& operand) {
  return {keyword(word) + " " + operand.at(Level::Atom), Level::Application};
}

Printed Printer::print(const Term& term, const GivenOperands& given) {
  checkStack();
  switch (term.form) {
    case Form::Integer: return printInteger(term.integer);
    case Form::String: return printString(term.text);
    case Form::True:
    case Form::False:
    case Form::Unit: return {doc::literal(infoOf(term.form).spelling)};
    case Form::Variable: return {nameOf(*term.variable)};
    case Form::Defined: return {nameOf(*term.definition)};
    case Form::Rec: return function(term);
    case Form::Apply: return application(term, given);
    case Form::If: return conditional(term, given);
    case Form::Match: return match(term, given);
    default: return primitive(term, given);
  }
}

Doc Printer::binding(const std::string& name, const Term& value) {
  if (value.form != Form::Rec || (value.self != nullptr && nameOf(*value.self) != name) ||
      name == "_") {
    return hang(keyword("let") + " " + name + " =", print(value).doc);
  }
  return curried(keyword(value.self != nullptr ? "let rec" : "let") + " " + name, value, " =");
}

Printed Printer::operand(const Term& term, const GivenOperands& given, std::size_t index) {
  return given[index] ? *given[index] : print(term.operand(index));
}

Doc Printer::curried(Doc head, const Term& function, const char* separator) {
  const Term* body = &function;
  do {
    head += " " + patternOf(body->variable);
    body = &body->operand(0);
  } while (body->form == Form::Rec && body->self == nullptr);
  return hang(head + separator, print(*body).doc);
}

Printed Printer::function(const Term& term) {
  return {term.self != nullptr ? curried(keyword("rec") + " " + nameOf(*term.self), term, " =")
                               : curried(keyword("fun"), term, " ->"),
          Level::Sequence};
}

Printed Printer::application(const Term& term, const GivenOperands& given) {
  if (term.sugar != Sugar::Let && term.sugar != Sugar::Sequence) {
    return juxtapose(operand(term, given, 0).at(Level::Application), operand(term, given, 1));
  }
  const Term& continuation = term.operand(0);
  const std::string name = patternOf(continuation.variable);
  Doc first;
  if (term.sugar == Sugar::Sequence) {
    first = operand(term, given, 1).at(Level::Branch) + ";";
  } else if (given[1]) {
    first = hang(keyword("let") + " " + name + " =", given[1]->doc) + " " + keyword("in");
  } else {
    first = binding(name, term.operand(1)) + " " + keyword("in");
  }
  return {first + doc::line() + print(continuation.operand(0)).doc, Level::Sequence};
}

Printed Printer::conditional(const Term& term, const GivenOperands& given) {
  const Printed condition = operand(term, given, 0);
  if (term.sugar == Sugar::Assert) {
    return printKeyword("assert", condition);
  }
  const Doc test = keyword("if") + " " + doc::nest(condition.at(Level::Branch), 3);
  const Doc yes = hang(test + " " + keyword("then"), print(term.operand(1)).at(Level::Assignment));
  const Printed no = print(term.operand(2));
  const Doc otherwise = no.level == Level::Branch ? keyword("else") + " " + no.doc
                                                  : hang(keyword("else"), no.at(Level::Branch));
  return {doc::group(yes + doc::line() + otherwise), Level::Branch};
}

Printed Printer::match(const Term& term, const GivenOperands& given) {
  const auto arm = [&](const char* side, const Term& function) {
    return hang(keyword(side) + " " + patternOf(function.variable) + " =>",
                print(function.operand(0)).doc);
  };
  const Doc head =
      keyword("match") + " " + operand(term, given, 0).at(Level::Branch) + " " + keyword("with");
  const Doc left = doc::nest(doc::line() + arm("inl", term.operand(1)));
  const Doc right = "| " + doc::nest(arm("inr", term.operand(2)));
  return {doc::group(head + left + doc::line() + right + doc::line() + keyword("end")),
          Level::Prefix};
}

Printed Printer::primitive(const Term& term, const GivenOperands& given) {
  const FormInfo& info = infoOf(term.form);
  const Printed first = operand(term, given, 0);
  switch (term.form) {
    case Form::Pair: return printPair(first, operand(term, given, 1));
    case Form::Load: return {"!" + first.at(Level::Atom)};
    case Form::Not:
    case Form::Negate: {
      // `-3` would read as a literal.
      const bool number = term.operand(0).form == Form::Integer || given[0];
      const bool wrap = number && term.form == Form::Negate;
      return {info.spelling + (wrap ? "(" + first.doc + ")" : first.at(Level::Application)),
              Level::Prefix};
    }
    case Form::Fork:
      return {doc::group(keyword("fork") + " {" + doc::nest(doc::line() + first.doc) + doc::line() +
                         "}"),
              Level::Application};
    case Form::Start: return juxtapose(printKeyword("start", printString(term.text)).doc, first);
    default: break;
  }
  if (info.level != Level::Application) {
    return printInfix(info, first, operand(term, given, 1));
  }
  Printed result = printKeyword(info.spelling, first);
  for (std::size_t index = 1; index < info.arity; ++index) {
    result = juxtapose(result.doc, operand(term, given, index));
  }
  return result;
}

}  // namespace semlab::aneris
