#include <catch2/catch.hpp>

#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {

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

TEST_CASE("module_info/0 has the BEAM's keys, and a digest that follows the code") {
  const auto info = [](const std::string& body) {
    return runText(moduleOf(
        "'main'/0 = fun () -> call 'erlang':'get_module_info'('m')\n'f'/0 = fun () -> " + body));
  };
  CHECK_THAT(info("1"), Catch::StartsWith("ok: [{module,m},{exports,[{main,0}]},{attributes,[]},"
                                          "{compile,[{options,[]}]},{md5,<<"));
  CHECK(info("1") == info("  1"));
  CHECK(info("1") != info("2"));
}

TEST_CASE("a fun prints alike wherever it stands") {
  CHECK(runText("{fun () -> 1, fun () -> 2}") == "ok: {#Fun<expression.0.0>,#Fun<expression.0.0>}");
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
  CHECK_THAT(echo("<<1/intger>>"), Catch::EndsWith("did you mean `integer`?"));
  CHECK_THAT(runText(program, {{"entry", "ehco"}}), Catch::EndsWith("did you mean `echo`?"));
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
