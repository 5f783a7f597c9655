#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "strata/syntax/operator_layout.hpp"
#include "strata/syntax/printer.hpp"

namespace semlab::strata {

/// What to write otherwise than the source did.
struct Respelling {
  /// The named operator for a symbol, by where the symbol begins and ends.
  std::map<std::pair<std::uint32_t, std::uint32_t>, Symbol> symbols;
  std::map<Symbol, Symbol> names;  ///< In expressions.
  bool namesWidths = false;        ///< `bv W8` for `bv8`.
};

/// Writes syntax trees. Without a respelling, its text reads back as the same tree.
class SourcePrinter {
 public:
  explicit SourcePrinter(Respelling respelling = {}) : respelling_(std::move(respelling)) {}
  /// Writes the expressions and types of statements as they were checked, as a run shows them.
  explicit SourcePrinter(Detail detail) : showsChecked_(true), detail_(detail) {}

  /// The declarations and the lone expression.
  Doc print(const File& file) const;
  Doc print(const Block& block) const;
  Doc print(const Statement& statement) const;

 private:
  // Expressions and types.
  Doc print(Symbol name) const;
  Doc print(const TypeSyntax& type, bool isArgument = false) const;
  Doc print(const Phrase& phrase) const;
  /// In parentheses if it binds less tightly than `level`.
  Doc print(const Expression& expression, int level = kOpenLevel) const;
  Printed printForm(const Expression& expression) const;
  Doc printName(const Expression& name) const;
  Printed printOperation(const Expression& operation) const;
  Doc printBinder(const Expression& binding) const;
  Doc printBinding(const Expression& binding) const;
  Doc printList(const Doc& open, std::span<const Expression> items, const Doc& close) const;

  // Statements.
  Doc print(const std::vector<Annotation>& metadata) const;
  Doc printLabelled(std::string_view keyword, Symbol label, const Doc& content) const;
  Doc printGuard(const std::optional<Phrase>& guard) const;
  Doc printBody(const Block& block) const;
  Doc print(const Init& init) const;
  Doc print(const Set& set) const;
  Doc print(const Check& check) const;
  Doc print(const Call& call) const;
  Doc print(const Labelled& block) const;
  Doc print(const If& choice) const;
  Doc print(const While& loop) const;
  Doc print(const Exit& exit) const;
  Doc print(const LocalFunction& local) const;
  Doc print(const Transfer& transfer) const;

  // Declarations.
  static Doc printRole(Variable::Role role);
  Doc print(const std::vector<Parameter>& parameters) const;
  Doc printKinded(const std::vector<Name>& parameters) const;
  Doc printAngled(const std::vector<Name>& parameters) const;
  Doc print(const std::vector<Clause>& clauses) const;
  Doc printFunction(const FunctionDeclaration& function) const;
  Doc print(const TypeDeclaration& type) const;
  Doc print(const DatatypeGroup& group) const;
  Doc print(const FunctionDeclaration& function) const;
  Doc print(const RecursiveGroup& group) const;
  Doc print(const Axiom& axiom) const;
  Doc print(const Distinct& distinct) const;
  Doc print(const Procedure& procedure) const;

  Respelling respelling_;
  bool showsChecked_ = false;
  Detail detail_ = Detail::Full;
};

}  // namespace semlab::strata
