#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "strata/semantics/evaluator.hpp"
#include "strata/solver/prover.hpp"
#include "strata/syntax/printer.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {
namespace {

/// The values at which an operator is most likely to be wrong.
std::vector<std::string> edgeTexts(const Type& type) {
  switch (type->kind) {
    case TypeKind::Bool: return {"true", "false"};
    case TypeKind::Int:
      return {
          "0", "1", "-1", "2", "3", "-7", "256", "-9223372036854775808", "18446744073709551617"};
    case TypeKind::Real: return {"0.0", "1.5", "-frac{1, 3}"};
    case TypeKind::String: return {R"("")", R"("a")", R"("b")", R"("aba")", R"("\"\\é")"};
    case TypeKind::Regex:
      return {"re.none()", "re.allchar()", R"(str.to.re(""))",
              R"(re.union(str.to.re("a"), str.to.re("ab")))"};
    case TypeKind::Map: return {"mapConst<int>(0)", "mapConst<int>(1)[2 := 3][-1 := 0]"};
    case TypeKind::Sequence:
      return {"Sequence.empty<int>()",
              "Sequence.build(Sequence.build(Sequence.build(Sequence.empty<int>(), 3), 0), 3)"};
    default: break;
  }
  const Integer least = Integer(1) << (type->number - 1);
  std::vector<std::string> texts;
  for (const Integer& bits : {Integer(0), Integer(1), Integer(3), Integer(type->number), least - 1,
                              least, (least * 2) - 1}) {
    texts.push_back(fmt::format("bv{{{}}}({})", type->number, bits.toString()));
  }
  return texts;
}

/// The names that a row of the table stands for, at a few widths.
std::vector<std::string> instancesOf(std::string_view name) {
  if (name.starts_with("bvconcat")) {
    return {"bvconcat{8}{8}", "bvconcat{32}{32}", "bvconcat{1}{8}"};
  }
  if (name.starts_with("bvextract")) {
    return {"bvextract{7}{7}{8}", "bvextract{31}{0}{64}", "bvextract{9}{2}{16}"};
  }
  const std::size_t mark = name.find('#');
  if (mark == std::string_view::npos) {
    return {std::string(name)};
  }
  std::vector<std::string> names;
  for (const char* width : {"1", "8", "64", "128"}) {
    names.push_back(std::string(name).replace(mark, 1, width));
  }
  return names;
}

class OperatorBench {
 public:
  /// For each call on edge values that evaluates, that it equals its value.
  std::vector<Term> equationsOf(const std::string& name) {
    const Function& function = *factory().find(name);
    std::vector<Term> calls{
        term::op(function, std::vector(function.typeParameters.size(), Type::integer()))};
    for (std::size_t position = 0; position < function.arity(); ++position) {
      calls = appliedToEdges(calls);
    }
    if (function.result.is(TypeKind::Regex)) {
      calls = asMemberships(calls);
    }
    std::vector<Term> equations;
    for (const Term& call : calls) {
      const Term value = evaluator_.evaluate(call);
      INFO(toText(call));
      REQUIRE((value->value || function.builtin->partial));
      if (value->value) {
        equations.push_back(term::equality(call, value));
      }
    }
    return equations;
  }

  smt::Answer refute(std::span<const Term> equations) {
    Term all = term::boolean(true);
    for (const Term& equation : equations) {
      all = factory().conjunction(equation, all);
    }
    return prover_.ask({{factory().negation(all)}}, {Encoding::Native, 30}).answer;
  }

 private:
  const Factory& factory() const { return loaded_.module->factory; }

  const std::vector<Term>& edges(const Type& type) {
    const auto [known, isNew] = edges_.try_emplace(toText(type));
    for (const std::string& text : isNew ? edgeTexts(type) : std::vector<std::string>()) {
      known->second.push_back(
          evaluator_.evaluate(readTerm(*loaded_.module, sources_.addText("edge", text), type)));
    }
    return known->second;
  }

  std::vector<Term> appliedToEdges(const std::vector<Term>& functions) {
    std::vector<Term> calls;
    for (const Term& function : functions) {
      for (const Term& argument : edges(function->type->arguments[0])) {
        // Z3 unrolls a loop, so its bounds must be small.
        const bool isBound =
            function.callee()->name.text() == "re.loop" && argument->type.is(TypeKind::Int);
        if (!isBound || argument.as<Integer>().bitLength() < 8) {
          calls.push_back(term::apply(function, {argument}));
        }
      }
    }
    return calls;
  }

  std::vector<Term> asMemberships(const std::vector<Term>& patterns) {
    std::vector<Term> calls;
    for (const Term& pattern : patterns) {
      for (const Term& text : edges(Type::base(TypeKind::String))) {
        calls.push_back(factory().call("str.in.re", {text, pattern}));
      }
    }
    return calls;
  }

  Loaded loaded_{""};
  Sources sources_;
  Budget budget_{{.seconds = 3600}};
  Evaluator evaluator_{factory(), budget_};
  smt::Solver solver_;
  Prover prover_{factory(), solver_};
  std::map<std::string, std::vector<Term>> edges_;
};

}  // namespace

TEST_CASE("every operator evaluates to what its SMT form denotes") {
  OperatorBench bench;
  for (const Operator& builtin : operators()) {
    std::vector<Term> equations;
    for (const std::string& name : instancesOf(builtin.name)) {
      const std::vector<Term> more = bench.equationsOf(name);
      equations.insert(equations.end(), more.begin(), more.end());
    }
    INFO(builtin.name);
    REQUIRE_FALSE(equations.empty());
    if (bench.refute(equations) != smt::Answer::Unsat) {
      const auto wrong = std::find_if(
          equations.begin(), equations.end(),
          [&](const Term& equation) { return bench.refute({&equation, 1}) != smt::Answer::Unsat; });
      FAIL_CHECK("Z3 does not confirm "
                 << (wrong != equations.end() ? toText(*wrong) : "them together"));
    }
  }
}

TEST_CASE("operators have the values that the definition and SMT-LIB give") {
  expectAll(
      Command::Run,
      {{"-7 / 2 == -4 && -7 % 2 == 1 && 7 / -2 == -3 && -7 /t 2 == -3 && -7 %t 2 == -1",
        "ok: true"},
       {"Int.DivT(-7, 2) + int.modT(7, int.neg(2))", "ok: -2"},
       {"99999999999 * 99999999999", "ok: 9999999999800000000001"},
       {"1.0 div 3.0 + 2.5e-1", "ok: frac{7, 12}"},
       {"0.5 - 2.0", "ok: -1.5"},
       {"bv{8}(300) + bv{8}(250)", "ok: bv{8}(38)"},
       {"bv{8}(249) smod bv{8}(2)", "ok: bv{8}(255)"},
       {"bv{8}(200) > bv{8}(1) && bv{8}(200) <s bv{8}(1)", "ok: true"},
       {"bvextract{7}{0}{16}(bvconcat{8}{8}(bv{8}(1), bv{8}(2)))", "ok: bv{8}(2)"},
       {R"(str.len("é\n\u{1F600}"))", "ok: 3"},
       {R"(str.replace("a\"b", "b", "\t"))", R"(ok: "a\"\t")"},
       {R"(str.in.re("abab", re.inter(re.loop(str.to.re("ab"), 1, 2), re.comp(re.allchar()))))",
        "ok: true"},
       {"mapConst<int>(0)[2 := 5][1 := 4][2 := 0]", "ok: mapConst<int>(0)[1 := 4]"},
       {"Sequence.drop(Sequence.build(Sequence.build(Sequence.empty<int>(), 1), 2), 1)",
        "ok: Sequence.build(Sequence.empty<int>(), 2)"},
       {"1 div 0", "ok: 1 div 0"}});
}

TEST_CASE("a false precondition of an operator is a failure") {
  expectAll(Command::Run, {{"1 / 0", "failed: `1 / 0` needs `0 != 0`, which is false"},
                           {"int.safeModT(1, 0)", "failed: `int.safeModT(1, 0)` needs `0 != 0`"},
                           {"bv{8}(127) safe+ bv{8}(1)",
                            "failed: `bv{8}(127) safe+ bv{8}(1)` needs `!bv8.sAddOverflow"},
                           {"bv8.safeUAdd(bv{8}(127), bv{8}(1))", "ok: bv{8}(128)"},
                           {"bv8.safeUNeg(bv{8}(1))", "failed"},
                           {"bv{8}(128) safesdiv bv{8}(255)", "failed"},
                           {"bv{8}(1) safesmod bv{8}(0)", "failed"},
                           {"Sequence.select(Sequence.empty<int>(), 0)", "failed"},
                           {"Sequence.take(Sequence.empty<int>(), 0)", "ok: Sequence.empty<int>()"},
                           {"Sequence.take(Sequence.empty<int>(), 1)", "failed"},
                           {"datatype O { N(), S(v : int) }; O..v(N())",
                            "failed: `O..v(N())` needs `O..isS(N())`"},
                           {"false && 1 / 0 == 0", "ok: false"}});
}

}  // namespace semlab::strata::test
