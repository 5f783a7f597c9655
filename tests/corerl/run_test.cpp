#include <catch2/catch.hpp>

#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

std::string repeated(const std::string& piece, std::size_t times) {
  std::string text;
  while (times-- > 0) {
    text += piece;
  }
  return text;
}

std::string moduleOf(const std::string& definitions) {
  return "module 'm' ['main'/0] attributes []\n" + definitions + "\nend";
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

TEST_CASE("forms that only people write") {
  checkRuns({
      {"let <A, B> = case 1 of 1 when 'true' -> <1, 2> end in {B, A}", "ok: {2,1}"},
      {"do <1, 2> let <> = <> in <3>", "ok: 3"},
      {"[call 'erlang':'exit'('head') | call 'erlang':'exit'('tail')]", "failed: exit:tail"},
      {"case 1 of 2 when 'true' -> 2 end", "failed: error:if_clause"},
      {"case 1 of X when X -> 1 _ when 'true' -> 2 end", "ok: 2"},
      {"case 1 of X when call 'erlang':'hd'(X) -> 1 _ when 'true' -> 2 end",
       "failed: error:badarg"},
      {"~{1 := 2 | ~{}~}~", "failed: error:{badkey,1}"},
      {"~{1 => 2 | 3}~", "failed: error:{badmap,3}"},
      {"apply fun 'erlang':'abs'/1()", "failed: error:{badarity,{fun erlang:abs/1,[]}}"},
      {"case #{#<2>(8,1,'integer',[]), #<3>(2,1,'integer',[])}# of "
       "#{#<N>(8,1,'integer',[]), #<X>(N,1,'integer',[])}# when 'true' -> X end",
       "ok: 3"},
      {"let <A, B> = (letrec 'l'/1 = fun (X) -> <X, 2> in apply 'l'/1(1) -| ['letrec_goto']) in "
       "[A, B]",
       "ok: [1,2]"},
      {"(letrec 'l'/1 = fun (X) -> [X] in {apply 'l'/1(1)} -| ['letrec_goto'])", "ok: {[1]}"},
      {"let <A, B> = apply fun () -> 1() in A",
       "failed: stuck at `apply fun () -> 1()`: rule Values needs 2 values, but this gives 1"},
  });
}

TEST_CASE("what OTP 26 to 28 emit runs") {
  checkRuns({
      {"do primop 'executable_line'(3, 1) do primop 'debug_line'(3, 1) 'ok'", "ok: ok"},
      {"call 'erts_internal':'mc_iterator'(~{'b' => 2, 'a' => 1}~)", "ok: {a,1,{b,2,none}}"},
      {"call 'erts_internal':'mc_iterator'(7)", "ok: []"},
  });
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

TEST_CASE("the paper's variant departs from OTP where Figure 5 does") {
  const std::string escapes =
      "let X = 1 in let F = letrec 'f'/0 = fun () -> X in 'f'/0 in apply F()";
  const std::string namesake =
      "let X = 1 in letrec 'f'/0 = fun () -> X in let G = 'f'/0 in "
      "let X = 2 in letrec 'f'/0 = fun () -> 0 in apply G()";
  checkRuns({{escapes, "ok: 1"}, {namesake, "ok: 1"}});
  checkRuns(
      {
          {escapes, "failed: stuck at `X`: rule 3.2 needs a value for X in Γ, but Γ is empty"},
          {namesake, "ok: 2"},
          {"apply fun (X) -> X(1, 2)", "ok: 1"},
          {"call 'erlang':'+'('a', 1)", "ok: error"},
          {"~{2 => 'a', 1 => 'b', 2 => 'c'}~", "ok: #{2 => a,1 => b,2 => c}"},
          {"apply 1()",
           "failed: stuck at `apply 1()`: rule 3.9 needs the operator to be a closure, but it is "
           "`1`"},
          {"try call 'erlang':'throw'(1) of X -> X catch <C, R, T> -> {C, R}", "ok: {throw,1}"},
          {moduleOf("'main'/0 = fun () -> apply 'id'/1(3) 'id'/1 = fun (X) -> X"), "ok: 3"},
          {"call 'maps':'get'(1, ~{}~)",
           "inconclusive (unsupported): looking into a map under --variant paper is not supported"},
      },
      {{"variant", "paper"}});
}

TEST_CASE("what is not sequential is unsupported when it is reached, and cannot be caught") {
  const std::string refused = "inconclusive (unsupported): ";
  checkRuns({
      {"catch call 'erlang':'spawn'(fun () -> 1)", refused + "`erlang:spawn/1` is not supported"},
      {"call 'ets':'new'('t', [])", refused + "`ets:new/2` is not supported"},
      {"call 'os':'getenv'(\"HOME\")", refused + "`os:getenv/1` is not supported"},
      {"call 'erlang':'open_port'({'spawn', \"ls\"}, [])",
       refused + "`erlang:open_port/2` is not supported"},
      {"receive after 0 -> 1", refused + "receive is not supported"},
      {"primop 'recv_next'()", refused + "receive is not supported"},
      {"module 'm' [] attributes ['on_load' = [{'main', 0}]] 'main'/0 = fun () -> 1 end",
       refused + "`-on_load` is not supported"},
      {"let F = fun () -> call 'erlang':'spawn'(1) in 'ok'", "ok: ok"},
      {"call 'erlang':'no_such_function'()", "failed: error:undef"},
      {"call '../m':'f'()", "failed: error:undef"},
  });
  CHECK_THAT(runText("{call 'file':'read_file'(\"a\")}"), Catch::StartsWith(refused));
}

TEST_CASE("functions whose results the BEAM leaves open keep their promises") {
  checkRuns({{R"(-module(m).
      -export([main/0]).
      main() ->
          Hash = erlang:md5_final(erlang:md5_update(erlang:md5_update(erlang:md5_init(), "a"), "b")),
          put(k, v), put(j, w), persistent_term:put(k, 1),
          [make_ref() =/= make_ref(), self() =:= self(), is_process_alive(self()), Hash =:= erlang:md5("ab"),
           erlang:unique_integer([monotonic]) < erlang:unique_integer([monotonic]),
           erlang:function_exported(m, main, 0), not erlang:function_exported(m, main, 1),
           code:ensure_loaded(nowhere) =:= {error, nofile}, get_keys(v) =:= [k],
           lists:sort(erase()) =:= [{j, w}, {k, v}], get() =:= [], persistent_term:get(k) =:= 1,
           persistent_term:erase(k), persistent_term:get(k, true)] -- lists:duplicate(14, true).)",
              "ok: []"}});
}

TEST_CASE("--entry and --arg choose the call") {
  const std::string program = moduleOf("'main'/0 = fun () -> 0 'echo'/1 = fun (X) -> X");
  const auto echo = [&](const std::string& term) {
    return runText(program, {{"entry", "echo"}, {"arg", term}});
  };
  CHECK(echo(R"({'A b', -1_000, 2.5e1, $a, "x\x{3BB}" "y", [a|b], #{k => fun m:f/1}}.)") ==
        "ok: {'A b',-1000,25.0,97,[120,955,121],[a|b],#{k => fun m:f/1}}");
  CHECK(echo(R"(<<"é"/utf8, 1:16/little, <<7>>/binary, 1:1/unit:3>>)") ==
        "ok: <<195,169,1,0,7,1:3>>");
  CHECK(echo("<<a>>") == "rejected 1:3: this value does not suit the size and type of its segment");
  CHECK_THAT(echo("{X}"), Catch::StartsWith("rejected 1:2: unexpected `X`"));
  CHECK_THAT(runText(program, {{"entry", "echo/1"}}),
             Catch::EndsWith("echo/1 takes 1 argument, and --arg gave 0"));
  CHECK_THAT(runText(program, {{"entry", "mian/0"}}), Catch::EndsWith("did you mean `main/0`?"));
}

TEST_CASE("output is kept, also when the run then fails") {
  const Report report = test::executeText(
      language(), Command::Run,
      R"(do call 'io':'format'("~ts ~p~n", [[955], {"a"}]) call 'io':'format'("~w", []))");
  CHECK(report.output == "λ {\"a\"}\n");
  CHECK(test::summary(report) == "failed: error:badarg");
}

}  // namespace semlab::corerl::testing
