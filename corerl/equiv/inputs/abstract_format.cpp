#include "corerl/equiv/inputs/abstract_format.hpp"

#include <map>

#include "corerl/equiv/inputs/parts.hpp"

namespace semlab::corerl::equiv {
namespace {

std::optional<Integer> operate(std::string_view op, const Integer& a, const Integer& b) {
  if (op == "div" || op == "rem") {
    return b == 0 ? std::nullopt : std::optional(op == "div" ? quotient(a, b) : remainder(a, b));
  }
  if (op == "bsl" || op == "bsr") {
    return op == "bsl" ? a << b : a >> b;
  }
  const std::map<std::string_view, Integer> results{
      {"+", a + b},   {"-", a - b},    {"*", a * b}, {"band", a & b},
      {"bor", a | b}, {"bxor", a ^ b}, {"bnot", ~b}};
  return results.contains(op) ? std::optional(results.at(op)) : std::nullopt;
}

}  // namespace

std::string_view nameIn(Term atom) {
  return atom.isAtom() ? atom.asAtom().text() : std::string_view();
}

bool isForm(Term form, std::string_view tag, std::size_t size) {
  return form.isTuple(size) && nameIn(form[0]) == tag;
}

bool isTypeForm(Term form, std::string_view name) {
  return isForm(form, "type", 4) && nameIn(form[2]) == name;
}

std::vector<Term> formsIn(Term list) {
  std::vector<Term> forms;
  for (; list.isCons(); list = list.tail()) {
    forms.push_back(list.head());
  }
  return forms;
}

Symbol symbolIn(Term form) { return Symbol(form.isTuple(3) ? nameIn(form[2]) : ""); }

std::optional<Integer> constantIn(Term form) {
  if ((isForm(form, "integer", 3) || isForm(form, "char", 3)) && form[2].isInteger()) {
    return integerOf(form[2]);
  }
  if (!isForm(form, "op", 4) && !isForm(form, "op", 5)) {
    return std::nullopt;
  }
  const std::optional<Integer> left = form.size() == 5 ? constantIn(form[3]) : Integer(0);
  const std::optional<Integer> right = constantIn(form.elements().back());
  return left && right ? operate(nameIn(form[2]), *left, *right) : std::nullopt;
}

}  // namespace semlab::corerl::equiv
