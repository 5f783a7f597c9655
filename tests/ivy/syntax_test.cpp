#include <catch2/catch.hpp>

#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("a slip of syntax is told in Ivy's words") {
  checkCases(
      Command::Check, "#lang ivy1.7\nrelation p\n",
      {
          {"action a = { p := true\n p := false }",
           "rejected 4:2: expected `;` before this statement"},
          {"action a = { p = true }", "rejected 3:16: an assignment is written with `:=`"},
          {"action a { p := true }", "rejected 3:10: expected `=` before the body of an action"},
          {"action a = { requre p }",
           "rejected 3:14: unknown keyword `requre`; did you mean `require`?"},
          {"relaton q", "rejected 3:1: expected a declaration; did you mean `relation`?"},
          {"invariant !p", "rejected 3:11: Ivy writes `~` for `!`"},
          {"invariant p != p", "rejected 3:13: Ivy writes `~=` for `!=`"},
          {"invariant p == p", "rejected 3:13: Ivy writes `=` for `==`"},
          {"invariant p && p", "rejected 3:13: Ivy writes `&` for `&&`"},
          {"invariant p || p", "rejected 3:13: Ivy writes `|` for `||`"},
          {"invariant p => p", "rejected 3:13: Ivy writes `->` for `=>`"},
          {"// it's a note", "rejected 3:1: a comment begins with `#`"},
          {"action a = { call }", "rejected 3:19: unexpected `}`"},
          {"invariant p &", "rejected 3:14: unexpected end of the input; expected an operand"},
          {"invariant p ? p", "rejected 3:13: unexpected character `?`"},
      });
  checkCases(Command::Check, kFragment,
             {{"relaton p", "rejected 1:1: unknown name `relaton`; did you mean `relation`?"}});
}

TEST_CASE("several syntax errors are reported") {
  CHECK(errorsIn("#lang ivy1.7\naction a = { p = true }\ninvariant !p") ==
        std::vector<std::string>{"2: an assignment is written with `:=`",
                                 "3: Ivy writes `~` for `!`"});
  CHECK(
      errorsIn("#lang ivy1.7\nrelation p\ninvariant p &\ntype t\nrelation r(X:t\ntype u").size() ==
      2);
  CHECK(errorsIn(
            "#lang ivy1.7\nrelation p\ninvariant !p\naction a = { p = true\np := false }\ninit p")
            .size() == 4);
}

TEST_CASE("a text that one token of lookahead misreads is still read") {
  checkCases(Command::Run, kFragment,
             {{"relation p relation q axiom p\nif p { q := false } else { q := true }; assert q",
               "failed"}});
}

TEST_CASE("every sign of the grammar is a token") {
  // A schema may hold any tokens.
  checkCases(Command::Check, kIvy17,
             {{"schema s = { + - * / = < > ~ & | ^ $ . , : ; ( ) [ ] □ ◇ := <= >= ~= -> *> <-> :: "
               ".. ... }",
               "ok"}});
}

TEST_CASE("the forms for hardware are unsupported, and no errors of syntax") {
  checkCases(Command::Run, "#lang ivy1.8\ntype t var x:t ",
             {{"import wire w:t", "inconclusive (unsupported): `wire`"},
              {"after init { x := x<<7:0>> }", "inconclusive (unsupported): a range of bits"}});
}

TEST_CASE("each version reserves its own words") {
  checkCases(Command::Check, kIvy16, {{"relation require relation around relation for", "ok"}});
  checkCases(Command::Check, kIvy17,
             {{"relation for relation global relation skip relation state", "ok"},
              {"relation require", "rejected 2:10"}});
  checkCases(Command::Check, kIvy18,
             {{"relation global", "rejected 2:10"}, {"include order var x:index", "ok"}});
}

TEST_CASE("operators group as in Ivy") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"property [a] false -> false -> false", "failed: a."},
          {"property [a] false -> true <-> false", "failed: a."},
          {"property true | false & false", "ok"},
          {"type t = {a, b} property ~a = b", "ok"},
          {"type t = {a, b} property a = b if false else a", "ok"},
          {"type t relation r(X:t) property [a] ~forall X. r(X) | ~r(X)", "failed: a."},
          {"type t interpret t -> int property 1:t + 2 * 3 = 7 & 7:t - 2 - 1 = 4 & 8:t / 2 * 2 = 8",
           "ok"},
      });
  checkCases(
      Command::Verify, kIvy16,
      {{"property false -> false -> false", "ok"},
       {"type t interpret t -> int individual x:t axiom x = 3 property x * 3 / 2 = 3", "ok"}});
}

}  // namespace
}  // namespace semlab::ivy
