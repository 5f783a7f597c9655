#include "strata/syntax/source_printer.hpp"

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <set>

#include "common/display/layout.hpp"
#include "strata/syntax/parser.hpp"
#include "tests/strata/generators.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {
namespace {

/// Writes out every field of a syntax tree but its spans, without the printer's help.
class Fields {
 public:
  explicit Fields(const File& file) {
    for (const Declaration& declaration : file.declarations) {
      note("declaration", declaration.form.index());
      add(declaration.metadata, declaration.form);
    }
    add(file.expression);
  }

  std::vector<std::string> nodes;

 private:
  void note(std::string_view what, std::size_t number) {
    nodes.push_back(fmt::format("{} {}", what, number));
  }
  template <class... Parts>
  void add(const Parts&... parts) {
    (put(parts), ...);
  }
  template <class Part>
  void put(const std::vector<Part>& parts) {
    note("list", parts.size());
    for (const Part& part : parts) {
      put(part);
    }
  }
  template <class Part>
  void put(const std::optional<Part>& part) {
    part ? put(*part) : note("none", 0);
  }
  template <class... Forms>
  void put(const std::variant<Forms...>& form) {
    std::visit([this](const auto& which) { this->put(which); }, form);
  }
  template <class Scalar>
    requires std::is_scalar_v<Scalar>
  void put(Scalar value) {
    note("scalar", static_cast<std::size_t>(value));
  }

  void put(Symbol symbol) { nodes.push_back(symbol.text()); }
  void put(const Name& x) { add(x.text); }
  void put(const Annotation& x) { add(x.key, Symbol(x.value)); }
  void put(const TypeSyntax& x) { add(x.head, x.arguments); }
  void put(const Expression& x) {
    note("expression", static_cast<std::size_t>(x.kind));
    add(x.name, x.type, x.parts, x.triggerSizes);
    if (x.literal) {
      add(x.literal->hash, x.literal->type->hash);
    }
  }
  void put(const Phrase& x) { add(x.syntax); }
  void put(const Clause& x) { add(x.kind, x.label, x.isFree, x.condition); }
  void put(const Parameter& x) { add(x.name, x.type, x.role, x.cases); }

  void put(const Statement& x) {
    note("statement", x.form.index());
    add(x.metadata, x.form);
  }
  void put(const Block& x) { add(x.statements); }
  void put(const Init& x) { add(x.name, x.type, x.value); }
  void put(const Set& x) { add(x.name, x.value); }
  void put(const Check& x) { add(x.kind, x.label, x.condition); }
  void put(const Call::Argument& x) { add(x.role, x.value); }
  void put(const Call& x) { add(x.name, x.arguments); }
  void put(const Labelled& x) { add(x.label, x.body); }
  void put(const If& x) { add(x.guard, x.then, x.otherwise); }
  void put(const While& x) { add(x.guard, x.measure, x.invariants, x.body); }
  void put(const Exit& x) { add(x.label); }
  void put(const LocalFunction& x) { add(x.declaration); }
  void put(const Transfer& x) { add(x.guard, x.labels); }

  void put(const TypeDeclaration& x) { add(x.name, x.parameters, x.synonym); }
  void put(const DatatypeDeclaration::Case& x) { add(x.name, x.fields); }
  void put(const DatatypeDeclaration& x) { add(x.name, x.parameters, x.cases); }
  void put(const DatatypeGroup& x) { add(x.datatypes); }
  void put(const FunctionDeclaration& x) {
    add(x.name, x.isInline, x.typeParameters, x.parameters, x.result, x.preconditions, x.measure,
        x.body);
  }
  void put(const RecursiveGroup& x) { add(x.functions); }
  void put(const Axiom& x) { add(x.label, x.condition); }
  void put(const Distinct& x) { add(x.label, x.members); }
  void put(const Procedure& x) {
    add(x.name, x.typeParameterNames, x.parameters, x.preconditions, x.postconditions, x.body,
        x.graphEntry);
  }
};

std::string inNamedSyntax(const std::string& program) {
  const Report report = execute(Command::Translate, program, {{"to", "core"}});
  return report.translation.value_or(summary(report));
}

}  // namespace

TEST_CASE("a printed file reads back as the same tree") {
  Random random(10);
  std::set<std::string> met;
  for (int round = 0; round < 60; ++round) {
    const SourceFile source("generated", randomFile(random, round % 2 == 0));
    const File file = parseFile(source);
    const SourceFile printed("printed", renderText(SourcePrinter().print(file)));
    INFO(printed.text());
    const Fields fields(file);
    REQUIRE((Fields(parseFile(printed)).nodes == fields.nodes));
    met.insert(fields.nodes.begin(), fields.nodes.end());
  }
  for (const auto& [what, count] :
       {std::pair("declaration", std::variant_size_v<decltype(Declaration::form)>),
        std::pair("statement", std::variant_size_v<decltype(Statement::form)>),
        std::pair("expression", static_cast<std::size_t>(Expression::Kind::Exists) + 1)}) {
    for (std::size_t form = 0; form < count; ++form) {
      CHECK(met.contains(fmt::format("{} {}", what, form)));
    }
  }
  for (const Notation& notation : notations()) {
    INFO(notation.symbol);
    CHECK(met.contains(std::string(notation.symbol)));
  }
}

TEST_CASE("translate writes a program in the named syntax") {
  CHECK(
      inNamedSyntax("type Bytes = Map<int, bv8>; function half(n : int) : int { Int.DivT(-n, 2) };"
                    "procedure P(inout m : Bytes) spec { ensures m[0] >= old m[0]; }"
                    "{ branch: { m[0] := m[0] | bv{8}(1); } while * decreases 1 { } };") ==
      R"(program Core;

type Bytes := Map int (bv W8);

function half(n : int) : int { int.divT(int.neg(n), 2) }

procedure P(inout m : Bytes)
spec {
  ensures bv8.uGe(m[0], old m[0]);
} {
  |branch|: {
    m := m[0 := bv8.or(m[0], bv{8}(1))];
  }
  while * { }
};
)");
}

TEST_CASE("the sequence operators of an infix file stay total in the named syntax") {
  const std::string named = inNamedSyntax(
      "procedure P(s : Sequence int) { assert [a]: Sequence.select(s, -1) == Sequence.select(s, -1)"
      "&& Sequence.update(s, -1, 0) == s && Sequence.take(s, Sequence.length(s) + 1) == s"
      "&& Sequence.length(Sequence.take(s, -1)) + Sequence.length(Sequence.drop(s, -1)) == 0; };");
  expectVerdicts({{named, repeated(3, "precondition:pass ") + "a:pass", {{"timeout", "600"}}}});
}

TEST_CASE("a translation that would mean something else, or not read back, is refused") {
  CHECK_THAT(inNamedSyntax("function f(int.add : int) : int { 1 + 2 }"),
             Catch::StartsWith("inconclusive (unsupported)") && Catch::Contains("`int.add`"));
  CHECK_THAT(inNamedSyntax("function f<bv8>(x : bv8) : bv8;"),
             Catch::StartsWith("inconclusive (unsupported)"));
  CHECK_THAT(inNamedSyntax("0" + repeated(6000, " + 1")), Catch::Contains("would not read back"));
}

}  // namespace semlab::strata::test
