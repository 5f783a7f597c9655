#pragma once

// Heavy: for the parser's own files only.
#include "strata/syntax/expression_reader.hpp"

namespace semlab::strata {

/// Turns parse trees of declarations and statements into syntax.
class DeclarationReader : private ExpressionReader {
 public:
  explicit DeclarationReader(File& file) : ExpressionReader(file.dialect), file_(file) {}

  void read(Grammar::FileContext* context);

 private:
  Phrase phrase(Grammar::ExpressionContext* context);
  std::optional<Phrase> optionalPhrase(Grammar::ExpressionContext* context);
  static Phrase mention(Name variable);
  static Symbol label(Grammar::LabelContext* context);
  static std::vector<Annotation> metadata(Grammar::AnnotationListContext* context);
  static Variable::Role roleOf(const antlr4::Token* mode);

  // Declarations.
  decltype(Declaration::form) declaration(Grammar::DeclarationContext* context);
  static std::vector<Name> typeParameters(Grammar::TypeParameterListContext* context);
  std::vector<Name> typeParameters(Grammar::TypeParameterListContext* angled,
                                   Grammar::ParameterListContext* kinded);
  std::vector<Parameter> parameters(Grammar::ParameterListContext* context, bool ofProcedure);
  TypeDeclaration typeDeclaration(Grammar::TypeDeclarationContext* context);
  DatatypeGroup datatypeGroup(Grammar::DatatypeGroupContext* context);
  FunctionDeclaration constant(Grammar::ConstantContext* context);
  template <class FunctionContext>
  FunctionDeclaration function(FunctionContext* context);
  FunctionDeclaration localFunction(Grammar::FunctionContext* context);
  void define(FunctionDeclaration& function, Grammar::FunctionBodyContext* context);
  Clause clause(Grammar::ClauseContext* context);
  Procedure procedure(Grammar::ProcedureContext* context);

  // Statements.
  Labelled graphBlock(Grammar::CfgBlockContext* context);
  Block block(Grammar::BlockContext* context);
  Block statements(const std::vector<Grammar::StatementContext*>& items, Span span);
  decltype(Statement::form) statement(Grammar::StatementContext* context);
  Set assignment(Name target, Grammar::AssignmentContext* context);
  Check check(Grammar::Statement_checkContext* context);
  Call call(Grammar::CallContext* context);
  While loop(Grammar::LoopContext* context);

  File& file_;
};

}  // namespace semlab::strata
