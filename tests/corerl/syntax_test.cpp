#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

using Messages = std::vector<std::string>;

Messages errorsOf(const std::string& program) {
  return messagesOf(test::executeText(language(), Command::Check, program));
}

}  // namespace

TEST_CASE("literals read and print as Erlang's") {
  checkRuns({
      {R"([$a, $\n, $\101, $\^A, "a\"", 16#ff, -2#11, +5])", "ok: [97,10,65,1,[97,34],255,-3,5]"},
      {"{100.0, 1.0e3, 0.0001, 0.00001, -0.0, 9007199254740992.0}",
       "ok: {100.0,1.0e3,0.0001,1.0e-5,-0.0,9.007199254740992e15}"},
      {R"({'end', 'a b', 'café', 'λ', 'it\'s', ''})",
       R"(ok: {'end','a b',café,'\x{3BB}','it\'s',''})"},
      {"[1 | [2 | [3, 4 | 5]]]", "ok: [1,2,3,4|5]"},
      {"~{'b' => [], 1.0 => 2, 2 => 1, 'b' => {}}~", "ok: #{2 => 1,1.0 => 2,b => {}}"},
      {"#{#<-1>(11, 1, 'integer', [])}#", "ok: <<255,7:3>>"},
      {"fun 'lists':'sum'/1", "ok: fun lists:sum/1"},
      {"call 'erlang':'length'(" + repeated("[1|", 50000) + "[]" + repeated("]", 50000) + ")",
       "ok: 50000"},
  });
}

TEST_CASE("a long list keeps each element in its place") {
  for (const int length : {63, 64, 65, 66, 200}) {
    std::string flat;
    std::string nested;
    for (int number = 0; number < length; ++number) {
      flat += std::to_string(number) + ",";
      nested += "[" + std::to_string(number) + "|";
    }
    nested += "['a']" + repeated("]", length);
    checkRuns({
        {"[" + flat + R"('a', $b, "c", 1.5])", "ok: [" + flat + "a,98,[99],1.5]"},
        {"let X = 'x' in [" + flat + "[7, 8], X, 9 | X]", "ok: [" + flat + "[7,8],x,9|x]"},
        {fmt::format("{{[{}'b'], {}}}", flat, nested), fmt::format("ok: {{[{0}b],[{0}a]}}", flat)},
        {fmt::format("case {} of [{}X] when 'true' -> X end", nested, flat), "ok: a"},
        {"[" + flat + "\n8#9, 1]", "rejected 2:1: this number has a digit that base 8 lacks"},
        {"[" + flat + "\n]", "rejected 2:1: unexpected `]`; expected an expression"},
    });
  }
}

TEST_CASE("bad programs are rejected at the fault") {
  checkRuns({
      {"let Count = 1 in\nCuont",
       "rejected 2:1: the variable `Cuont` is unbound; did you mean `Count`?"},
      {"apply 'f'/0()", "rejected 1:7: the function `'f'/0` is not defined"},
      {"fun (X, X) -> X", "rejected 1:9: `X` is bound twice here"},
      {"{<1, 2>}", "rejected 1:2: this gives 2 values where 1 is needed"},
      {"case 1 of 1 when 'true' -> 1 <1, 2> when 'true' -> 2 end",
       "rejected 1:30: this clause has 2 patterns for 1 value"},
      {"letrec 'f'/1 = fun () -> 1 in 1",
       "rejected 1:8: `'f'/1` must be defined as a fun of 1 parameter"},
      {"letrec 'f'/0 = fun () -> 1 in apply 'f'/0(1)",
       "rejected 1:31: `'f'/0` is applied to 1 argument"},
      {"[1 | [2], 3]", "rejected 1:9: expected `]` after the tail of a list"},
      {"#{#<1>(8)}#", "rejected 1:3: a segment takes four arguments: size, unit, type and flags"},
      {"8#9", "rejected 1:1: this number has a digit that base 8 lacks"},
      {"1.0e999", "rejected 1:1: this number is too large for a float"},
      {"let <A, B> = call 'erlang':'abs'(1) in A",
       "rejected 1:14: this gives 1 value where 2 are needed"},
      {moduleOf("'main'/0 = fun () -> case 1 of _ when\napply 'main'/0() -> 1 end"),
       "rejected 3:1: a guard may call only operators, type tests and the other guard functions"},
      {moduleOf("'main'/0 = fun () ->\ntry 1 of X -> X catch <C, R> -> R"),
       "rejected 3:1: a handler binds class, reason and stack trace; in a guard, the first two"},
      {moduleOf(""), "rejected 1:13: `'main'/0` is exported but not defined"},
      {moduleOf("'main'/0 = fun () -> 1\n'main'/0 = fun () -> 2"),
       "rejected 3:1: `'main'/0` is defined twice"},
  });
}

TEST_CASE("syntax errors speak of Core Erlang") {
  checkRuns({
      {"let X = 1 X", "rejected 1:11: unexpected `X`; expected `in`"},
      {"case 1 of X -> 1 end", "rejected 1:13: unexpected `->`; expected `when`"},
      {"case 1 of X when true -> 1 end",
       "rejected 1:18: unexpected `true`; expected an expression; write an atom in quotes, "
       "`'true'`, and a variable with a capital"},
      {"lett X = 1 in X",
       "rejected 1:1: unexpected `lett`; expected a module or expression; did you mean `let`?"},
      {"[1, 2,]", "rejected 1:7: unexpected `]`; expected an expression"},
      {"{‘a’}", "rejected 1:2: unexpected curly quote ‘ (U+2018); write ' instead"},
  });
}

TEST_CASE("each definition of a module gets its own syntax error, and no echo of another's") {
  CHECK(errorsOf(moduleOf("'main'/0 = fun () -> let X = in 1\n"
                          "'g'/0 = fun () -> [1, 2,]\n"
                          "'sound'/0 = fun () -> 1\n"
                          "'h'/0 = fun () -> case 1 of X -> 1 end")) ==
        Messages{"2:30: unexpected `in`; expected an expression",
                 "3:25: unexpected `]`; expected an expression",
                 "5:31: unexpected `->`; expected `when`"});
  CHECK(errorsOf(moduleOf("'main'/0 = fun () -> 8#9\n'g'/0 = fun () -> 1.0e999")) ==
        Messages{"2:22: this number has a digit that base 8 lacks",
                 "3:19: this number is too large for a float"});
}

TEST_CASE("a module gets at most ten syntax errors") {
  const Messages errors = errorsOf(moduleOf(repeated("'main'/0 = fun () -> [1,]\n", 30)));
  REQUIRE(errors.size() == 10);
  CHECK(errors.back() == "11:25: unexpected `]`; expected an expression");
}

TEST_CASE("scope errors are all reported, from the top, each with a suggestion") {
  CHECK(errorsOf(moduleOf("'mian'/0 = fun () -> apply 'walk'/2(1, 2)\n"
                          "'walk'/1 = fun (Count) -> Cuont\n"
                          "'bad'/1 = fun () -> apply 'wlak'/1(1)")) ==
        Messages{"1:13: `'main'/0` is exported but not defined; did you mean `'mian'/0`?",
                 "2:28: the function `'walk'/2` is not defined; did you mean `'walk'/1`?",
                 "3:27: the variable `Cuont` is unbound; did you mean `Count`?",
                 "4:1: `'bad'/1` must be defined as a fun of 1 parameter"});
}

TEST_CASE("names that erlc misses get a suggestion") {
  CHECK(errorsOf(erlangModuleOf("-define(SIZE, 1).\n"
                                "-record(point, {width, height}).\n"
                                "-type shape() :: #point{}.\n"
                                "-spec main() -> shpae().\n"
                                "main() -> Count = 1, [Cuont,\n"
                                "  area(), lenght([]),\n"
                                "  #pont{}, #point{widht = 1}].\n"
                                "arena() -> ok.\n"
                                "other() -> ?SIEZ.")) ==
        Messages{"11:13: undefined macro 'SIEZ'; did you mean `SIZE`?",
                 "6:17: type shpae() undefined; did you mean `shape`?",
                 "7:23: variable 'Cuont' is unbound; did you mean `Count`?",
                 "8:3: function area/0 undefined; did you mean `arena`?",
                 "8:11: function lenght/1 undefined; did you mean `length`?",
                 "9:3: record pont undefined; did you mean `point`?",
                 "9:19: field widht undefined in record point; did you mean `width`?"});
}

TEST_CASE("a call that raises undef is shown, with what it may have meant") {
  const auto failure = [](const std::string& program) {
    return messagesOf(test::executeText(language(), Command::Run, program)).at(0);
  };
  const std::string undef = "uncaught exception error:undef";
  CHECK(failure("do 1 call 'lsits':'sum'([])") == "1:6: " + undef + "; did you mean `lists`?");
  CHECK(failure("call 'lists':'revrse'([])") == "1:1: " + undef + "; did you mean `reverse/1`?");
  CHECK(failure("call 'lists':'sum'([], 1, 2)") == "1:1: " + undef + "; did you mean `sum/1`?");
  CHECK(failure(moduleOf("'main'/0 = fun () -> call 'm':'f'() 'f'/0 = fun () -> 1")) ==
        "2:22: " + undef + "; `f/0` is not exported");
  CHECK(failure("call 'erlang':'error'('undef')") == "1:1: " + undef);
  CHECK_THAT(failure("primop 'match_fial'(1)"), Catch::EndsWith("did you mean `match_fail/1`?"));
}

}  // namespace semlab::corerl::testing
