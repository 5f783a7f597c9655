#include <catch2/catch.hpp>

#include "tests/aneris/cases.hpp"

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

TEST_CASE("long programs need no deep parse") {
  std::string program = "let x = 0 in ";
  for (int line = 0; line < 25'000; ++line) {
    program += "let x = x + 1 in\n";
  }
  CHECK(test::summary(runText(program + "x")) == "ok: 25000");
}

}  // namespace semlab::aneris
