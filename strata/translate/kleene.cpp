#include "strata/translate/kleene.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "strata/syntax/parser.hpp"

namespace semlab::strata {
namespace {

/// Unlike upstream's translation, this one is exact: the negated guard follows a loop, and an
/// invariant is asserted wherever the structured loop would evaluate it.
class KleeneTranslator {
 public:
  explicit KleeneTranslator(const Factory& factory) : factory_(factory) {}

  Block translate(const Procedure& procedure) const {
    if (procedure.graphEntry) {
      refuse(procedure.body->span, "a `cfg` body");
    }
    return translate(*procedure.body);
  }

 private:
  using Statements = std::vector<Statement>;

  [[noreturn]] static void refuse(Span span, std::string_view construct) {
    throw Inconclusive(Reason::Unsupported, span,
                       fmt::format("{} has no form as a Kleene statement", construct));
  }

  Block translate(const Block& block, Statements before = {}, const Statements& after = {}) const {
    Block result{std::move(before), block.span, block.locals};
    for (const Statement& statement : block.statements) {
      std::visit([&](const auto& form) { add(statement, form, result.statements); },
                 statement.form);
    }
    result.statements.insert(result.statements.end(), after.begin(), after.end());
    if (result.statements.empty()) {
      result.statements.push_back(
          {block.span, Check{Check::Kind::Assert, {}, {.term = term::boolean(true)}}});
    }
    return result;
  }

  /// Nothing for a free choice.
  Statements assuming(const std::optional<Phrase>& guard, bool truth) const {
    if (!guard) {
      return {};
    }
    Phrase condition = *guard;
    condition.term =
        truth ? condition.term : factory_.call("!", {condition.term}, condition.term->span);
    return {{guard->syntax.span, Check{Check::Kind::Assume, {}, std::move(condition)}}};
  }

  void add(const Statement& statement, const If& choice, Statements& out) const {
    out.push_back({statement.span,
                   If{{},
                      translate(choice.then, assuming(choice.guard, true)),
                      translate(choice.otherwise, assuming(choice.guard, false))},
                   statement.metadata});
  }

  void add(const Statement& statement, const While& loop, Statements& out) const {
    Statements invariants;
    for (const Clause& invariant : loop.invariants) {
      invariants.push_back(
          {invariant.span, Check{Check::Kind::Assert, invariant.label, invariant.condition}});
    }
    out.insert(out.end(), invariants.begin(), invariants.end());
    out.push_back({statement.span,
                   While{.body = translate(loop.body, assuming(loop.guard, true), invariants)},
                   statement.metadata});
    for (Statement& leaving : assuming(loop.guard, false)) {
      out.push_back(std::move(leaving));
    }
  }

  void add(const Statement& statement, const Labelled& block, Statements& out) const {
    out.push_back(
        {statement.span, Labelled{block.label, translate(block.body)}, statement.metadata});
  }

  static void add(const Statement& statement, const Exit& /*exit*/, Statements& /*out*/) {
    refuse(statement.span, "`exit`");
  }

  static void add(const Statement& statement, const LocalFunction& /*local*/, Statements& /*out*/) {
    refuse(statement.span, "a local function");
  }

  static void add(const Statement& statement, const TypeDeclaration& /*type*/,
                  Statements& /*out*/) {
    refuse(statement.span, "a local type");
  }

  /// A command, a call included, is its own translation.
  template <class Command>
  static void add(const Statement& statement, const Command& /*command*/, Statements& out) {
    out.push_back(statement);
  }

  const Factory& factory_;
};

/// Sequence operators have preconditions unless a file is in the infix syntax alone, and the text
/// that showed which it is may have been rewritten. This axiom, which is true, shows it again.
std::string syntaxMarkFor(const File& original, const std::string& translated) {
  const bool onlyInfix = original.dialect.onlyInfix();
  if (translated.find("Sequence.") == std::string::npos ||
      parseFile(SourceFile("the translation", translated)).dialect.onlyInfix() == onlyInfix) {
    return "";
  }
  return onlyInfix ? "\naxiom 0 < 1;\n" : "\naxiom int.lt(0, 1);\n";
}

}  // namespace

std::shared_ptr<const KleeneBodies> toKleene(const Procedure& entry, const Factory& factory) {
  KleeneBodies bodies;
  for (const Procedure* procedure : reachableFrom(entry)) {
    if (procedure->body) {
      bodies.emplace(procedure, KleeneTranslator(factory).translate(*procedure));
    }
  }
  return std::make_shared<const KleeneBodies>(std::move(bodies));
}

std::string toKleeneText(const Module& module) {
  const std::string_view source = module.file.span.text();
  std::string text;
  std::size_t copied = 0;
  for (const Procedure* procedure : module.procedures) {
    if (procedure->body) {
      text += source.substr(copied, procedure->body->span.begin - copied);
      text += renderText(toDoc(KleeneTranslator(module.factory).translate(*procedure)));
      copied = procedure->body->span.end;
    }
  }
  text += source.substr(copied);
  return text + syntaxMarkFor(module.file, text);
}

}  // namespace semlab::strata
