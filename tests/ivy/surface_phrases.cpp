#include "tests/ivy/surface_phrases.hpp"

#include <algorithm>
#include <map>

namespace semlab::ivy {
namespace {

using tree::Expression;
using tree::Statement;

// How tightly the forms bind that are not infix, on the scale of `infixTightness`.
constexpr int kOpenEnded = 0;
constexpr int kArrow = 1;
constexpr int kNegation = 4;
constexpr int kTightPrefix = 12;
constexpr int kAnnotated = 13;
constexpr int kChain = 14;
constexpr int kLink = 15;

int infixTightness(const std::string& symbol, Dialect dialect) {
  static const std::map<std::string, int> kTightness{
      {"->", kArrow}, {"<->", kArrow}, {"|", 2}, {"&", 3},  {"=", 5},
      {"<", 5},       {"<=", 5},       {">", 5}, {">=", 5}, {"~=", 6},
      {"if", 7},      {"+", 8},        {"-", 8}, {"*", 10}, {"/", 10}};
  return kTightness.at(symbol) + (dialect.minor < 7 && (symbol == "-" || symbol == "/") ? 1 : 0);
}

/// The shortest phrase that reads as this unsupported feature.
std::string standIn(const std::string& feature) {
  static const std::map<std::string, std::string> kStandIns{
      {"a variant type", "(x *> y)"},
      {"a range of bits", "(x<<7:0>>)"},
      {"concatenation of bit vectors", "(x :: y)"},
      {std::string(tree::kTemporalFeature), "(globally p)"},
      {"`some` with `in` or `else`", "some X. p else x"},
      {"native code", "<<< >>>"},
      {"the statement `instantiate`", "instantiate m"},
      {"the statement `let`", "let x = y { }"},
      {"the statement `thunk`", "thunk [l] f : t := { }"},
      {"`while some`", "while some x. p { }"},
      {"`for` over a container", "for i, x in c { }"},
      {"`action … = *`", "*"}};
  return kStandIns.at(feature);
}

std::string typed(const tree::Name& name, const tree::Name& type) {
  return type.empty() ? name.text : name.text + ":" + type.text;
}

std::string binder(const tree::Binder& written) { return typed(written.name, written.type); }

/// Only parentheses can hold a name that is more than one word.
std::string boundVariables(const std::vector<tree::Binder>& binders) {
  const std::string text = SurfacePhrases::commas(binders, binder);
  const bool plain = !text.empty() && text.find_first_of(".[") == std::string::npos;
  return plain ? " " + text + ". " : " (" + text + ") ";
}

std::vector<tree::Binder> localsOf(const Statement& written) {
  std::vector<tree::Binder> binders;
  binders.reserve(written.locals.size());
  for (const tree::Heading& local : written.locals) {
    binders.push_back({local.name, local.type});
  }
  return binders;
}

}  // namespace

std::string SurfacePhrases::names(const std::vector<tree::Name>& names) {
  return commas(names, [](const tree::Name& name) { return name.text; });
}

std::string SurfacePhrases::label(const tree::Name& name) {
  return name.empty() ? "" : " [" + name.text + "]";
}

std::string SurfacePhrases::parameters(const std::vector<tree::Binder>& binders) {
  return binders.empty() ? "" : "(" + commas(binders, binder) + ")";
}

bool SurfacePhrases::isOperator(const tree::Name& name) {
  return !name.empty() && std::string_view("<>=~&|+-*/:").find(name.text[0]) != std::string::npos;
}

std::string SurfacePhrases::heading(const tree::Heading& heading) {
  const std::string& name = heading.name.text;
  const std::vector<tree::Binder>& binders = heading.parameters;
  const std::string applied = isOperator(heading.name) ? "(" + binder(binders.at(0)) + " " + name +
                                                             " " + binder(binders.at(1)) + ")"
                                                       : name + parameters(binders);
  return typed({applied}, heading.type);
}

int SurfacePhrases::tightness(const Expression& written) const {
  switch (written.form) {
    case Expression::Form::Quantifier: return kOpenEnded;
    case Expression::Form::Infix:
    case Expression::Form::Conditional: return infixTightness(written.text, dialect_);
    case Expression::Form::Prefix: return written.text == "~" ? kNegation : kTightPrefix;
    case Expression::Form::Choice:
    case Expression::Form::Annotated: return kAnnotated;
    case Expression::Form::Chain: return kChain;
    default: return kLink;
  }
}

std::string SurfacePhrases::operand(const Expression& written, int least) const {
  return tightness(written) < least ? "(" + expression(written) + ")" : expression(written);
}

std::string SurfacePhrases::infix(const Expression& written) const {
  const int own = tightness(written);
  const bool toTheRight = own == kArrow && dialect_.minor < 7;
  std::string text = operand(written.operands[0], toTheRight ? own + 1 : own);
  if (written.form == Expression::Form::Conditional) {
    return text + " if " + expression(written.operands[1]) + " else " +
           operand(written.operands[2], own + 1);
  }
  for (std::size_t index = 1; index < written.operands.size(); ++index) {
    text += " " + written.text + " " + operand(written.operands[index], toTheRight ? own : own + 1);
  }
  return text;
}

std::string SurfacePhrases::chain(const Expression& written) const {
  std::string text;
  for (const Expression& link : written.operands) {
    text += (text.empty() ? "" : ".") + operand(link, kLink);
  }
  return text;
}

std::string SurfacePhrases::expression(const Expression& written) const {
  const auto listed = [&] {
    return "(" + commas(written.operands, [&](const auto& each) { return expression(each); }) + ")";
  };
  switch (written.form) {
    case Expression::Form::Member: return written.text + (written.operands.empty() ? "" : listed());
    case Expression::Form::Chain: return chain(written);
    case Expression::Form::Variable:
    case Expression::Form::Numeral:
    case Expression::Form::Boolean: return written.text;
    case Expression::Form::Choice: return "*";
    case Expression::Form::Prefix:
      return written.text + " " + operand(written.operands[0], tightness(written));
    case Expression::Form::Infix:
    case Expression::Form::Conditional: return infix(written);
    case Expression::Form::Quantifier:
      return written.text + boundVariables(written.binders) + expression(written.operands[0]);
    case Expression::Form::Annotated:
      return operand(written.operands[0], kChain) + ":" + written.text;
    case Expression::Form::Tuple: return listed();
    case Expression::Form::Unsupported: break;
  }
  return standIn(written.text);
}

std::string SurfacePhrases::call(const Statement& written) const {
  const auto write = [&](const Expression& each) { return operand(each, kChain); };
  const std::vector<Expression> targets(written.expressions.begin(), written.expressions.end() - 1);
  return "call " + commas(targets, write) + (targets.empty() ? "" : " := ") +
         write(written.expressions.back());
}

std::string SurfacePhrases::conditional(const Statement& written) const {
  std::string text = written.locals.empty() ? "if " : "if some" + boundVariables(localsOf(written));
  text += expression(written.expressions[0]);
  if (!written.keyword.empty()) {
    text += " " + written.keyword + " " + expression(written.expressions[1]);
  }
  text += " " + statement(written.body[0]);
  return written.body.size() > 1 ? text + " else " + statement(written.body[1]) : text;
}

std::string SurfacePhrases::statement(const Statement& written) const {
  const std::vector<Expression>& expressions = written.expressions;
  std::string text;
  switch (written.form) {
    case Statement::Form::Block:
      for (const Statement& each : written.body) {
        text += statement(each) + "; ";
      }
      return "{ " + text + "}";
    case Statement::Form::Assign:
      return operand(expressions[0], kChain) + " := " + expression(expressions[1]);
    case Statement::Form::Call: return call(written);
    case Statement::Form::Variable:
      return "var " + heading(written.locals[0]) +
             (expressions.empty() ? "" : " := " + expression(expressions[0]));
    case Statement::Form::Local:
      return "local " + commas(localsOf(written), binder) + " " + statement(written.body[0]);
    case Statement::Form::Assertion:
      return written.keyword + label(written.label) + " " + expression(expressions[0]) +
             proof(written.hasProof);
    case Statement::Form::If: return conditional(written);
    case Statement::Form::While:
      std::for_each(written.body.begin() + 1, written.body.end(),
                    [&](const Statement& clause) { text += statement(clause) + " "; });
      return "while " + expression(expressions[0]) + " " + text + statement(written.body[0]);
    case Statement::Form::For:
      return "for " + heading(written.locals[0]) + " " + statement(written.body[0]);
    case Statement::Form::Unsupported: break;
  }
  return standIn(written.keyword);
}

}  // namespace semlab::ivy
