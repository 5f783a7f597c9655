#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/smt/term.hpp"

namespace semlab::smt {

/// Declarations and assertions as SMT-LIB text. The solver is given exactly what
/// `translate --to smt2` prints. Unlike terms, a script may be handed to another thread.
class Script {
 public:
  void comment(std::string_view text);
  void declareSort(const Term& name, std::size_t arity = 0);
  void declare(const Term& name, const Sort& result) { declare(name, {}, result); }
  void declare(const Term& name, const std::vector<Sort>& parameters, const Sort& result);
  void define(const Term& name, const std::vector<Variable>& parameters, const Sort& result,
              const Term& body);
  void assume(const Term& formula);
  /// Any other command: `command("declare-datatypes", {…})`, `command("check-sat")`.
  void command(std::string_view head, std::vector<Term> arguments = {});
  void append(const Script& other) { text_ += other.text_; }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

}  // namespace semlab::smt
