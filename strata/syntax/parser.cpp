#include "strata/syntax/parser.hpp"

#include <fmt/core.h>

#include "grammars/strata/CoreLexer.h"
#include "strata/syntax/expression_reader.hpp"

namespace semlab::strata {
namespace {

Variable::Role roleOf(const antlr4::Token* mode) {
  if (mode == nullptr) {
    return Variable::Role::Input;
  }
  return mode->getText() == "out" ? Variable::Role::Output : Variable::Role::InOut;
}

/// Turns parse trees of declarations and statements into syntax.
class DeclarationReader : private ExpressionReader {
 public:
  explicit DeclarationReader(File& file) : ExpressionReader(file.dialect), file_(file) {}

  void read(Grammar::FileContext* context) {
    if (context->header() != nullptr && context->header()->name()->getText() != "Core") {
      unsupported(spanOf(context->header()->name()),
                  fmt::format("the dialect `{}`", context->header()->name()->getText()));
    }
    for (auto* item : context->declaration()) {
      file_.declarations.push_back({spanOf(item), declaration(item), metadata(item->metadata())});
    }
    file_.expression = optionalPhrase(context->expression());
  }

 private:
  Phrase phrase(Grammar::ExpressionContext* context) { return {expression(context)}; }

  std::optional<Phrase> optionalPhrase(Grammar::ExpressionContext* context) {
    return context != nullptr ? std::optional(phrase(context)) : std::nullopt;
  }

  static Phrase mention(Name variable) {
    return {{Expression::Kind::Name, variable.span, {}, variable}};
  }

  static Symbol label(Grammar::LabelContext* context) {
    return context != nullptr ? name(context->title()).text : Symbol();
  }

  static std::vector<Annotation> metadata(Grammar::MetadataContext* context) {
    std::vector<Annotation> result;
    if (context != nullptr) {
      for (auto* item : context->annotation()) {
        const bool valued = item->children.size() > 1;
        const auto value =
            valued ? spanOf(dynamic_cast<antlr4::tree::TerminalNode*>(item->children[2]))
                         .to(spanOf(item))
                         .text()
                   : "";
        result.push_back({name(item->name()).text, std::string(value)});
      }
    }
    return result;
  }

  decltype(Declaration::form) declaration(Grammar::DeclarationContext* context) {
    if (auto* type = context->typeDeclaration()) {
      return typeDeclaration(type);
    }
    if (auto* group = context->datatypeGroup()) {
      return datatypeGroup(group);
    }
    if (auto* value = context->constant()) {
      return constant(value);
    }
    if (auto* item = context->function()) {
      return function(item);
    }
    if (auto* group = context->recursiveGroup()) {
      RecursiveGroup result;
      for (auto* item : group->recursiveFunction()) {
        result.functions.push_back(function(item));
      }
      return result;
    }
    if (auto* axiom = context->axiom()) {
      return Axiom{label(axiom->label()), phrase(axiom->expression())};
    }
    if (auto* distinct = context->distinct()) {
      return Distinct{label(distinct->label()), expressions(distinct->expressions())};
    }
    if (auto* item = context->procedure()) {
      return procedure(item);
    }
    return Procedure{.name = {Symbol(), spanOf(context->getStart())},
                     .body = block(context->block())};
  }

  static std::vector<Name> typeParameters(Grammar::TypeParametersContext* context) {
    std::vector<Name> result;
    if (context != nullptr) {
      for (auto* item : context->name()) {
        result.push_back(name(item));
      }
    }
    return result;
  }

  /// Both `<a, b>` and `(a : Type, b : Type)`.
  std::vector<Name> typeParameters(Grammar::TypeParametersContext* angled,
                                   Grammar::ParametersContext* kinded) {
    std::vector<Name> result = typeParameters(angled);
    for (const Parameter& parameter : parameters(kinded, false)) {
      if (parameter.type.span.text() != "Type") {
        reject(parameter.type.span, "the parameter of a type must be declared as `Type`");
      }
      result.push_back(parameter.name);
    }
    return result;
  }

  std::vector<Parameter> parameters(Grammar::ParametersContext* context, bool ofProcedure) {
    std::vector<Parameter> result;
    if (context == nullptr) {
      return result;
    }
    for (auto* item : context->parameter()) {
      if (item->passing != nullptr && !ofProcedure) {
        reject(spanOf(item->passing), "only a procedure has `out` and `inout` parameters");
      }
      if (item->metadata() != nullptr && item->metadata()->getText() != "@[cases]") {
        reject(spanOf(item->metadata()), "the only annotation of a parameter is `@[cases]`");
      }
      result.push_back({name(item->name()), type(item->type()), roleOf(item->passing),
                        item->metadata() != nullptr});
    }
    return result;
  }

  TypeDeclaration typeDeclaration(Grammar::TypeDeclarationContext* context) {
    TypeDeclaration result{name(context->name()),
                           typeParameters(context->typeParameters(), context->parameters())};
    for (auto* item : context->placeholder()) {
      result.parameters.push_back(name(item));
    }
    if (context->type() != nullptr) {
      result.synonym = type(context->type());
    }
    return result;
  }

  DatatypeGroup datatypeGroup(Grammar::DatatypeGroupContext* context) {
    DatatypeGroup result;
    for (auto* item : context->datatype()) {
      DatatypeDeclaration datatype{name(item->name()),
                                   typeParameters(item->typeParameters(), item->parameters())};
      for (auto* constructor : item->constructor()) {
        datatype.cases.push_back(
            {name(constructor->name()), parameters(constructor->parameters(), false)});
      }
      result.datatypes.push_back(std::move(datatype));
    }
    return result;
  }

  FunctionDeclaration constant(Grammar::ConstantContext* context) {
    FunctionDeclaration result{name(context->name()), spanOf(context), context->inlined != nullptr};
    result.result = type(context->type());
    if (context->expression() != nullptr) {
      result.body = expression(context->expression());
    }
    return result;
  }

  template <class FunctionContext>
  FunctionDeclaration function(FunctionContext* context) {
    auto* signature = context->signature();
    FunctionDeclaration result{name(signature->name()),
                               spanOf(context),
                               context->inlined != nullptr,
                               typeParameters(signature->typeParameters()),
                               parameters(signature->parameters(), false),
                               type(signature->type())};
    if (context->definition() != nullptr) {
      define(result, context->definition());
    }
    return result;
  }

  void define(FunctionDeclaration& function, Grammar::DefinitionContext* context) {
    for (auto* item : context->clause()) {
      function.preconditions.push_back(clause(item));
      if (function.preconditions.back().kind != Clause::Kind::Requires) {
        reject(spanOf(item->kind), "a function has `requires` clauses only");
      }
    }
    if (context->measure() != nullptr) {
      function.measure = expression(context->measure()->expression());
    }
    function.body = expression(context->expression());
  }

  Clause clause(Grammar::ClauseContext* context) {
    return {context->kind->getText() == "requires" ? Clause::Kind::Requires : Clause::Kind::Ensures,
            spanOf(context), label(context->label()), context->isFree != nullptr,
            phrase(context->expression())};
  }

  Procedure procedure(Grammar::ProcedureContext* context) {
    Procedure result{name(context->title()), typeParameters(context->typeParameters()),
                     parameters(context->parameters(), true)};
    if (context->specification() != nullptr) {
      for (auto* item : context->specification()->clause()) {
        Clause next = clause(item);
        auto& clauses =
            next.kind == Clause::Kind::Requires ? result.preconditions : result.postconditions;
        clauses.push_back(std::move(next));
      }
    }
    if (context->block() != nullptr) {
      result.body = block(context->block());
    } else if (auto* graph = context->graph()) {
      file_.dialect.named = true;
      result.graphEntry = Transfer{{}, {name(graph->title())}};
      result.body = Block{{}, spanOf(graph)};
      for (auto* item : graph->graphBlock()) {
        result.body->statements.push_back({spanOf(item), graphBlock(item)});
      }
    }
    return result;
  }

  Labelled graphBlock(Grammar::GraphBlockContext* context) {
    Labelled result{name(context->title()), statements(context->statement(), spanOf(context))};
    Transfer transfer{optionalPhrase(context->transfer()->expression())};
    for (auto* target : context->transfer()->title()) {
      transfer.labels.push_back(name(target));
    }
    result.body.statements.push_back({spanOf(context->transfer()), std::move(transfer)});
    return result;
  }

  /// A missing `else` is an empty block.
  Block block(Grammar::BlockContext* context) {
    return context != nullptr ? statements(context->statement(), spanOf(context)) : Block{};
  }

  Block statements(const std::vector<Grammar::StatementContext*>& items, Span span) {
    Block result{{}, span};
    for (auto* item : items) {
      const Span written = spanOf(dynamic_cast<antlr4::ParserRuleContext*>(item->children.back()));
      if (auto* declared = item->variables()) {
        for (auto* variable : declared->variable()) {
          Init init{name(variable->name()), type(variable->type()),
                    optionalPhrase(declared->expression())};
          result.statements.push_back({written, std::move(init), metadata(item->metadata())});
        }
      } else {
        result.statements.push_back({written, statement(item), metadata(item->metadata())});
      }
    }
    return result;
  }

  decltype(Statement::form) statement(Grammar::StatementContext* context) {
    if (auto* item = context->assignment()) {
      return assignment(item);
    }
    if (auto* item = context->havoc()) {
      return Set{name(item->name())};
    }
    if (auto* item = context->check()) {
      return check(item);
    }
    if (auto* item = context->call()) {
      return call(item);
    }
    if (auto* item = context->conditional()) {
      return If{optionalPhrase(item->guard()->expression()), block(item->block(0)),
                block(item->block(1))};
    }
    if (auto* item = context->loop()) {
      return loop(item);
    }
    if (auto* item = context->labelledBlock()) {
      return Labelled{name(item->title()), block(item->block())};
    }
    if (auto* item = context->exit()) {
      return Exit{name(item->title())};
    }
    if (auto* item = context->function()) {
      return LocalFunction{function(item)};
    }
    return typeDeclaration(context->typeDeclaration());
  }

  /// `m[i][j] := e` is `m := m[i := m[i][j := e]]`.
  Set assignment(Grammar::AssignmentContext* context) {
    const Name target = name(context->name());
    const auto parts = context->expression();
    std::vector<Expression> selections;
    Expression map = mention(target).syntax;
    for (std::size_t index = 0; index + 1 < parts.size(); ++index) {
      map = Expression{Expression::Kind::Index, spanOf(context), {map, expression(parts[index])}};
      selections.push_back(map);
    }
    Expression value = expression(parts.back());
    for (; !selections.empty(); selections.pop_back()) {
      selections.back().parts.push_back(std::move(value));
      value = std::move(selections.back());
    }
    return {target, Phrase{std::move(value)}};
  }

  Check check(Grammar::CheckContext* context) {
    Check result{Check::Kind::Assert, label(context->label()), phrase(context->expression())};
    if (context->kind->getText() != "assert") {
      result.kind = context->kind->getText() == "assume" ? Check::Kind::Assume : Check::Kind::Cover;
    }
    return result;
  }

  Call call(Grammar::CallContext* context) {
    Call result{name(context->title())};
    for (auto* item : context->argument()) {
      result.arguments.push_back({roleOf(item->passing), item->passing != nullptr
                                                             ? mention(name(item->name()))
                                                             : phrase(item->expression())});
    }
    return result;
  }

  While loop(Grammar::LoopContext* context) {
    While result{optionalPhrase(context->guard()->expression())};
    if (context->measure() != nullptr) {
      result.measure = phrase(context->measure()->expression());
    }
    for (auto* item : context->invariant()) {
      result.invariants.push_back({Clause::Kind::Invariant, spanOf(item), label(item->label()),
                                   false, phrase(item->expression())});
    }
    result.body = block(context->block());
    return result;
  }

  File& file_;
};

}  // namespace

File parseFile(const SourceFile& source) {
  Parse<grammar::CoreLexer, Grammar> parse(source);
  File file{source.span(0, source.text().size())};
  DeclarationReader(file).read(parse(&Grammar::file));
  return file;
}

Expression parseExpression(const SourceFile& source) {
  Parse<grammar::CoreLexer, Grammar> parse(source);
  Dialect ignored;
  return ExpressionReader(ignored).expression(parse(&Grammar::loneExpression)->expression());
}

}  // namespace semlab::strata
