#include <catch2/catch.hpp>
#include <set>

#include "common/display/layout.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/syntax/printer.hpp"
#include "tests/corerl/generators.hpp"
#include "tests/corerl/literal.hpp"
#include "tests/corerl/support.hpp"
#include "tests/corerl/tree_shape.hpp"

namespace semlab::corerl::testing {
namespace {

const Options kByThePaper{{"variant", "paper"}, {"fuel", "100000"}};

/// A bare expression, or a module with one function.
class Parsed {
 public:
  explicit Parsed(const std::string& text)
      : file_("generated", text), module_(parseModule(file_)) {}
  const Module& module() const { return *module_; }
  const Expr& expression() const { return *module_->definitions.front().fun->as<Fun>()->body; }

 private:
  SourceFile file_;
  std::unique_ptr<Module> module_;
};

}  // namespace

TEST_CASE("Figure 5 is deterministic (Theorem 1), and the paper's variant follows it") {
  int values = 0;
  int stuck = 0;
  int unlikeOtp = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const std::string program = generateExpression(seed, Dialect::Paper);
    const auto derived = deriveByFigure5(Parsed(program).expression());
    if (!derived) {
      continue;
    }
    INFO(program);
    REQUIRE(derived->size() <= 1);
    const std::string result = runText(program, kByThePaper);
    if (derived->empty()) {
      REQUIRE_THAT(result, Catch::StartsWith("failed: stuck"));
    } else {
      REQUIRE(result == "ok: " + derived->front());
      unlikeOtp += runText(program, {{"fuel", "100000"}}) != result ? 1 : 0;
    }
    ++(derived->empty() ? stuck : values);
  }
  CHECK(values > 400);
  CHECK(stuck > 50);
  CHECK(unlikeOtp > 10);
}

TEST_CASE("the machine gives Figure 5's value where the paper and OTP agree") {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const std::string program = generateExpression(seed, Dialect::Common);
    if (const auto derived = deriveByFigure5(Parsed(program).expression())) {
      INFO(program);
      REQUIRE(derived->size() == 1);
      REQUIRE(runText(program) == "ok: " + derived->front());
      ++compared;
    }
  }
  CHECK(compared > 450);
}

TEST_CASE("plus commutes on all values (Theorem 2)") {
  const auto sum = [](const std::string& a, const std::string& b) {
    return runText("call 'erlang':'+'(" + a + ", " + b + ")", kByThePaper);
  };
  int numbers = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::string a = generateExpression(2 * seed, Dialect::Common);
    const std::string b = generateExpression(2 * seed + 1, Dialect::Common);
    INFO(a << "\n" << b);
    const std::string result = sum(a, b);
    REQUIRE_THAT(result, Catch::StartsWith("ok: "));
    REQUIRE(result == sum(b, a));
    numbers += result != "ok: error" ? 1 : 0;
  }
  CHECK(numbers > 3);
}

TEST_CASE("a trace ends as the run does, and leaves every judgment that it enters") {
  class Balance final : public Observer {
   public:
    void enter(Span /*span*/, Text subject) override { open += subject().empty() ? 0 : 1; }
    void leave(const Rule& /*rule*/, Text result) override { open -= result().empty() ? 0 : 1; }
    int open = 0;
  };
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const std::string program = generateExpression(seed, Dialect::Full);
    Balance balance;
    INFO(program);
    REQUIRE(test::summary(test::executeText(language(), Command::Trace, program, {}, &balance)) ==
            runText(program));
    REQUIRE(balance.open == 0);
  }
}

TEST_CASE("printing and then parsing gives the same tree, for every form") {
  // A module folds its constants, and a bare expression does not.
  const bool inModule = GENERATE(false, true);
  const auto parse = [&](const std::string& text) {
    return Parsed(inModule ? moduleOf("'main'/0 = fun () -> " + text) : text);
  };
  std::set<std::size_t> exprForms;
  std::set<std::size_t> patternForms;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const std::string program = generateSyntax(seed);
    INFO(program);
    const Parsed original = parse(program);
    const std::string printed = renderText(printExpression(original.expression()));
    INFO(printed);
    REQUIRE(shapeOf(parse(printed).expression()) == shapeOf(original.expression()));
    for (const Expr& expr : original.module().exprs) {
      exprForms.insert(expr.form.index());
    }
    for (const Pattern& pattern : original.module().patterns) {
      patternForms.insert(pattern.form.index());
    }
  }
  CHECK(exprForms.size() == std::variant_size_v<Expr::Form>);
  CHECK(patternForms.size() == std::variant_size_v<decltype(Pattern::form)>);
}

}  // namespace semlab::corerl::testing
