#include "ivy/syntax/printer.hpp"

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::ivy {

enum class Printer::Level { Any, Arrow, Or, And, Comparison, Not, Sum, Atom };

std::string elementStem(const Type& type) {
  const std::string& name = type.name;
  return name.ends_with(".t") ? name.substr(0, name.size() - 2) : name;
}

std::string nameOfValue(const Type& type, Value value) {
  switch (type.theory) {
    case Theory::Boolean: return value != 0 ? "true" : "false";
    case Theory::Enumeration: return type.elements[value];
    case Theory::Uninterpreted: return elementStem(type) + std::to_string(value + 1);
    default: return std::to_string(value);
  }
}

std::string_view keywordOf(Assertion::Word word) {
  switch (word) {
    case Assertion::Word::Assume: return "assume";
    case Assertion::Word::Require: return "require";
    case Assertion::Word::Ensure: return "ensure";
    case Assertion::Word::Axiom: return "axiom";
    default: return "assert";
  }
}

std::string_view nounFor(Assertion::Word word) {
  switch (word) {
    case Assertion::Word::Assume: return "assumption";
    case Assertion::Word::Require: return "precondition";
    case Assertion::Word::Ensure: return "postcondition";
    case Assertion::Word::LoopInvariant: return "loop invariant";
    case Assertion::Word::Decreases: return "termination condition";
    case Assertion::Word::Axiom: return "axiom";
    default: return "assertion";
  }
}

std::string lastWordOf(const std::string& name) { return name.substr(name.rfind('.') + 1); }

std::string applicationText(const std::string& name, const std::vector<std::string>& arguments) {
  std::string text = name;
  for (const std::string& argument : arguments) {
    text += (&argument == arguments.data() ? "(" : ", ") + argument;
  }
  return arguments.empty() ? text : text + ")";
}

Printer::Printer(const Core& core, ValueNamer namer) : core_(core), namer_(std::move(namer)) {}

Doc Printer::print(const Term& term) const { return at(term, Level::Any); }

Doc Printer::printMarking(const Term& term, const Term& redex) const {
  Printer marking = *this;
  marking.redex_ = &redex;
  return marking.print(term);
}

Doc Printer::braced(const Doc& head, const Doc& body) {
  return doc::group(head + " {" + doc::nest(doc::line() + body, 4) + doc::line() + "}");
}

Doc Printer::followedBy(const Doc& first, const Doc& second) {
  return first + ";" + doc::line() + second;
}

Doc Printer::typed(const std::string& name, TypeId type) const {
  return name + ":" + core_.types[type].name;
}

Doc Printer::heading(const Function& function) const {
  std::vector<Doc> parameters;
  parameters.reserve(function.domain.size());
  for (const TypeId type : function.domain) {
    parameters.push_back(typed("X" + std::to_string(parameters.size() + 1), type));
  }
  return Doc(function.name) + (parameters.empty() ? Doc() : doc::list("(", parameters, ")")) + ":" +
         core_.types[function.range].name;
}

Doc Printer::heading(const Action& action) const {
  const auto listed = [&](const std::vector<FunctionId>& formals) {
    std::vector<Doc> items;
    items.reserve(formals.size());
    for (const FunctionId formal : formals) {
      items.push_back(heading(core_.functions[formal]));
    }
    return items.empty() ? Doc() : doc::list("(", items, ")");
  };
  const Doc returns = action.results.empty() ? Doc() : " " + doc::keyword("returns") + " ";
  return action.name + listed(action.parameters) + returns + listed(action.results);
}

Printer::Level Printer::levelOf(const Term& term) {
  switch (term.kind) {
    case Kind::Forall:
    case Kind::Exists:
    case Kind::Conditional: return Level::Any;
    case Kind::Implies:
    case Kind::Iff: return Level::Arrow;
    case Kind::Or: return Level::Or;
    case Kind::And: return Level::And;
    case Kind::Not: return term[0].kind == Kind::Equal ? Level::Comparison : Level::Not;
    case Kind::Equal:
    case Kind::Less:
    case Kind::LessEqual: return Level::Comparison;
    default: return term.isArithmetic() ? Level::Sum : Level::Atom;
  }
}

Doc Printer::at(const Term& term, Level least) const {
  checkStack();
  Level level = levelOf(term);
  if (term.kind == Kind::Apply && core_.functions[term.id].isOperator && term.size() == 2) {
    level = core_.functions[term.id].name == "<" ? Level::Comparison : Level::Sum;
  }
  const Doc text = unmarked(term);
  return doc::parenthesizeIf(level < least, &term == redex_ ? doc::redex(text) : text);
}

Doc Printer::unmarked(const Term& term) const {
  switch (term.kind) {
    case Kind::Literal: return value(term);
    case Kind::Variable: return core_.variables[term.id].name;
    case Kind::Apply: return applied(term);
    case Kind::Field:
      return at(term[0], Level::Atom) + "." +
             application(lastWordOf(core_.functions[term.id].name), term, 1, term.size());
    case Kind::Not: return negation(term);
    case Kind::Conditional:
      return doc::group(doc::align(at(term[0], Level::Sum) + " " + doc::keyword("if") + " " +
                                   at(term[1], Level::Arrow) + doc::line() + doc::keyword("else") +
                                   " " + at(term[2], Level::Sum)));
    case Kind::Forall:
    case Kind::Exists: return quantifier(term);
    case Kind::Choice: return annotates ? typed("*", term.type) : "*";
    case Kind::Sequence: return commands(term);
    case Kind::Assign:
      return doc::group(print(term[0]) + " :=" + doc::nest(doc::line() + print(term[1]), 4));
    case Kind::If: return conditional(term);
    case Kind::While: return loop(term);
    case Kind::For: {
      const Variable& variable = core_.variables[term.id];
      return braced(doc::keyword("for") + " " + variable.name + " " + doc::keyword("in") + " " +
                        core_.types[variable.type].name,
                    print(term[0]));
    }
    case Kind::Declare: return doc::keyword("var") + " " + heading(core_.functions[term.id]);
    case Kind::Call: return call(term);
    case Kind::Unsupported: return doc::faint("<<< " + core_.assertions[term.id].label + " >>>");
    default: break;
  }
  if (term.isAssertion()) {
    return claim(term);
  }
  if (spellingOf(term.kind).empty()) {
    internalError("a term that is not in the core was printed");
  }
  return infix(term, spellingOf(term.kind));
}

Doc Printer::value(const Term& term) const {
  const Type& type = core_.types[term.type];
  const std::string name = namer_ ? namer_(term.type, term.value) : nameOfValue(type, term.value);
  return annotates && type.isNumeric() ? "(" + typed(name, term.type) + ")" : doc::literal(name);
}

Doc Printer::application(const std::string& name, const Term& term, std::size_t from,
                         std::size_t to) const {
  std::vector<Doc> arguments;
  for (std::size_t index = from; index < to; ++index) {
    arguments.push_back(print(term[index]));
  }
  return arguments.empty() ? Doc(name) : name + doc::list("(", arguments, ")");
}

Doc Printer::applied(const Term& term) const {
  const Function& function = core_.functions[term.id];
  if (function.isOperator && term.size() == 2) {
    return infix(term, function.name);
  }
  return application(function.name, term, 0, term.size());
}

Doc Printer::infix(const Term& term, std::string_view symbol) const {
  const Level level = levelOf(term);
  const bool isLogical = level <= Level::And;
  const Level operands = isLogical            ? static_cast<Level>(static_cast<int>(level) + 1)
                         : term.type == kBool ? Level::Sum
                                              : Level::Atom;
  std::vector<Doc> parts;
  parts.reserve(term.size());
  for (const Term& operand : term.children) {
    // A chain groups to the left, so its first operand may be another such chain.
    const bool continues = parts.empty() && operand.kind == term.kind &&
                           (term.kind == Kind::And || term.kind == Kind::Or) && &operand == redex_;
    parts.push_back(at(operand, continues ? level : operands));
  }
  const Doc before = isLogical ? doc::line() : " ";
  return doc::group(doc::align(doc::join(parts, before + symbol + " ")));
}

Doc Printer::negation(const Term& term) const {
  if (term[0].kind == Kind::Equal && &term[0] != redex_) {
    return infix(term[0], "~=");
  }
  return "~" + at(term[0], Level::Not);
}

Doc Printer::quantifier(const Term& term) const {
  std::vector<Doc> binders;
  const Term* body = &term;
  for (; body->kind == term.kind && (body == &term || body != redex_); body = &(*body)[0]) {
    binders.push_back(typed(core_.variables[body->id].name, core_.variables[body->id].type));
  }
  return doc::group(doc::align(doc::keyword(term.kind == Kind::Forall ? "forall" : "exists") + " " +
                               doc::join(binders, ", ") + "." +
                               doc::nest(doc::line() + print(*body))));
}

Doc Printer::commands(const Term& term) const {
  if (term.isSkip()) {
    return doc::keyword("skip");
  }
  Doc result = print(term[0]);
  for (std::size_t index = 1; index < term.size(); ++index) {
    result = followedBy(result, print(term[index]));
  }
  return result;
}

Doc Printer::conditional(const Term& term) const {
  const auto block = [&](const Term& body) {
    return " {" + doc::nest(doc::line() + print(body), 4) + doc::line() + "}";
  };
  const Doc otherwise = term.size() > 2 ? " " + doc::keyword("else") + block(term[2]) : Doc();
  return doc::group(doc::keyword("if") + " " + print(term[0]) + block(term[1]) + otherwise);
}

Doc Printer::loop(const Term& term) const {
  Doc head = doc::keyword("while") + " " + print(term[0]);
  if (annotates && !term[2].is(1)) {
    head += " " + doc::keyword("invariant") + " " + print(term[2]);
  }
  return braced(head, print(term[1]));
}

Doc Printer::receivers(const Term& call) const {
  std::vector<Doc> targets;
  for (std::size_t index = core_.actions[call.id].parameters.size(); index < call.size(); ++index) {
    targets.push_back(print(call[index]));
  }
  return targets.empty() ? Doc() : doc::join(targets, ", ") + " := ";
}

Doc Printer::call(const Term& term) const {
  const Action& callee = core_.actions[term.id];
  return doc::keyword("call") + " " + receivers(term) +
         application(callee.name, term, 0, callee.parameters.size());
}

Doc Printer::claim(const Term& term) const {
  const Assertion& written = core_.assertions[term.id];
  const Doc label = written.label.empty() ? Doc() : "[" + written.label + "] ";
  return doc::keyword(keywordOf(written.word)) + " " + label + print(term[0]);
}

}  // namespace semlab::ivy
