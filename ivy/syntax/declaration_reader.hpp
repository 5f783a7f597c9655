#pragma once

// Heavy: for the parser's .cpp files only.

#include "ivy/syntax/phrase_reader.hpp"

namespace semlab::ivy {

/// Turns the parse trees of declarations into syntax trees. One may give several, or none.
class DeclarationReader : private PhraseReader {
 public:
  DeclarationReader(Dialect dialect, ErrorList& errors) : PhraseReader(dialect, errors) {}

  std::vector<tree::Declaration> program(Grammar::ProgramContext* context) &&;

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
  template <class Context>
  tree::Group namedGroup(tree::Group::Kind kind, Context* context) const {
    tree::Group result = group(kind, context->declarationBlock());
    result.name = name(context->name());
    result.parameters = parameters(context->parameterList());
    return result;
  }

  // The file and its structure
  void declaration(Grammar::DeclarationContext* context);
  void command(Grammar::StatementContext* context);
  tree::Group group(tree::Group::Kind kind, Grammar::DeclarationBlockContext* context) const;
  void read(Grammar::ModuleDeclarationContext* context);
  void read(Grammar::ObjectDeclarationContext* context);
  void read(Grammar::InstanceDeclarationContext* context);
  void read(Grammar::IsolateDeclarationContext* context);
  void read(Grammar::VisibilityContext* context);
  void read(Grammar::AliasDeclarationContext* context);
  void read(Grammar::InclusionContext* context);

  // Types, symbols and claims
  static tree::Shape shape(Grammar::TypeShapeContext* context);
  void read(Grammar::TypeDeclarationContext* context);
  void read(Grammar::InterpretationContext* context);
  tree::Expression definiens(Grammar::DefinitionBodyContext* context) const;
  void read(Grammar::SymbolDeclarationContext* context);
  /// In the fragment, `var x` and `var x := e` are commands also at the top level.
  bool readAsLocal(Grammar::SymbolDeclarationContext* context);
  void readSymbol(const std::string& kind, Grammar::SymbolContext* context);
  void read(Grammar::DefinitionContext* context);
  void read(Grammar::ClaimContext* context);
  void read(Grammar::SchemaContext* context);
  void read(Grammar::Declaration_otherContext* context);

  // Actions
  static tree::Action signature(tree::Name called, Grammar::ActionHeadingContext* formals);
  void read(Grammar::ActionDeclarationContext* context);
  static tree::Placement placement(const antlr4::Token* word);
  void read(Grammar::MonitorContext* context);
  void read(Grammar::MixinContext* context);
  static tree::Mark::Kind markKind(std::string_view word);
  void read(Grammar::InterfaceDeclarationContext* context);

  Span span_;
  std::vector<tree::Declaration> read_;
};

}  // namespace semlab::ivy
