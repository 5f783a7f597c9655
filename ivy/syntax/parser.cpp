#include "ivy/syntax/parser.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"
#include "grammars/ivy/IvyLexer.h"
#include "ivy/syntax/phrase_reader.hpp"

namespace semlab::ivy {
namespace {

/// Hands the words that a dialect does not reserve to the parser as identifiers.
class DialectLexer final : public grammar::IvyLexer {
 public:
  using IvyLexer::IvyLexer;

  std::unique_ptr<antlr4::Token> nextToken() override {
    std::unique_ptr<antlr4::Token> token = IvyLexer::nextToken();
    const std::size_t kind = token->getType();
    // The tokens that the grammar spells out come before the named ones.
    if (kind < NUMERAL ? dialect.frees(token->getText()) : kind == VARIABLE && dialect.fragment) {
      static_cast<antlr4::CommonToken&>(*token).setType(IDENTIFIER);
    }
    return token;
  }

  Dialect dialect;
};

/// Turns the parse trees of declarations into syntax trees. One may give several, or none.
class DeclarationReader : private PhraseReader {
 public:
  explicit DeclarationReader(Dialect dialect) : PhraseReader(dialect), language_(dialect) {}

  std::vector<tree::Declaration> program(Grammar::ProgramContext* context) && {
    for (antlr4::tree::ParseTree* child : context->children) {
      if (auto* found = dynamic_cast<Grammar::DeclarationContext*>(child)) {
        declaration(found);
      } else if (auto* command = dynamic_cast<Grammar::StatementContext*>(child)) {
        span_ = spanOf(command);
        add(statement(command));
      }
    }
    return std::move(read_);
  }

 private:
  using Foreign = tree::Foreign;

  template <class What>
  void add(What what) {
    read_.push_back({span_, std::move(what)});
  }

  template <class... Alternatives>
  void readPresent(Alternatives*... alternatives) {
    ((alternatives != nullptr ? read(alternatives) : void()), ...);
  }

  void declaration(Grammar::DeclarationContext* context) {
    span_ = spanOf(context);
    readPresent(context->typeDeclaration(), context->interpretation(), context->symbolDeclaration(),
                context->definition(), context->claim(), context->actionDeclaration(),
                context->monitor(), context->mixin(), context->interfaceDeclaration(),
                context->moduleDeclaration(), context->objectDeclaration(),
                context->instanceDeclaration(), context->isolateDeclaration(),
                context->visibility(), context->aliasDeclaration(), context->inclusion(),
                context->schema(), context->otherDeclaration());
  }

  tree::Group group(tree::Group::Kind kind, Grammar::DeclarationBlockContext* context) const {
    DeclarationReader inner(language_);
    for (auto* each : context->declaration()) {
      inner.declaration(each);
    }
    auto* second = dynamic_cast<antlr4::tree::TerminalNode*>(context->children[1]);
    return {.kind = kind,
            .body = std::move(inner.read_),
            .continues = second != nullptr && second->getText() == "..."};
  }

  template <class Context>
  tree::Group namedGroup(tree::Group::Kind kind, Context* context) const {
    tree::Group result = group(kind, context->declarationBlock());
    result.name = name(context->name());
    result.parameters = parameters(context->parameters());
    return result;
  }

  static tree::Shape shape(Grammar::TypeShapeContext* context) {
    using Form = tree::Shape::Form;
    if (context == nullptr) {
      return {};
    }
    tree::Shape result{context->isStruct != nullptr              ? Form::Struct
                       : context->children[2]->getText() == ".." ? Form::Range
                                                                 : Form::Enumeration};
    for (auto* each : context->literal()) {
      result.names.push_back(name(each));
    }
    for (auto* each : context->heading()) {
      result.fields.push_back(heading(each));
    }
    return result;
  }

  void read(Grammar::TypeDeclarationContext* context) {
    tree::Shape given = shape(context->typeShape());
    if (auto* size = context->NUMERAL()) {
      if (!language_.fragment) {
        reject(spanOf(size), "only the paper's fragment gives a type its size; use `--size`");
      }
      given = {tree::Shape::Form::Sized, {name(size->getSymbol())}};
    }
    add(tree::TypeDeclaration{name(context->name()), std::move(given)});
  }

  void read(Grammar::InterpretationContext* context) {
    if (!context->binaryOperator().empty()) {
      add(Foreign{Foreign::Effect::Essential, "`interpret` of an operator"});
      return;
    }
    tree::Shape given = shape(context->typeShape());
    if (given.form == tree::Shape::Form::None) {
      given = {tree::Shape::Form::Theory,
               {context->theory != nullptr ? name(context->theory) : name(context->stop)}};
    }
    add(tree::Interpretation{name(context->name(0)), std::move(given)});
  }

  tree::Expression definiens(Grammar::DefiniensContext* context) const {
    if (context->NATIVE_CODE() == nullptr && context->binder() == nullptr) {
      return expression(context->expression(0));
    }
    return {tree::Expression::Form::Unsupported, spanOf(context->start),
            context->binder() != nullptr ? "a definition by `some`" : "native code"};
  }

  void read(Grammar::SymbolDeclarationContext* context) {
    const std::string kind = context->kind->getText();
    if (kind == "constructor" || kind == "wire") {
      add(Foreign{Foreign::Effect::Essential, fmt::format("`{}`", kind)});
      return;
    }
    if (kind == "var" && language_.fragment && readAsLocal(context)) {
      return;
    }
    if (context->expression() != nullptr) {
      reject(spanOf(context->expression()), "a state symbol gets its first value in `after init`");
    }
    for (auto* each : context->symbol()) {
      readSymbol(kind, each);
    }
  }

  /// In the fragment, `var x` and `var x := e` are commands also at the top level.
  bool readAsLocal(Grammar::SymbolDeclarationContext* context) {
    tree::Statement local{tree::Statement::Form::Variable, span_};
    local.locals.push_back(heading(context->symbol(0)->heading()));
    if (context->expression() != nullptr) {
      local.expressions.push_back(expression(context->expression()));
    }
    if (context->symbol().size() > 1 ||
        (local.expressions.empty() && !local.locals[0].type.empty())) {
      return false;
    }
    add(std::move(local));
    return true;
  }

  void readSymbol(const std::string& kind, Grammar::SymbolContext* context) {
    using Kind = tree::SymbolDeclaration::Kind;
    tree::Heading declared = heading(context->heading());
    if (kind == "field") {
      declared.parameters.insert(declared.parameters.begin(),
                                 tree::Binder{{"Self", span_}, {"this", span_}});
    }
    // The value of a `parameter` is only a default for the compiled program.
    const bool isDefined = context->definiens() != nullptr && kind != "parameter";
    add(tree::SymbolDeclaration{kind == "relation"                        ? Kind::Relation
                                : kind == "destructor" || kind == "field" ? Kind::Destructor
                                                                          : Kind::Function,
                                declared, isDefined});
    if (isDefined) {
      add(tree::Definition{.heading = declared, .body = definiens(context->definiens())});
    }
  }

  void read(Grammar::DefinitionContext* context) {
    for (auto* each : context->symbol()) {
      if (each->definiens() == nullptr) {
        reject(spanOf(each), "expected `=` and a definition after this");
      }
      add(tree::Definition{.heading = heading(each->heading()),
                           .body = definiens(each->definiens()),
                           .label = label(context->label()),
                           .isExplicit = context->isExplicit != nullptr,
                           .hasProof = context->proofs() != nullptr});
    }
  }

  void read(Grammar::ClaimContext* context) {
    using Kind = tree::Claim::Kind;
    const std::string word = context->kind->getText();
    if (word == "init" && language_.minor >= 7) {
      reject(spanOf(context->kind), "`init` ended with Ivy 1.6; write `after init { … }`");
    }
    if (context->isUnprovable != nullptr || (context->group() != nullptr && word == "axiom")) {
      add(Foreign{Foreign::Effect::Schema, "", label(context->label())});
      return;
    }
    tree::Claim claim{.kind = word == "axiom"      ? Kind::Axiom
                              : word == "property" ? Kind::Property
                              : word == "init"     ? Kind::Initially
                                                   : Kind::Invariant,
                      .label = label(context->label()),
                      .isExplicit = context->isExplicit != nullptr,
                      .hasProof = context->proofs() != nullptr};
    if (context->isTemporal != nullptr || context->group() != nullptr) {
      claim.formula = {
          tree::Expression::Form::Unsupported, spanOf(context->kind),
          std::string(context->isTemporal != nullptr ? tree::kTemporalFeature : "a schema")};
    } else {
      claim.formula = expression(context->expression());
    }
    if (context->heading() != nullptr) {
      claim.named = heading(context->heading());
    }
    span_ = spanOf(context->kind).to(claim.formula.span);
    add(std::move(claim));
  }

  static tree::Action signature(tree::Name called, Grammar::FormalsContext* formals) {
    return {std::move(called), parameters(formals->inputs), parameters(formals->outputs)};
  }

  void read(Grammar::ActionDeclarationContext* context) {
    tree::Action action = signature(name(context->name()), context->formals());
    if (context->kind->getText() == "method") {
      action.parameters.insert(action.parameters.begin(),
                               tree::Binder{{"self", span_}, {"this", span_}});
    }
    if (context->block() != nullptr) {
      action.body = block(context->block());
    } else if (context->stop->getText() == "*") {
      action.body = {tree::Statement::Form::Unsupported, spanOf(context->stop), "`action … = *`"};
    }
    add(std::move(action));
    if (context->direction != nullptr) {
      add(tree::Mark{markKind(context->direction->getText()), name(context->name())});
    }
  }

  static tree::Placement placement(const antlr4::Token* word) {
    return word->getText() == "before"  ? tree::Placement::Before
           : word->getText() == "after" ? tree::Placement::After
                                        : tree::Placement::Implement;
  }

  void read(Grammar::MonitorContext* context) {
    tree::Action routine =
        signature(context->name() != nullptr ? name(context->name())
                                             : tree::Name{"init", spanOf(context->kind)},
                  context->formals());
    const auto attach = [&](tree::Placement where, tree::Statement body) {
      routine.body = std::move(body);
      add(tree::Monitor{where, routine});
    };
    if (context->kind->getText() != "around") {
      attach(placement(context->kind), block(context->block()));
      return;
    }
    std::vector<tree::Statement> halves = blockParts(context->block());
    if (halves.size() != 2) {
      reject(spanOf(context->kind), "an `around` monitor needs one `...` in its body");
    }
    attach(tree::Placement::Before, std::move(halves[0]));
    attach(tree::Placement::After, std::move(halves[1]));
  }

  void read(Grammar::MixinContext* context) {
    add(tree::Mixin{placement(context->kind), name(context->name(0)), name(context->name(1))});
  }

  static tree::Mark::Kind markKind(std::string_view word) {
    using Kind = tree::Mark::Kind;
    return word == "export"    ? Kind::Export
           : word == "import"  ? Kind::Import
           : word == "private" ? Kind::Private
                               : Kind::Delegate;
  }

  void read(Grammar::InterfaceDeclarationContext* context) {
    for (const tree::Name& each : names(context->references())) {
      add(tree::Mark{markKind(context->kind->getText()), each, name(context->name())});
    }
  }

  void read(Grammar::ModuleDeclarationContext* context) {
    tree::Group module = namedGroup(tree::Group::Kind::Module, context);
    if (name(context->kind).text == "isolate") {
      module.body.push_back(
          {span_, tree::Isolate{{"iso", span_}, {{"this", span_}}, names(context->references())}});
    }
    add(std::move(module));
  }

  void read(Grammar::ObjectDeclarationContext* context) {
    tree::Group object = namedGroup(tree::Group::Kind::Object, context);
    if (context->kind->getText() == "class" && !object.continues) {
      object.body.insert(object.body.begin(), {span_, tree::TypeDeclaration{{"this", span_}}});
    }
    add(std::move(object));
  }

  void read(Grammar::InstanceDeclarationContext* context) {
    if (context->kind->getText() == "autoinstance") {
      add(Foreign{Foreign::Effect::Essential, "`autoinstance`"});
      return;
    }
    for (auto* each : context->instance()) {
      const std::vector<Grammar::ApplicationContext*> sides = each->application();
      tree::Instance instance{.module = name(sides.back()->name())};
      for (auto* argument : sides.back()->moduleArgument()) {
        instance.arguments.push_back(argument->parameter() != nullptr
                                         ? parameter(argument->parameter()).name
                                         : name(argument));
      }
      if (sides.size() == 2) {
        instance.name = name(sides[0]->name());
        for (auto* argument : sides[0]->moduleArgument()) {
          instance.parameters.push_back(argument->parameter() != nullptr
                                            ? parameter(argument->parameter())
                                            : tree::Binder{name(argument)});
        }
      }
      add(std::move(instance));
    }
  }

  void read(Grammar::IsolateDeclarationContext* context) {
    tree::Isolate isolate{name(context->name()), names(context->verified), names(context->present),
                          context->isTrusted != nullptr};
    if (context->declarationBlock() != nullptr) {
      add(namedGroup(tree::Group::Kind::Object, context));
      isolate.verified = {isolate.name};
    }
    // An `extract` or `process` only tells the compiler what to build.
    if (context->kind->getText() == "isolate") {
      add(std::move(isolate));
    }
  }

  void read(Grammar::VisibilityContext* context) {
    using Kind = tree::Group::Kind;
    const std::string word = context->kind->getText();
    add(group(word == "specification"    ? Kind::Specification
              : word == "implementation" ? Kind::Implementation
              : word == "private"        ? Kind::Private
              : word == "global"         ? Kind::Global
                                         : Kind::Common,
              context->declarationBlock()));
  }

  void read(Grammar::AliasDeclarationContext* context) {
    add(tree::Alias{name(context->name(0)), name(context->name(1))});
  }

  void read(Grammar::InclusionContext* context) { add(tree::Include{name(context->name())}); }

  void read(Grammar::SchemaContext* context) {
    const tree::Name called =
        context->label() != nullptr ? label(context->label()) : heading(context->heading()).name;
    span_ = spanOf(context->kind);
    if (context->kind->getText() == "schema") {
      add(Foreign{Foreign::Effect::Schema, "", called});
      return;
    }
    add(tree::Claim{.kind = tree::Claim::Kind::Property,
                    .label = called,
                    .formula = {tree::Expression::Form::Unsupported, span_, "a `theorem`"}});
  }

  void read(Grammar::OtherDeclarationContext* context) {
    const std::string word = context->kind->getText();
    span_ = spanOf(context->kind);
    if (context->NATIVE_CODE() != nullptr) {
      add(Foreign{Foreign::Effect::Native, "native code"});
    } else if (word == "proof") {
      add(Foreign{Foreign::Effect::Proof, "a tactic", label(context->label())});
    } else if (context->method != nullptr) {
      add(Foreign{Foreign::Effect::None, "a choice of proof `method`"});
    } else if (word == "progress" || word == "rely") {
      add(Foreign{Foreign::Effect::None, fmt::format("`{}`", word)});
    } else if (word != "attribute" && word != "concept") {
      add(Foreign{Foreign::Effect::Essential,
                  word == "implement" ? "`implement type`" : fmt::format("`{}`", word)});
    }
  }

  Dialect language_;
  Span span_;
  std::vector<tree::Declaration> read_;
};

}  // namespace

tree::File parse(const SourceFile& file, Dialect dialect) {
  Parse<DialectLexer, Grammar> parser(file);
  parser.lexer().dialect = dialect;
  return {dialect, DeclarationReader(dialect).program(parser(&Grammar::program))};
}

bool isReserved(std::string_view word, Dialect dialect) {
  const SourceFile file("", std::string(word));
  SpanStream stream(file.span(0, word.size()));
  DialectLexer lexer(&stream);
  lexer.dialect = dialect;
  return lexer.nextToken()->getType() != DialectLexer::IDENTIFIER;
}

}  // namespace semlab::ivy
