#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <set>

#include "common/display/layout.hpp"
#include "strata/semantics/evaluator.hpp"
#include "strata/syntax/printer.hpp"
#include "strata/translate/core.hpp"
#include "tests/strata/generators.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {

namespace {

/// Writes out a checked tree, node by node and with every type, without the printer's help.
class Outline {
 public:
  void add(const Block& block) {
    note("{");
    for (const Statement& statement : block.statements) {
      note(fmt::format("statement {}", statement.form.index()));
      for (const Annotation& annotation : statement.metadata) {
        note(annotation.key.text() + annotation.value);
      }
      for (const Phrase* phrase : phrasesOf(statement)) {
        add(phrase->term);
      }
      std::visit([this](const auto& form) { addParts(form); }, statement.form);
    }
    note("}");
  }

  void add(const Term& term) {
    note(fmt::format("term {}", static_cast<int>(term->form)));
    // The hash of a leaf stands for its literal, operator, index or slot.
    note(fmt::format("{} {} {}", term->parts.size(), term->hash, term->type->hash));
    if (term.is(Form::Operator)) {
      symbols.emplace(term.callee()->symbol);
    } else if (const auto* binder = std::get_if<Binder>(&term->payload)) {
      note(fmt::format("{} {}", binder->variable.type->hash, fmt::join(binder->triggerSizes, " ")));
    }
    for (const Term& part : term->parts) {
      add(part);
    }
  }

  std::vector<std::string> nodes;
  std::set<std::string> symbols;

 private:
  void note(std::string node) { nodes.push_back(std::move(node)); }

  void addParts(const Init& init) {
    note(fmt::format("{} {}", init.name.text.text(), init.variable->type->hash));
  }
  void addParts(const Set& set) { note(set.name.text.text()); }
  void addParts(const Check& check) {
    note(fmt::format("{} {}", static_cast<int>(check.kind), check.label.text()));
  }
  void addParts(const Exit& exit) { note(exit.label.text.text()); }
  void addParts(const LocalFunction& local) { add(local.declaration.function->definition.body); }
  void addParts(const TypeDeclaration& type) {
    note(fmt::format("{} {}", type.name.text.text(), type.parameters.size()));
  }

  void addParts(const Call& call) {
    note(call.name.text.text());
    for (const Call::Argument& argument : call.arguments) {
      note(std::to_string(static_cast<int>(argument.role)));
    }
  }

  void addParts(const Labelled& block) {
    note(block.label.text.text());
    add(block.body);
  }

  void addParts(const If& choice) {
    add(choice.then);
    add(choice.otherwise);
  }

  void addParts(const While& loop) {
    for (const Clause& invariant : loop.invariants) {
      note(invariant.label.text());
    }
    add(loop.body);
  }

  void addParts(const Transfer& transfer) {
    for (const Name& label : transfer.labels) {
      note(label.text.text());
    }
  }
};

Outline outlineOf(const Module& module) {
  Outline outline;
  for (const Procedure* procedure : module.procedures) {
    if (procedure->body) {
      outline.add(*procedure->body);
    }
    for (const Phrase* phrase : phrasesOf(*procedure)) {
      outline.add(phrase->term);
    }
  }
  for (const Function& function : module.functions) {
    if (function.definition.body) {
      outline.add(function.definition.body);
    }
  }
  for (const Module::Assumption& axiom : module.axioms) {
    outline.add(axiom.condition);
  }
  return outline;
}

/// The text with each body printed from its checked terms, as a run shows it.
std::string reprinted(const Module& module) {
  std::string text(module.file.span.text());
  for (std::size_t index = module.procedures.size(); index-- > 0;) {
    if (const Procedure& procedure = *module.procedures[index]; procedure.body) {
      const Span span = procedure.body->span;
      text.replace(span.begin, span.end - span.begin,
                   (procedure.graphEntry ? "cfg a " : "") + renderText(toDoc(*procedure.body)));
    }
  }
  return text;
}

}  // namespace

TEST_CASE("a printed body reads back as the same tree") {
  Random random(2);
  std::set<std::string> met;
  for (int round = 0; round < 60; ++round) {
    const Loaded original(randomSyntax(random, round % 2 == 0));
    const std::string text = reprinted(*original.module);
    INFO(text);
    const Outline outline = outlineOf(*original.module);
    REQUIRE((outlineOf(*Loaded(text).module).nodes == outline.nodes));
    met.insert(outline.nodes.begin(), outline.nodes.end());
    met.insert(outline.symbols.begin(), outline.symbols.end());
  }
  for (const Notation& notation : notations()) {
    const std::string symbol(notation.symbol);
    INFO(symbol);
    CHECK((met.contains(symbol) || symbol == "==" || symbol == "!="));
  }
  for (std::size_t form = 0; form < std::variant_size_v<decltype(Statement::form)>; ++form) {
    CHECK(met.contains(fmt::format("statement {}", form)));
  }
  for (const Form form :
       {Form::Constant, Form::Operator, Form::Bound, Form::Variable, Form::Abstraction,
        Form::Forall, Form::Exists, Form::Application, Form::Conditional, Form::Equality}) {
    CHECK(met.contains(fmt::format("term {}", static_cast<int>(form))));
  }
}

TEST_CASE("a translation to the named syntax has the same checked terms") {
  Random random(8);
  for (int round = 0; round < 30; ++round) {
    const Loaded original(randomFile(random, round % 3 == 0));
    const std::string text = toCoreText(*original.module);
    INFO(text);
    const Loaded translated(text);
    REQUIRE(!translated.module->file.dialect.infix);
    REQUIRE((outlineOf(*translated.module).nodes == outlineOf(*original.module).nodes));
    REQUIRE(toCoreText(*translated.module) == text);
  }
}

TEST_CASE("a printed value reads back as the same value") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    const Loaded loaded(randomExpression(random, false));
    Budget budget({.seconds = 3600});
    Evaluator evaluator(loaded.module->factory, budget);
    const Term value = evaluator.evaluate(loaded.module->file.expression->term);
    const SourceFile printed("printed", toText(value));
    INFO(printed.text());
    REQUIRE(identical(evaluator.evaluate(readTerm(*loaded.module, printed, value->type)), value));
  }
}

}  // namespace semlab::strata::test
