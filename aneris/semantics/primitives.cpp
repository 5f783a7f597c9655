#include "aneris/semantics/primitives.hpp"

#include <algorithm>
#include <cstring>

#include "aneris/semantics/equality.hpp"

namespace semlab::aneris {
namespace {

using Kind = Value::Kind;
using Result = std::optional<Value>;

/// One step pays for this many bytes.
constexpr std::size_t kBytesPerStep = 64;

void payForBytes(Budget& budget, std::size_t bytes) {
  budget.spend(static_cast<std::int64_t>(bytes / kBytesPerStep));
}

Value paidInteger(const Integer& number, Budget& budget) {
  payForDigits(number, budget);
  return Value::integer(number);
}

Value paidString(std::string_view text, std::string_view more, Budget& budget) {
  payForBytes(budget, text.size() + more.size());
  return Value::string(text, more);
}

/// A non-negative integer as an index, cut down to `most`.
std::optional<std::size_t> indexUpTo(const Value& number, std::size_t most) {
  if (!number.is(Kind::Integer) || number.integer().sign() < 0) {
    return std::nullopt;
  }
  return number.isSmall() ? std::min(static_cast<std::size_t>(number.small()), most) : most;
}

/// As Coq reads a number: digits, or a minus sign and any digits, even none.
Value stringToInt(std::string_view text, Budget& budget) {
  payForBytes(budget, text.size());
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (text.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return Value::none();
  }
  return Value::inr(paidInteger(Integer::parse(text).value_or(0), budget));
}

Result unaryOperation(Form form, const Value& operand, Budget& budget) {
  const Kind kind = operand.kind();
  if (kind == Kind::Boolean && form == Form::Not) {
    return Value::boolean(operand.isFalse());
  }
  if (kind == Kind::Integer && (form == Form::Not || form == Form::Negate)) {
    return paidInteger(form == Form::Not ? ~operand.integer() : -operand.integer(), budget);
  }
  if (kind == Kind::Integer && form == Form::IntToString) {
    return paidString(operand.integer().toString(), {}, budget);
  }
  if (kind == Kind::String && form == Form::StringToInt) {
    return stringToInt(operand.text(), budget);
  }
  if (kind == Kind::String && form == Form::Length) {
    return Value::integer(operand.text().size());
  }
  return std::nullopt;
}

Integer arithmetic(Form form, const Integer& a, const Integer& b) {
  switch (form) {
    case Form::Add: return a + b;
    case Form::Subtract: return a - b;
    case Form::Multiply: return a * b;
    case Form::Quotient: return b.sign() == 0 ? Integer(0) : quotient(a, b);
    case Form::Remainder: return b.sign() == 0 ? a : remainder(a, b);
    case Form::And: return a & b;
    case Form::Or: return a | b;
    case Form::Xor: return a ^ b;
    case Form::ShiftLeft: return a << b;
    case Form::ShiftRight: return a >> b;
    default: return 0;  // Coq gives this to `++` on integers.
  }
}

Value integerOperation(Form form, const Integer& a, const Integer& b, Budget& budget) {
  if (form == Form::Less || form == Form::LessEqual) {
    return Value::boolean(form == Form::Less ? a < b : a <= b);
  }
  if (form == Form::Quotient || form == Form::Remainder) {
    payForDigits(a, budget);  // The result may be short, however long it took.
  }
  return paidInteger(arithmetic(form, a, b), budget);
}

Result booleanOperation(Form form, bool a, bool b) {
  switch (form) {
    case Form::And: return Value::boolean(a && b);
    case Form::Or: return Value::boolean(a || b);
    case Form::Xor: return Value::boolean(a != b);
    default: return std::nullopt;
  }
}

Result binaryOperation(Form form, const Value& a, const Value& b, Budget& budget) {
  if (form == Form::Equal) {
    return Value::boolean(sameTerm(a, b, budget));
  }
  if (a.is(Kind::Integer) && b.is(Kind::Integer)) {
    return integerOperation(form, a.integer(), b.integer(), budget);
  }
  if (a.is(Kind::Boolean) && b.is(Kind::Boolean)) {
    return booleanOperation(form, a.isTrue(), b.isTrue());
  }
  if (a.is(Kind::String) && b.is(Kind::String) && form == Form::Append) {
    return paidString(a.text(), b.text(), budget);
  }
  return std::nullopt;
}

/// Takes linear time, where `std::string_view::find` can take quadratic.
std::optional<std::size_t> firstOccurrence(std::string_view text, std::string_view pattern) {
  const void* found = ::memmem(text.data(), text.size(), pattern.data(), pattern.size());
  return found != nullptr
             ? std::optional<std::size_t>(static_cast<const char*>(found) - text.data())
             : std::nullopt;
}

Result findFrom(const Value& text, const Value& from, const Value& pattern, Budget& budget) {
  if (!text.is(Kind::String) || !pattern.is(Kind::String)) {
    return std::nullopt;
  }
  const std::optional<std::size_t> start = indexUpTo(from, text.text().size() + 1);
  if (!start) {
    return std::nullopt;
  }
  if (*start > text.text().size()) {
    return Value::none();
  }
  const std::string_view rest = text.text().substr(*start);
  const std::optional<std::size_t> found = firstOccurrence(rest, pattern.text());
  payForBytes(budget, found ? *found + pattern.text().size() : rest.size());
  return found ? Value::inr(Value::integer(*start + *found)) : Value::none();
}

Result substring(const Value& text, const Value& from, const Value& count, Budget& budget) {
  if (!text.is(Kind::String)) {
    return std::nullopt;
  }
  const std::optional<std::size_t> start = indexUpTo(from, text.text().size());
  const std::optional<std::size_t> length = indexUpTo(count, text.text().size());
  if (!start || !length) {
    return std::nullopt;
  }
  return paidString(text.text().substr(*start, *length), {}, budget);
}

Result makeAddress(const Value& ip, const Value& port) {
  if (!ip.is(Kind::String) || !port.is(Kind::Integer)) {
    return std::nullopt;
  }
  return Value::address(ip, port.integer().sign() > 0 ? port : Value::small(1));
}

Result getAddressInfo(const Value& address) {
  return address.is(Kind::Address) ? Result(Value::pair(address.first(), address.second()))
                                   : std::nullopt;
}

}  // namespace

std::optional<Value> applyPrimitive(Form form, Operands operands, Budget& budget) {
  switch (ruleOfPrimitive(form)) {
    case RuleId::UnaryOperation: return unaryOperation(form, operands[0], budget);
    case RuleId::FindFrom: return findFrom(operands[0], operands[1], operands[2], budget);
    case RuleId::Substring: return substring(operands[0], operands[1], operands[2], budget);
    case RuleId::MakeAddress: return makeAddress(operands[0], operands[1]);
    case RuleId::GetAddressInfo: return getAddressInfo(operands[0]);
    default: return binaryOperation(form, operands[0], operands[1], budget);
  }
}

void payForDigits(const Integer& number, Budget& budget) {
  if (!number.isSmall()) {
    payForBytes(budget, number.bitLength());
  }
}

RuleId ruleOfPrimitive(Form form) {
  switch (form) {
    case Form::Find: return RuleId::FindFrom;
    case Form::Substring: return RuleId::Substring;
    case Form::Fst: return RuleId::Fst;
    case Form::Snd: return RuleId::Snd;
    case Form::MakeAddress: return RuleId::MakeAddress;
    case Form::GetAddress: return RuleId::GetAddressInfo;
    default: return form <= Form::Length ? RuleId::UnaryOperation : RuleId::BinaryOperation;
  }
}

std::string_view domainOf(Form form) {
  switch (form) {
    case Form::Not: return "a boolean or an integer";
    case Form::Negate:
    case Form::IntToString: return "an integer";
    case Form::StringToInt:
    case Form::Length: return "a string";
    case Form::And:
    case Form::Or:
    case Form::Xor: return "two integers or two booleans";
    case Form::Append: return "two strings";
    case Form::Find: return "a string, an index from 0 and a string";
    case Form::Substring: return "a string and two integers from 0";
    case Form::Fst:
    case Form::Snd: return "a pair";
    case Form::MakeAddress: return "a string and an integer";
    case Form::GetAddress: return "an address";
    default: return "two integers";
  }
}

}  // namespace semlab::aneris
