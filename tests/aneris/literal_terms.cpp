#include "tests/aneris/literal_terms.hpp"

#include "aneris/syntax/modules.hpp"
#include "tests/support/harness.hpp"

namespace semlab::aneris::literal {
namespace {

Expr make(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

std::string nameOf(const Binder* binder) { return binder != nullptr ? binder->name.text() : "_"; }

Expr convert(const Term& term) {
  Expression result{term.form, isLiteral(term.form), {}, term.text, term.integer.toMpz()};
  if (term.form == Form::Variable || term.form == Form::Rec) {
    result.text = nameOf(term.variable);
    result.self = nameOf(term.self);
  }
  for (std::size_t index = 0; index < term.arity(); ++index) {
    result.parts.push_back(convert(term.operand(index)));
  }
  return make(std::move(result));
}

Expr substitute(const std::string& name, const Expr& replacement, const Expr& term) {
  if (name == "_" || term->isValue ||
      (term->form == Form::Rec && (term->self == name || term->text == name))) {
    return term;
  }
  if (term->form == Form::Variable) {
    return term->text == name ? replacement : term;
  }
  Expression result = *term;
  for (Expr& part : result.parts) {
    part = substitute(name, replacement, part);
  }
  return make(std::move(result));
}

Expr string(std::string text) { return value(Form::String, {}, std::move(text)); }
Expr option(const Expr& found) {
  return found ? value(Form::Inr, {found}) : value(Form::Inl, {value(Form::Unit)});
}
bool isBoolean(const Expr& term) { return term->form == Form::True || term->form == Form::False; }
bool isNatural(const Expr& term) { return term->form == Form::Integer && term->number >= 0; }

Expr readNumber(const std::string& text) {
  mpz_class number = 0;
  for (const char digit : text.substr(text.starts_with('-') ? 1 : 0)) {
    if (digit < '0' || digit > '9') {
      return nullptr;
    }
    number = number * 10 + (digit - '0');
  }
  return text.empty() ? nullptr : integer(text.starts_with('-') ? mpz_class(-number) : number);
}

Expr unary(Form form, const Expr& a) {
  if (a->form == Form::Integer) {
    switch (form) {
      case Form::Not: return integer(-a->number - 1);
      case Form::Negate: return integer(-a->number);
      case Form::IntToString: return string(a->number.get_str());
      default: return nullptr;
    }
  }
  if (a->form == Form::String) {
    return form == Form::Length        ? integer(a->text.size())
           : form == Form::StringToInt ? option(readNumber(a->text))
                                       : nullptr;
  }
  return isBoolean(a) && form == Form::Not ? truth(a->form == Form::False) : nullptr;
}

Expr shift(const mpz_class& number, long count) {
  return integer(count >= 0 ? mpz_class(number << count) : mpz_class(number >> -count));
}

Expr onIntegers(Form form, const mpz_class& a, const mpz_class& b) {
  switch (form) {
    case Form::Add: return integer(a + b);
    case Form::Subtract: return integer(a - b);
    case Form::Multiply: return integer(a * b);
    case Form::Quotient: return b == 0 ? integer(0) : integer(a / b);
    case Form::Remainder: return b == 0 ? integer(a) : integer(a % b);
    case Form::And: return integer(a & b);
    case Form::Or: return integer(a | b);
    case Form::Xor: return integer(a ^ b);
    case Form::ShiftLeft: return shift(a, b.get_si());
    case Form::ShiftRight: return shift(a, -b.get_si());
    case Form::LessEqual: return truth(a <= b);
    case Form::Less: return truth(a < b);
    default: return integer(0);
  }
}

Expr binary(Form form, const Expr& a, const Expr& b) {
  if (form == Form::Equal) {
    return truth(spell(a) == spell(b));
  }
  if (a->form == Form::Integer && b->form == Form::Integer) {
    return onIntegers(form, a->number, b->number);
  }
  if (isBoolean(a) && isBoolean(b)) {
    const int trues = (a->form == Form::True ? 1 : 0) + (b->form == Form::True ? 1 : 0);
    switch (form) {
      case Form::And: return truth(trues == 2);
      case Form::Or: return truth(trues >= 1);
      case Form::Xor: return truth(trues == 1);
      default: return nullptr;
    }
  }
  const bool strings = a->form == Form::String && b->form == Form::String;
  return strings && form == Form::Append ? string(a->text + b->text) : nullptr;
}

Expr findFrom(const Expr& text, const Expr& from, const Expr& pattern) {
  if (text->form != Form::String || !isNatural(from) || pattern->form != Form::String) {
    return nullptr;
  }
  for (std::size_t index = 0; index <= text->text.size(); ++index) {
    if (index >= from->number && text->text.substr(index).starts_with(pattern->text)) {
      return option(integer(index));
    }
  }
  return option(nullptr);
}

Expr substring(const Expr& text, const Expr& from, const Expr& length) {
  if (text->form != Form::String || !isNatural(from) || !isNatural(length)) {
    return nullptr;
  }
  std::string part;
  for (std::size_t index = 0; index < text->text.size(); ++index) {
    if (index >= from->number && index < from->number + length->number) {
      part += text->text[index];
    }
  }
  return string(part);
}

Expr call(const Expr& function, const Expr& argument) {
  return substitute(function->text, argument,
                    substitute(function->self, function, function->parts[0]));
}

std::pair<std::string, Expr> contract(const Expr& redex) {
  const std::vector<Expr>& e = redex->parts;
  const Form first = e[0]->form;
  switch (redex->form) {
    case Form::Apply: return {"BETA-STEP", first == Form::Rec ? call(e[0], e[1]) : nullptr};
    case Form::If:
      return first == Form::True
                 ? std::pair("IF-TRUE-STEP", e[1])
                 : std::pair("IF-FALSE-STEP", first == Form::False ? e[2] : nullptr);
    case Form::Match:
      return first == Form::Inl
                 ? std::pair("CASE-LEFT-STEP", call(e[1], e[0]->parts[0]))
                 : std::pair("CASE-RIGHT-STEP",
                             first == Form::Inr ? call(e[2], e[0]->parts[0]) : nullptr);
    case Form::Fst: return {"FST-STEP", first == Form::Pair ? e[0]->parts[0] : nullptr};
    case Form::Snd: return {"SND-STEP", first == Form::Pair ? e[0]->parts[1] : nullptr};
    case Form::Find: return {"FIND-FROM-STEP", findFrom(e[0], e[1], e[2])};
    case Form::Substring: return {"SUBSTRING-STEP", substring(e[0], e[1], e[2])};
    case Form::MakeAddress:
      return {"MAKE-ADDRESS-STEP",
              first == Form::String && e[1]->form == Form::Integer
                  ? value(Form::MakeAddress, {}, e[0]->text, std::max(e[1]->number, mpz_class(1)))
                  : nullptr};
    case Form::GetAddress:
      return {"GET-ADDRESS-INFO-STEP",
              first == Form::MakeAddress
                  ? value(Form::Pair, {string(e[0]->text), integer(e[0]->number)})
                  : nullptr};
    default:
      return e.size() == 1 ? std::pair("UNARY-OPERATION-STEP", unary(redex->form, e[0]))
                           : std::pair("BINARY-OPERATION-STEP", binary(redex->form, e[0], e[1]));
  }
}

}  // namespace

Expr parse(const std::string& program) {
  Sources sources;
  Loader loader(sources, {});
  return convert(*loader.load(test::textInput(program)).body);
}

Expr value(Form form, std::vector<Expr> parts, std::string text, mpz_class number) {
  return make({form, true, std::move(parts), std::move(text), std::move(number)});
}

Expr integer(const mpz_class& number) { return value(Form::Integer, {}, "", number); }
Expr truth(bool holds) { return value(holds ? Form::True : Form::False); }

Expr withPart(const Expr& whole, std::size_t index, Expr part) {
  Expression result = *whole;
  result.parts[index] = std::move(part);
  return make(std::move(result));
}

std::string spell(const Expr& term) {
  std::string text{static_cast<char>('A' + static_cast<int>(term->form)),
                   term->isValue ? '[' : '('};
  text += term->self + " " + term->text + " " + (term->number == 0 ? "" : term->number.get_str());
  for (const Expr& part : term->parts) {
    text += spell(part);
  }
  return text + ")";
}

std::string print(const Expr& term) {
  switch (term->form) {
    case Form::Integer: return term->number.get_str();
    case Form::String: return '"' + term->text + '"';
    case Form::Rec: return "<fun>";
    case Form::Ref: return "ℓ" + mpz_class(term->number + 1).get_str();
    case Form::MakeAddress: return "<" + term->text + ":" + term->number.get_str() + ">";
    case Form::Pair: return "(" + print(term->parts[0]) + ", " + print(term->parts[1]) + ")";
    case Form::Inl:
    case Form::Inr: {
      const std::string payload = print(term->parts[0]);
      const bool wrap = payload.starts_with("in") || payload.starts_with('-');
      return (term->form == Form::Inl ? "inl " : "inr ") + (wrap ? "(" + payload + ")" : payload);
    }
    default: return std::string(infoOf(term->form).spelling);
  }
}

std::optional<std::pair<std::string, Expr>> pureStep(const Expr& redex) {
  const Form form = redex->form;
  if (form == Form::Rec || form == Form::Pair || form == Form::Inl || form == Form::Inr) {
    Expression result = *redex;
    result.isValue = true;
    return std::pair("", make(std::move(result)));
  }
  auto step = contract(redex);
  return step.second ? std::optional(std::move(step)) : std::nullopt;
}

}  // namespace semlab::aneris::literal
