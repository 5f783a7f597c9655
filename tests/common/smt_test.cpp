#include <catch2/catch.hpp>

#include "common/smt/solver.hpp"
#include "common/smt/text.hpp"

namespace semlab::smt {
namespace {

Term declared(Solver& solver, std::string_view text, const Sort& sort) {
  Script script;
  script.declare(name(text), sort);
  solver.add(script);
  return name(text);
}

/// No solver settles this quickly: x³ + y³ = z³ in positive integers.
void assumeFermat(Solver& solver) {
  std::vector<Term> cubes;
  for (const char* text : {"x", "y", "z"}) {
    const Term variable = declared(solver, text, word("Int"));
    solver.assume(smt::apply(">", {variable, integer(0)}));
    cubes.push_back(smt::apply("*", {variable, variable, variable}));
  }
  solver.assume(equality(smt::apply("+", {cubes[0], cubes[1]}), cubes[2]));
}

}  // namespace

TEST_CASE("connectives fold constants") {
  const Term p = name("p");
  CHECK(conjunction({p, boolean(true), p}) == p);
  CHECK(conjunction({p, boolean(false)}).isFalse());
  CHECK(disjunction({}).isFalse());
  CHECK(implication(p, boolean(false)) == negation(p));
  CHECK(negation(negation(p)) == p);
  CHECK(equality(integer(1), integer(2)).isFalse());
  CHECK(ifThenElse(p, integer(1), integer(1)) == integer(1));
}

TEST_CASE("a shared subterm is printed once, and read back as the same term") {
  Term term = name("x");
  for (int level = 0; level < 200; ++level) {
    term = smt::apply("+", {term, term});
  }
  const std::string text = toText(term);
  CHECK(text.size() < 10000);
  CHECK(parse(text).at(0) == term);
}

TEST_CASE("sharing moves nothing out of its quantifier") {
  const Term x = name("x");
  const Term big = smt::apply(">", {smt::apply("+", {x, integer(1)}), integer(0)});
  const Term both = conjunction({big, forall({{x, word("Int")}}, big), negation(big)});
  CHECK(toText(both) ==
        "(let ((?1 (> (+ $x 1) 0))) (and ?1 (forall (($x Int)) (> (+ $x 1) 0)) (not ?1)))");
}

TEST_CASE("literals and odd names survive the solver") {
  Solver solver;
  const Integer huge = -(Integer(1) << 100);
  const std::u32string text = U"a\"b\\u{41}\né";
  const std::vector<Term> literals{integer(huge), real(makeRational(-1, 3)), bitVector(5, 3),
                                   bitVector(10, 16), string(text)};
  const std::vector<Term> names{
      declared(solver, "and", word("Int")), declared(solver, "a b|", word("Real")),
      declared(solver, "λ", indexed("BitVec", {3})), declared(solver, "", indexed("BitVec", {16})),
      declared(solver, "%20", word("String"))};
  for (std::size_t index = 0; index < names.size(); ++index) {
    solver.assume(equality(names[index], literals[index]));
  }
  REQUIRE(solver.check() == Answer::Sat);
  const std::vector<Term> model = solver.values(names);
  CHECK(asInteger(model[0]) == huge);
  CHECK(asRational(model[1]) == makeRational(-1, 3));
  CHECK(asInteger(model[2]) == Integer(5));
  CHECK(asInteger(model[3]) == Integer(10));
  CHECK((asString(model[4]) == text));
}

TEST_CASE("a scope and a reset take their assertions back") {
  Solver solver;
  const Term p = declared(solver, "p", word("Bool"));
  solver.assume(p);
  {
    const Solver::Scope scope(solver);
    solver.assume(negation(p));
    CHECK(solver.check() == Answer::Unsat);
  }
  CHECK(solver.check() == Answer::Sat);
  solver.reset();
  solver.assume(negation(declared(solver, "p", word("Bool"))));
  REQUIRE(solver.check() == Answer::Sat);
  CHECK(solver.value(p).isFalse());
}

TEST_CASE("running out of time or effort is an answer of its own, and the solver goes on") {
  Solver solver;
  const Term p = declared(solver, "p", word("Bool"));
  solver.assume(p);
  {
    const Solver::Scope scope(solver);
    assumeFermat(solver);
    CHECK(solver.check({.seconds = 0.05, .tactic = "qfnia"}) == Answer::Timeout);
    CHECK(solver.check({.seconds = 600, .tactic = "qfnia", .processorSeconds = 0.05}) ==
          Answer::Timeout);
    CHECK_THAT(solver.whyUnknown(), Catch::Contains("processor time"));
    CHECK(solver.check({.seconds = 600, .effort = 1000}) == Answer::Unknown);
  }
  solver.assume(negation(p));
  CHECK(solver.check() == Answer::Unsat);
}

TEST_CASE("a script that Z3 refuses gives no answer") {
  Solver solver;
  solver.assume(name("undeclared"));
  CHECK_THROWS_WITH(solver.check(), Catch::Contains("unknown constant"));
}

}  // namespace semlab::smt
