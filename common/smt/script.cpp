#include "common/smt/script.hpp"

#include "common/smt/text.hpp"

namespace semlab::smt {

void Script::comment(std::string_view text) {
  text_ += "; ";
  for (const char character : text) {
    text_ += character == '\n' ? "\n; " : std::string(1, character);
  }
  text_ += '\n';
}

void Script::declareSort(const Term& name, std::size_t arity) {
  command("declare-sort", {name, integer(arity)});
}

void Script::declare(const Term& name, const std::vector<Sort>& parameters, const Sort& result) {
  command("declare-fun", {name, list(parameters), result});
}

void Script::define(const Term& name, const std::vector<Variable>& parameters, const Sort& result,
                    const Term& body) {
  command("define-fun", {name, declarations(parameters), result, body});
}

void Script::assume(const Term& formula) {
  if (!formula.isTrue()) {
    command("assert", {formula});
  }
}

void Script::command(std::string_view head, std::vector<Term> arguments) {
  arguments.insert(arguments.begin(), word(head));
  text_ += toText(list(std::move(arguments))) + '\n';
}

}  // namespace semlab::smt
