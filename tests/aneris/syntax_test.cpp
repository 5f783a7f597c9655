#include <catch2/catch.hpp>

#include "tests/aneris/support.hpp"

namespace semlab::aneris {

TEST_CASE("the notation has OCaml's precedence") {
  expectAll(Command::Run,
            {
                {"1 + 2 * 3 - 4 quot 2", "ok: 5"},
                {"20 - 5 - 3", "ok: 12"},
                {"let f x = x + 1 in f 1 * f 2", "ok: 6"},
                {"let f x = x + 1 in (- f 1, 5 -1)", "ok: (-2, 4)"},
                {"let r = ref (fun x -> x) in !r 3", "ok: 3"},
                {"let r = ref 0 in r <- 1, 2; !r", "ok: (1, 2)"},
                {"let r = ref 0 in if false then r <- 1; !r + 1", "ok: 1"},
                {"if true then 1 else 2 + 10", "ok: 1"},
                {"1 + let x = 2 in x * 3", "ok: 7"},
                {"1 < 2 & 2 < 1 | 4 = 1 << 2", "ok: true"},
                {"(1, 2, 3)", "ok: ((1, 2), 3)"},
                {"fst ((fun x -> x + 1), 0) 4", "ok: 5"},
                {"match inl 4 with inl x => x | 1 | inr y => y end", "ok: 5"},
                {"match Some 1 with | Some x -> x; x + 1 | None -> 0 end * 2", "ok: 4"},
            });
}

TEST_CASE("the notation's abbreviations") {
  expectAll(Command::Run,
            {
                {"let ((a, _), b) = ((1, 2), 3) in a + b", "ok: 4"},
                {"let p = (1, 2) in let (p, q) = p in (q, p)", "ok: (2, 1)"},
                {"let pair = 5 in (fun (a, b) -> a + b + pair) (1, 2)", "ok: 8"},
                {"let rec f = fun n -> if n > 0 then f (n - 1) else 9 in f 3", "ok: 9"},
                {"(false && 0 0, true || 0 0)", "ok: (false, true)"},
                {"(1 <> 2, (2 >= 2, 2 > 2))", "ok: (true, (true, false))"},
                {"let ℓ₁ = ref 1 in ℓ₁ ← 2 ∗ 3 − 1; (λx y. ∼ (x ≤ y)) (!ℓ₁) 4", "ok: true"},
                {"1 (* a (* nested \" *) comment *) + 1;", "ok: 2"},
                {R"("a\n\"\\\065\x42\255")", R"(ok: "a\n\"\\AB\255")"},
            });
}

TEST_CASE("bad programs are rejected at the fault") {
  expectAll(
      Command::Check,
      {
          {"let x = 1 in\n  x + y", "rejected 2:7: `y` is not bound…"},
          {"let total = 1 in totel", "rejected 1:18: `totel` is not bound; did you mean `total`?"},
          {"(let x = 1 in x); x", "rejected 1:19: `x` is not bound…"},
          {"let f x = f x in 1", "rejected 1:11: `f` is not bound…"},
          {"let len = 1 in 2", "rejected 1:5: `len` is a keyword, and cannot name a variable"},
          {"sendto 1 2", "rejected 1:1: `sendto` is not a function: write it with its 3 operands…"},
          {"let ip = \"a\" in start ip 1",
           "rejected 1:23: the ip of `start` must be a string literal"},
          {"match 1 with inl x => 1 | None => 2 end", "rejected 1:27: both arms…"},
          {"match 1 with left x => 1 | inr y => 2 end", "rejected 1:14: an arm starts with…"},
          {"match 1 with None x => 1 | inr y => 2 end", "rejected 1:14: `None` takes no variable…"},
          {"let rec x = 1 in x", "rejected 1:9: `let rec` defines a function…"},
          {R"("a\qb")", "rejected 1:3: unknown escape…"},
          {"1 +\n(* a (* b *) 2", "rejected 2:1: this comment is never closed"},
          {"let x = 1 in", "rejected 1:13: unexpected end of the input…"},
          {"let _ = 1", "rejected 1:5: a top-level `let` must define one name"},
      });
}

TEST_CASE("typical mistakes are told in the language's words") {
  expectAll(
      Command::Check,
      {
          {"1 + * 2", "rejected 1:5: unexpected `*`; expected an expression"},
          {"let x = in x", "rejected 1:9: unexpected `in`; expected an expression"},
          {"if true then else 2", "rejected 1:14: unexpected `else`; expected an expression"},
          {"(!)", "rejected 1:3: unexpected `)`; expected an operand"},
          {"fun x => x", "rejected 1:7: `=>` is for the arms of a match; a function has `->`"},
          {"ref 1 := 2", "rejected 1:7: AnerisLang has no `:=`; write `<-`"},
          {"1 == 2", "rejected 1:3: AnerisLang has no `==`; write `=`"},
          {"1 != 2", "rejected 1:3: AnerisLang has no `!=`; write `<>`"},
          {"4 / 2", "rejected 1:3: AnerisLang has no `/`; write `quot`"},
          {"4 % 2", "rejected 1:3: AnerisLang has no `%`; write `rem`"},
          {"not true", "rejected 1:1: `not` is not bound; write `~`"},
          {"let x = 1\nx + 1",
           "rejected 2:1: `x` is not bound; this is still its definition, so a `rec` or an `in` is "
           "missing"},
          {"length 1", "rejected 1:1: `length` is not bound; it comes from `open List`"},
          {"match 1 with None => 1 | _ => 2 end",
           "rejected 1:26: an arm starts with `inl`, `inr`, `None` or `Some`"},
      });
  CHECK(test::summary(onOcaml(Command::Check, "let f x = (1,)")) ==
        "rejected 1:14: unexpected `)`; expected an expression");
  CHECK(test::summary(onOcaml(Command::Check, "1 + 1")) ==
        "rejected 1:1: unexpected `1`; expected a definition");
}

TEST_CASE("one mistake brings one error, at its place") {
  const std::vector<std::pair<std::string, std::string>> notation{
      {"let f x = (1 + )\nlet g y = 2\nlet h = 3", "1:16: unexpected `)`…"},
      {"1;\nlet x = 2 in\nlet y = (3 * ) in\ny", "3:14: unexpected `)`…"},
      {"1;\nlet x = 2 in\nlet y = (3 in\ny", "3:12: unexpected `in`; expected `)`"},
      {"1;\nlet x = 2\nlet y = 3 in\ny", "3:1: unexpected `let`; expected `in`"},
      {"let x = 1\nlet y = 2 in\nx", "2:11: unexpected `in`; either it ends no `let`, or…"},
      {"let a = (lte x = 1 in\nx) in\na", "1:20: unexpected `in`; expected `)`"},
      {"let f x = match x with\nNone => 1\nSome y => 2\nend in\nf", "3:8: unexpected `=>`…"},
      {"fork (1);\n2", "1:6: unexpected `(`; expected `{`"},
      {"if true then 1;\n2 else 3", "2:3: unexpected `else`; a `then` branch with a `;`…"},
      {"while true do\n1\ndone", "1:1: `while` is not bound; write a recursive function"},
      {"1;\nopen List\nnil", "2:1: unexpected `open`; modules are opened at the start…"},
  };
  const std::vector<std::pair<std::string, std::string>> ocaml{
      {"let f x = (1 + )", "1:16: unexpected `)`; expected an expression"},
      {"let f x =\n  let y = 1 + in\n  y", "2:15: unexpected `in`; expected an expression"},
      {"let f x =\n  x;\n  let y = (1 in\n  y", "3:14: unexpected `in`; expected `)`…"},
      {"let f x\n  x + 1", "2:5: unexpected `+`…"},
      {"let f x = match x with\n| None => 1\n| Some y => 2", "2:8: unexpected `=`…"},
      {"let f x = match x with\n| [] -> 1\n| a :: b -> 2", "2:3: unexpected `[`; the subset…"},
      {"let f x = match x with Some y when y -> 1", "1:31: unexpected `when`; the subset…"},
      {"let x = 1 in\nx", "1:11: unexpected `in`; a top-level `let` takes none"},
      {"module M = struct\n  let x = 1\nend", "1:1: unexpected `module`…"},
      {"let s = { s_ser = fun x -> x; s_deser = 1 }", "1:9: a serializer has the fields…"},
  };
  const auto expectOnly = [](const Report& report, const std::string& expected) {
    CAPTURE(errorsOf(report));
    REQUIRE(report.diagnostics.size() == 1);
    expectSummary(errorsOf(report).front(), expected);
  };
  for (const auto& [program, error] : notation) {
    expectOnly(runText(program), error);
  }
  for (const auto& [module, error] : ocaml) {
    expectOnly(onOcaml(Command::Check, module + "\nlet g = let a = 1 in a\nlet h = 2"), error);
  }
}

TEST_CASE("a `;` may end a definition, or lead to a `let` with an `in`") {
  const std::string module = "let f x = x;\nlet g x = x; let y = (2;) in f y;\nlet main = g 1;";
  CHECK(test::summary(runText(module)) == "ok: 2");
  CHECK(test::summary(onOcaml(Command::Run, module)) == "ok: 2");
  CHECK(test::summary(onOcaml(Command::Run,
                              "let s = { s_ser = fun x -> x; ; s_deser = fun x -> x; 3; };\n"
                              "let main = s.s_deser 1")) == "ok: 3");
}

TEST_CASE("a misspelt name of any kind gets a suggestion") {
  const std::vector<std::pair<Report, std::string>> cases{
      {runText("recievefrom 1"), "receivefrom"},
      {runText("mach 1"), "match"},
      {runText("open Lisst 1"), "List"},
      {runText("List.lenght 1"), "length"},
      {runText("match 1 with Non => 1 | Some x => 2 end"), "None"},
      {runText("let greet _ = 1", {{"entry", "great"}}), "greet"},
      {runText(R"(start "server" 1)", {{"protocol", "sever:1=fun _ -> true"}}), "server"},
      {onOcaml(Command::Check, "let f total = totl"), "total"},
      {onOcaml(Command::Check, "let f x = x.s_sre"), "s_ser"},
      {onOcaml(Command::Check, "let f x = match x with InjL a -> a | Injr b -> b"), "InjR"},
  };
  for (const auto& [report, meant] : cases) {
    CHECK_THAT(report.diagnostics.at(0).message, Catch::EndsWith("did you mean `" + meant + "`?"));
  }
}

TEST_CASE("several errors of a file are reported at once") {
  using Errors = std::vector<std::string>;
  CHECK(errorsOf(runText("let a = 1 + in\nlet b = 2 in\nlet c = (3 * ) in c")) ==
        Errors{"1:13: unexpected `in`; expected an expression",
               "3:14: unexpected `)`; expected an expression"});
  CHECK(errorsOf(onOcaml(Command::Check, "let a = (1 + * 2)\nlet b = 2\nlet c = (3 * )")) ==
        Errors{"1:14: unexpected `*`; expected an expression",
               "3:14: unexpected `)`; expected an expression"});
  CHECK(errorsOf(onOcaml(Command::Check,
                         "let f =\n  let a = 1 + in\n  let b = * in\n  b\nlet g = if\nthen")) ==
        Errors{"2:15: unexpected `in`; expected an expression",
               "3:11: unexpected `*`; expected an expression",
               "6:1: unexpected `then`; expected an expression"});
  CHECK(
      errorsOf(onOcaml(Command::Check, "let f = 1)\nlet g = (2\nlet h = 3")) ==
      Errors{"1:10: unexpected `)` in a definition", "3:1: unexpected `let`; expected `)` or `:`"});
  CHECK(errorsOf(runText("let a = p + p in\nList.q;\nlet len = 1 in a")) ==
        Errors{"1:9: `p` is not bound", "2:6: `List` does not define `q`",
               "3:5: `len` is a keyword, and cannot name a variable"});
  CHECK(errorsOf(onOcaml(Command::Check, "let f x = p\nlet g = q")) ==
        Errors{"1:11: `p` is not bound", "2:9: `q` is not bound"});
}

}  // namespace semlab::aneris
