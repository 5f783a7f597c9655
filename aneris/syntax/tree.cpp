#include "aneris/syntax/tree.hpp"

#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

constexpr FormInfo leaf(Form form, std::string_view spelling = "") { return {form, spelling}; }
constexpr FormInfo infix(Form form, std::string_view spelling, Level level) {
  return {form, spelling, level, 2, 2};
}
constexpr FormInfo keyword(Form form, std::string_view spelling, std::size_t arity) {
  return {form, spelling, Level::Application, arity, arity};
}

constexpr std::array kForms{
    leaf(Form::Integer),
    leaf(Form::String),
    leaf(Form::True, "true"),
    leaf(Form::False, "false"),
    leaf(Form::Unit, "()"),
    leaf(Form::Variable),
    leaf(Form::Defined),
    FormInfo{Form::Rec, "rec", Level::Sequence, 1, 0},
    FormInfo{Form::Apply, "", Level::Application, 2, 2},
    FormInfo{Form::If, "if", Level::Branch, 3, 1},
    FormInfo{Form::Match, "match", Level::Prefix, 3, 1},
    infix(Form::Pair, ",", Level::Atom),
    keyword(Form::Inl, "inl", 1),
    keyword(Form::Inr, "inr", 1),
    FormInfo{Form::Not, "~", Level::Prefix, 1, 1},
    FormInfo{Form::Negate, "-", Level::Prefix, 1, 1},
    keyword(Form::IntToString, "i2s", 1),
    keyword(Form::StringToInt, "s2i", 1),
    keyword(Form::Length, "len", 1),
    infix(Form::Add, "+", Level::Sum),
    infix(Form::Subtract, "-", Level::Sum),
    infix(Form::Multiply, "*", Level::Product),
    infix(Form::Quotient, "quot", Level::Product),
    infix(Form::Remainder, "rem", Level::Product),
    infix(Form::And, "&", Level::And),
    infix(Form::Or, "|", Level::Or),
    infix(Form::Xor, "^", Level::Xor),
    infix(Form::ShiftLeft, "<<", Level::Shift),
    infix(Form::ShiftRight, ">>", Level::Shift),
    infix(Form::LessEqual, "<=", Level::Comparison),
    infix(Form::Less, "<", Level::Comparison),
    infix(Form::Equal, "=", Level::Comparison),
    infix(Form::Append, "++", Level::Sum),
    keyword(Form::Find, "find", 3),
    keyword(Form::Substring, "substring", 3),
    keyword(Form::Fst, "fst", 1),
    keyword(Form::Snd, "snd", 1),
    keyword(Form::MakeAddress, "makeaddress", 2),
    keyword(Form::GetAddress, "getaddress", 1),
    keyword(Form::Rand, "rand", 1),
    FormInfo{Form::Fork, "fork", Level::Application, 1, 0},
    FormInfo{Form::Start, "start", Level::Application, 1, 0},
    keyword(Form::Ref, "ref", 1),
    FormInfo{Form::Load, "!", Level::Atom, 1, 1},
    infix(Form::Store, "<-", Level::Assignment),
    keyword(Form::Cas, "CAS", 3),
    keyword(Form::Socket, "socket", 1),
    keyword(Form::SocketBind, "socketbind", 2),
    keyword(Form::SendTo, "sendto", 3),
    keyword(Form::ReceiveFrom, "receivefrom", 1),
    keyword(Form::SetTimeout, "settimeout", 3),
};

constexpr bool inOrderOfForms() {
  for (std::size_t index = 0; index < kForms.size(); ++index) {
    if (static_cast<std::size_t>(kForms[index].form) != index) {
      return false;
    }
  }
  return kForms.back().form == Form::SetTimeout;
}
static_assert(inOrderOfForms());

}  // namespace

const FormInfo& infoOf(Form form) { return kForms[static_cast<std::size_t>(form)]; }

bool isValue(const Term& term) {
  checkStack();
  switch (term.form) {
    case Form::Rec: return true;
    case Form::Defined: return term.definition->isValue;
    case Form::Pair: return isValue(term.operand(0)) && isValue(term.operand(1));
    case Form::Inl:
    case Form::Inr: return isValue(term.operand(0));
    default: return isLiteral(term.form);
  }
}

}  // namespace semlab::aneris
