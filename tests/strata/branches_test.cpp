#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "common/step/random.hpp"
#include "tests/strata/support.hpp"

// Verifying sequential branches.
namespace semlab::strata::test {
namespace {

/// Far more branches than Z3 could search, and then `ending`. Each failure must replay.
std::string verdictsAfter(const std::string& start, const std::string& branch,
                          const std::string& ending) {
  const Report report =
      execute(Command::Verify,
              "procedure grow(inout x : int) spec { ensures x > old x; ensures x <= old x + 3; };" +
                  mainWith("r := 0;" + start + repeated(100, branch) + ending),
              {{"timeout", "600"}});
  for (const Obligation& obligation : report.obligations.value()) {
    if (obligation.verdict == Verdict::Fail && obligation.kind != "cover") {
      CHECK(std::get<std::string>(obligation.facts.back().value) == "replays");
    }
  }
  return verdicts(report);
}

constexpr const char* kOneOrTwo = "if * { r := r + 1; } else { r := r + 2; }";

}  // namespace

TEST_CASE("formulas grow linearly with sequential branches") {
  const auto program = [](int branches) {
    std::string text = "procedure P(n : int, out r : int) spec { ensures r >= 0; } { r := 0; a: {";
    for (int index = 0; index < branches; ++index) {
      text += fmt::format(
          "if (n > {0}) {{ r := r + 1; }} else {{ assume r != -{0}; if * {{ exit a; }} }}", index);
    }
    return text + "} };";
  };
  const auto size = [&](int branches) {
    return execute(Command::Translate, program(branches), {{"to", "smt2"}})
        .translation.value()
        .size();
  };
  CHECK(size(200) < 11 * size(20));
  CHECK(verdicts(execute(Command::Verify, program(40))) == "ensures:pass");
}

TEST_CASE("sequential branches are not tried in all their combinations") {
  const std::string counts =
      "r := 0;" + repeated(150, "if * { r := r + 1; } else { if * { r := 3 + r; } r := r - 1; }");
  const std::string adds = "var n : int; assume n >= 0; r := 0;" +
                           repeated(60, "if * { r := r + n; } else { r := r + 1; }");
  expectVerdicts(
      {{mainWith(counts + "assert [a]: -150 <= r && r <= 300;"), "a:pass", {{"timeout", "600"}}},
       {mainWith(adds + "assert [a]: r >= 0;"), "a:pass", {{"timeout", "600"}}}});
}

TEST_CASE("the bounds on a merged value are exact") {
  const std::string body =
      "var n : int; r := n;" +
      repeated(2, "if * { r := r + 1; } else { if * { r := 3 + r; } r := r - 1; }");
  expectVerdicts({{mainWith(body + "assert [a]: r >= n - 2; assert [b]: r > n - 2; assert [c]: r "
                                   "<= n + 4; assert [d]: r < n + 4;"),
                   "a:pass b:fail c:pass d:fail"},
                  {mainWith("var n : int; var k : int := r; if * { r := r + n; } else { r := 1 - "
                            "r; } assert [a]: r >= k; assert [b]: r <= k; assert [c]: r >= 0;"),
                   "a:fail b:fail c:fail"}});
}

TEST_CASE("a sum behind many branches is proved within its range, and refuted at its ends") {
  const auto endsOf = [](const std::string& sum, const std::string& least,
                         const std::string& most) {
    return fmt::format(
        "assert [a]: {1} <= {0} && {0} <= {2}; assert [b]: {1} < {0}; assert [c]: {0} < {2};", sum,
        least, most);
  };
  const std::vector<std::array<std::string, 3>> cases{
      {"", kOneOrTwo, endsOf("r", "100", "200")},
      {"", "if * { r := r - #; }", endsOf("r", "-4950", "0")},
      {"", "var b# : bool; r := r + (if b# then 1 else 2);", endsOf("r", "100", "200")},
      {"", "l#: { if * { r := r + 1; exit l#; } r := r + 2; }", endsOf("r", "100", "200")},
      {"", "if * { call grow(inout r); } else { r := r + 2; }", endsOf("r", "100", "300")},
      {"var x : int;",
       "havoc x; assume -1 <= x && x < 3; if (x > 0) { r := r + x; } else { r := r - x; }",
       endsOf("r", "0", "200")},
      {"var a : int; var b : int; assume a < b;", "if * { r := r + a; } else { r := r + b; }",
       endsOf("r", "100 * a", "100 * b")},
      {"var s : int := 0;", "if * { r := r + 1; } else { s := s + 1; }",
       endsOf("r - s", "-100", "100")},
      {"var m : Map int int; m[0] := 0;", "if * { m[0] := m[0] + 1; } else { m[@] := 7; }",
       endsOf("m[0]", "0", "100")},
      {"var q : real := 0.5;", "if * { q := q + 0.25; } else { q := 2.0 + q; }",
       endsOf("q", "25.5", "200.5")},
      {"var q : real := 0.0; var h : real; assume h > 0.0;", "if * { q := q - h; }",
       endsOf("q", "0.0 - 100.0 * h", "0.0")},
      {"var x : int;", "if (x == #) { r := r + #; }", endsOf("r", "0", "99")},
      {"var x : int;", "if (x == #) { r := @; }", endsOf("r", "0", "100")},
      {"var x : int;", "if (# <= x && x < # + 3) { r := r + 1; }", endsOf("r", "0", "3")},
      {"var x : int;", "if (x != #) { } else { if * { r := r - 1; } else { call grow(inout r); } }",
       endsOf("r", "-1", "3")},
      {"var x : int; var y : int;", "if (x == #) { r := r + 1; } if (# == y) { r := r + 2; }",
       endsOf("r", "0", "3")},
      {"var x : int; assume 0 <= x && x < 900;", "if (x >= 7 * @) { r := r + 7; }",
       endsOf("x - r", "0", "199")},
      {"var w : bv8 := bv{8}(3);", "if * { w := w + bv{8}(2); } else { w := w - bv{8}(255); }",
       endsOf("w", "bv{8}(103)", "bv{8}(203)")}};
  for (const auto& [start, branch, ending] : cases) {
    INFO(branch);
    CHECK(verdictsAfter(start, branch, ending) == "a:pass b:fail c:fail");
  }
  CHECK(
      verdictsAfter("", kOneOrTwo,
                    "cover [a]: r == 200; cover [b]: r == 201; if (r == 137) { assert [c]: false; "
                    "} assume r > 200; assert [d]: false;") == "a:pass b:fail c:fail d:pass");
}

TEST_CASE("a path that leaves a block for an outer one does not go on behind it") {
  expectVerdicts(
      {{"procedure P(n : int) { o: { if (n == 0) { exit o; } i: { if (n == 1) { exit o; } "
        "if (n == 2) { exit i; } } assert [a]: n != 0 && n != 1; assert [b]: n != 2; } "
        "assert [c]: n != 1; };",
        "a:pass b:fail c:fail"}});
}

TEST_CASE("counts that no path has refute nothing") {
  CHECK(verdictsAfter("var x : int; assume x < 0;", "if (x > #) { r := r + 1; }",
                      "assert [a]: r == 0;") == "a:pass");
}

TEST_CASE("what a few branches add to a real need not be whole") {
  CHECK(verdictsAfter(
            "var q : real := 0.0; var h : real; if * { q := q + h; } if * { q := q + 0.5; }",
            "if * { q := q + 1.0; }", "assume h == 0.25; assert [a]: q != 0.75;") == "a:fail");
}

TEST_CASE("guards on one term give exactly the sum that each of its values leads to") {
  struct Test {
    std::string_view text;
    bool (*holds)(int x, int n);
  };
  const std::vector<Test> tests{
      {"x == {0}", [](int x, int n) { return x == n; }},
      {"x != {0}", [](int x, int n) { return x != n; }},
      {"x < {0}", [](int x, int n) { return x < n; }},
      {"{0} < x", [](int x, int n) { return n < x; }},
      {"!({0} >= x)", [](int x, int n) { return n < x; }},
      {"x >= {0} && x <= {0} + 4", [](int x, int n) { return x >= n && x <= n + 4; }},
      {"x > {0} || {0} - 3 > x", [](int x, int n) { return x > n || n - 3 > x; }}};
  Random random(11);
  for (int round = 0; round < 6; ++round) {
    // The first rounds are regular, which makes even slopes.
    const bool isRegular = round < 3;
    std::map<int, int> sums;
    std::string body = "r := 0; var x : int;";
    for (int count = 0; count < 40; ++count) {
      const Test& test = tests[isRegular ? round + 2 : random.below(tests.size())];
      const int numeral = isRegular ? count * (round + 1) : static_cast<int>(random.below(40));
      const int amount = isRegular ? 3 : static_cast<int>(random.below(9));
      body += fmt::format("if ({}) {{ r := r + {}; }} else {{ r := r - 1; }}",
                          fmt::format(fmt::runtime(test.text), numeral), amount);
      for (const int x : {-9, 0, 1, 17, 18, 19, 39, 40, 200}) {
        sums[x] += test.holds(x, numeral) ? amount : -1;
      }
    }
    std::string expected;
    for (const auto& [x, sum] : sums) {
      body += fmt::format("assert x != {0} || r == {1}; assert x != {0} || r != {1};", x, sum);
      expected += " assert:pass assert:fail";
    }
    expectVerdicts({{mainWith(body), expected.substr(1), {{"timeout", "600"}}}});
  }
}

TEST_CASE("counting uses an assumption only where it is made") {
  CHECK(verdictsAfter("var x : int;", "havoc x; if * { assume x >= 0; } if * { r := r + x; }",
                      "assert [a]: r >= 0;") == "a:fail");
  CHECK(verdictsAfter("var x : int; if * { r := r + x; }", kOneOrTwo,
                      "assert [a]: r >= 100; assume x >= 0; assert [b]: r >= 100;") ==
        "a:fail b:pass");
  // Both distances are the same, once they wrap.
  CHECK(verdictsAfter("var w : bv8 := bv{8}(0); var v : bv8;",
                      "if * { havoc v; assume v == w + bv{8}(255) && v == w - bv{8}(1); w := v; }",
                      "assert [a]: w == bv{8}(0);") == "a:fail");
}

TEST_CASE("counting finds exactly the sums that some path has") {
  struct Step {
    std::string_view text;
    std::vector<int> amounts;  // To `r - 2 * s`.
  };
  const std::vector<Step> steps{
      {"if * { r := r + 6; }", {0, 6}},
      {"if * { r := 3 + r; } else { s := s + 3; }", {3, -6}},
      {"if * { r := r + 2; s := s + 1; } else { if * { r := r - 9; } else { r := r + 12; } }",
       {0, -9, 12}},
      {"if * { if * { s := s - 3; } if * { s := s - 3; } } else { r := r + 3 * 5; }",
       {0, 6, 12, 15}},
      {"havoc x; if (x < 7) { r := r + 30; }", {0, 30}}};
  Random random(9);
  for (int round = 0; round < 4; ++round) {
    std::string body = "r := 0; var s : int := 0; var x : int;";
    std::set sums{0};
    for (int count = 0; count < 60; ++count) {
      const Step& step = steps[random.below(steps.size())];
      body += step.text;
      for (const int sum : std::exchange(sums, {})) {
        for (const int amount : step.amounts) {
          sums.insert(sum + amount);
        }
      }
    }
    std::string expected;
    for (const int end : {*sums.begin(), *sums.rbegin()}) {
      for (const int offset : {-6, -3, 0, 1, 3, 6}) {
        body += fmt::format("assert r - 2 * s != {};", end + offset);
        expected += sums.contains(end + offset) ? " assert:fail" : " assert:pass";
      }
    }
    expectVerdicts({{mainWith(body), expected.substr(1), {{"timeout", "600"}}}});
  }
}

}  // namespace semlab::strata::test
