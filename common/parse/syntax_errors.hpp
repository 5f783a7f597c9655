#pragma once

#include <antlr4-runtime.h>

#include <string>

#include "common/source/error_list.hpp"

namespace semlab {

/// Collects the errors of a lexer and its parser, worded with the grammar's own rule names.
class SyntaxErrors final : public antlr4::BaseErrorListener {
 public:
  void syntaxError(antlr4::Recognizer* recognizer, antlr4::Token* offending, std::size_t line,
                   std::size_t column, const std::string& message,
                   std::exception_ptr error) override;

  /// Throws Rejected if there were any.
  void rejectIfAny() const { errors_.rejectIfAny(); }

 private:
  ErrorList errors_;
};

}  // namespace semlab
