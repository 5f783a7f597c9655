#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

/// The function is `f@`. All rows go into one module, with `@` replaced by their number.
struct Refactoring {
  std::string spec;  // Its arguments; empty for no spec.
  std::string before;
  std::string after;
  std::string expected;  // The start of `verdictOf`; empty for anything but "proved".
};

std::string numbered(std::string text, std::size_t row) {
  for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@', at)) {
    text.replace(at, 1, std::to_string(row));
  }
  return text + "\n";
}

void checkVerdicts(const std::vector<Refactoring>& rows, const Options& options,
                   const std::string& header = "") {
  std::string before = header;
  std::string after = header;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::string spec =
        rows[i].spec.empty() ? "" : numbered("-spec f@(" + rows[i].spec + ") -> term().", i);
    before += spec + numbered(rows[i].before, i);
    after += spec + numbered(rows[i].after, i);
  }
  const TemporaryFolder folder;
  const std::string oldPath = folder.write("old/m.erl", moduleOf(before));
  const std::string newPath = folder.write("new/m.erl", moduleOf(after));
  const Report report = compareInputs({readInput(oldPath), readInput(newPath)}, options);
  INFO(test::summary(report));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    INFO(rows[i].before << "\n" << rows[i].after);
    std::string expected = numbered(rows[i].expected, i);
    expected.pop_back();
    const std::string verdict = verdictOf(functionIn(report, "f" + std::to_string(i)));
    if (expected.empty()) {
      CHECK(verdict != "proved");
    } else {
      CHECK_THAT(verdict, Catch::StartsWith(expected));
    }
  }
  if (report.status == Status::Failed) {
    checkOnBeam(report, oldPath, newPath);
  }
}

}  // namespace

TEST_CASE("generated inputs show each kind of difference, shrunk", "[equiv]") {
  checkVerdicts(
      {
          {"", "f@(X) -> X == 1.", "f@(X) -> X =:= 1.", "differs m:f@(1.0)."},
          {"", "f@(X) -> is_list(X).", "f@(X) when length(X) >= 0 -> true;\nf@(_) -> false.",
           "differs m:f@([0|0])."},
          {"", "f@(X) -> is_integer(X).",
           "f@(X) -> is_integer(X) andalso abs(X) bsr 32 bsr 32 < 1.", "differs"},
          {"", "f@(F) when is_function(F, 2) -> F(1, 2);\nf@(_) -> no.",
           "f@(F) when is_function(F, 2) -> F(2, 1);\nf@(_) -> no.", "differs m:f@(fun("},
          {"", "f@(X) -> throw(X).", "f@(X) -> exit(X).", "differs m:f@(0)."},
          {"", "f@(X) -> put(k, X), ok.", "f@(_) -> ok.", "differs m:f@(0)."},
          {"", "f@(X) -> io:write(X), error(no).", "f@(_) -> error(no).", "differs m:f@(0)."},
          {"", "f@(A, B) -> {A, B}.", "f@(A, A) -> same;\nf@(A, B) -> {A, B}.",
           "differs m:f@(0, 0)."},
          {"", "f@(#{a := {b, [X]}}) -> X;\nf@(_) -> 0.", "f@(_) -> 0.",
           "differs m:f@(#{a => {b,[1]}})."},
          {"", "f@(<<\"GET \", P/binary>>) -> P;\nf@(_) -> no.", "f@(_) -> no.",
           "differs m:f@(<<71,69,84,32>>)."},
          {"integer()", "f@(N) -> fun(X) -> {N, X} end.", "f@(N) -> fun(X) -> {X, N} end.",
           "differs (m:f@("},
          {"float()", "f@(X) -> X + 0.1 - 0.1.", "f@(X) -> X.", "differs"},
          {"[1..9]", "f@(L) -> lists:sort(L).", "f@(L) -> lists:usort(L).", "differs m:f@([1,1])."},
          {"", "f@() -> 1.", "f@() -> 1.0.", "differs m:f@()."},
          // Neither a stack trace, the name of a fun, nor the splitting of output counts.
          {"", "f@(X) -> io:write(fun() -> X end).",
           "f@(X) -> g@(fun() -> X end).\ng@(F) -> io:write(F).", "tested"},
          {"", "f@(X) -> catch 1 / X.", "f@(X) -> catch g@(X).\ng@(X) -> 1 / X.", "tested"},
          {"", "f@(X) -> io:write(X), io:nl().", "f@(X) -> io:format(\"~w~n\", [X]).", "tested"},
          {"", "f@(X) -> [fun() -> X end].", "f@(X) -> Y = X, [fun() -> Y end].", "tested"},
      },
      {{"paths", "0"}, {"tests", "3000"}});
}

TEST_CASE("a difference that lies only in a stack trace is none", "[equiv]") {
  const auto handling = [](const std::string& call, const std::string& handler) {
    return "f@(X) -> try " + call + " catch _:_:S -> " + handler + " end.\ng@(X) -> 1 / X.";
  };
  const std::string print = "io:format(\"~p\", [S])";
  const auto choose = [](const std::string& name, const std::string& answer) {
    return "case S of [{m, " + name + ", _, _} | _] -> " + answer + "; _ -> other end";
  };
  const auto calling = [&](const std::string& name, const std::string& answer) {
    return "f@(X) -> try " + name + "(X) catch _:_:S -> " + choose("g@", answer) + " end.\n" +
           name + "(1) -> 1.";
  };
  checkVerdicts(
      {
          {"0..1", handling("g@(X)", print), handling("g@(X)", print), "tested"},
          {"0..1", handling("1 / X", print), handling("g@(X)", print), "tested"},
          {"0..1", handling("1 / X", "tl(S)"), handling("g@(X)", "tl(S)"), "tested"},
          {"0..1", "f@(X) -> io:write(catch 1 / X).",
           "f@(X) -> io:write(catch g@(X)).\ng@(X) -> 1 / X.", "tested"},
          {"0..1", handling("g@(X)", print), handling("g@(X)", "ok"), "differs m:f@(0)."},
          {"0..1", handling("g@(X)", print), handling("g@(X)", print + ", io:nl()"),
           "differs m:f@(0)."},
          {"0..1", calling("g@", "a"), calling("g@", "b"), "differs m:f@(0)."},
          {"0..1", calling("g@", "a"), calling("h@", "a"), "differs m:f@(0)."},
      },
      {{"tests", "20"}, {"paths", "20"}});
}

TEST_CASE("the order of a large map gives neither a difference nor a proof", "[equiv]") {
  const auto onMaps = [](const Texts& bodies) {
    std::string forms = "big(N) -> maps:from_keys(lists:seq(1, N), a).\n";
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      forms += numbered("-spec f@(33) -> a.\nf@(N) -> M = big(N), " + bodies[i] + ".", i);
    }
    return forms;
  };
  // On OTP 25 only the second is the same as the keys.
  const Texts others{"lists:sort(maps:keys(M))", "maps:fold(fun(K, _, Ks) -> [K | Ks] end, [], M)",
                     "tl(maps:keys(M))"};
  const Report report = compareErlang(onMaps(Texts(3, "maps:keys(M)")), onMaps(others),
                                      {{"tests", "5"}, {"paths", "20"}});
  const std::string listed =
      "a map of over 32 keys was listed, and the BEAM lists it in another order";
  CHECK(factAt<Texts>(functionIn(report, "f0"), "notes") == Texts{listed});
  CHECK(factAt<Texts>(functionIn(report, "f1"), "notes") ==
        Texts{listed,
              "differences that lay only in stack traces or in the order of a large map were "
              "passed over"});
  CHECK(verdictOf(functionIn(report, "f2")) == "differs m:f2(33).");
}

TEST_CASE("generated inputs keep within the spec, and reach all of it", "[equiv]") {
  const std::string header =
      "-record(r, {a :: 1..3, b = x, c :: [#r{}]}).\n"
      "-type tree(T) :: nil | {tree(T), T, tree(T)}.\n"
      "-type pair() :: {atom(), -5..-1 | 1 bsl 4}.\n";
  const auto within = [](const std::string& spec, const std::string& test) {
    return Refactoring{spec, "f@(X) -> " + test + ".", "f@(_) -> true.", "tested"};
  };
  const auto reaches = [](const std::string& spec, const std::string& test,
                          const std::string& input) {
    return Refactoring{spec, "f@(X) -> " + test + ".", "f@(_) -> false.", "differs m:f@(" + input};
  };
  checkVerdicts(
      {
          within("pos_integer()", "is_integer(X) and (X > 0)"),
          within(
              "pair()",
              "is_atom(element(1, X)) and lists:member(element(2, X), [-5, -4, -3, -2, -1, 16])"),
          within("#r{a :: 2}", "(X#r.a =:= 2) and lists:all(fun(#r{a = A}) -> A < 4 end, X#r.c)"),
          within("[byte(), ...]", "byte_size(list_to_binary(X)) > 0"),
          within("iodata()", "iolist_size(X) >= 0"),
          within("<<_:4, _:_*16>>", "bit_size(X) rem 16 =:= 4"),
          within("#{a := 1, atom() => float()}",
                 "lists:all(fun is_float/1, maps:values(maps:remove(a, X))) and (map_get(a, X) =:= "
                 "1)"),
          {"fun((atom()) -> boolean())", "f@(F) -> is_boolean(F(a)).", "f@(F) -> F(a), true.",
           "tested"},
          within("queue:queue(0)", "queue:len(X) =:= length([0 || 0 <- queue:to_list(X)])"),
          within("calendar:date()", "element(2, X) =< 12"),
          within("Y) -> a when Y :: [Y]; (timeout()", "is_list(X) or (X >= 0)"),
          reaches("tree(boolean())", "is_tuple(X) andalso is_tuple(element(3, X))", "{nil,"),
          reaches("#r{}", "X#r.c =/= []", "{r,1,0,[{r,1,0,[]}]})."),
          reaches("maybe_improper_list(0, a)", "X =/= [] andalso is_atom(tl(X))", "[0|a])."),
          reaches("neg_integer()", "X * X > 1 bsl 100", "-"),
          reaches("0) -> a; (b", "is_atom(X)", "b)."),
          {"pid()", "f@(X) -> X.", "f@(X) -> {X}.", "inconclusive"},
          {"dict:dict()", "f@(X) -> dict:is_empty(X).", "f@(X) -> dict:size(X) =:= 0.",
           "inconclusive"},
      },
      {{"paths", "0"}, {"tests", "1000"}}, header);
}

TEST_CASE("the solver finds what no generated input would", "[equiv]") {
  const auto needle = [](const std::string& spec, const std::string& clause,
                         const std::string& input) {
    return Refactoring{spec, "f@(" + clause + " -> hit;\nf@(_) -> miss.", "f@(_) -> miss.",
                       "differs m:f@(" + input};
  };
  checkVerdicts(
      {
          needle("", "X) when X * 7 - 2 =:= 864190", "123456)."),
          needle("integer()", "X) when X div 1000 =:= -77, X rem 1000 =:= -123", "-77123)."),
          needle("integer()", "X) when X * X =:= 1522756, X > 0", "1234)."),
          needle("0..65535", "X) when X band 16#FF0 =:= 16#AB0, X bxor 5 =:= 2748", "2745)."),
          needle("number()", "X) when X > 1000, X < 1001", "1000."),
          needle("", "{A, B, C}) when is_atom(A), A =:= B, B =/= C, C =:= key", "{a,a,key})."),
          needle("tuple()", "T) when tuple_size(T) =:= 9, element(8, T) + 1 =:= 500",
                 "{0,0,0,0,0,0,0,499,0})."),
          needle("[atom()]", "L) when length(L) =:= 200", "[a,a,"),
          needle("[integer()]", "[A, B, C | _]) when A + B =:= 9000, A - B =:= 2, C =:= A * 2",
                 "[4501,4499,9002])."),
          needle("binary()",
                 "<<A:4, B:12, C:16/little-signed>>) when A =:= 9, B + C =:= -30000, B =:= 77",
                 "<<144,77,131,138>>)."),
          needle("binary()", "<<N, P:N/binary, S>>) when byte_size(P) =:= 3, S =:= N * 70",
                 "<<3,0,0,0,210>>)."),
          needle("", "#{a := A, b := B}) when A - B =:= 70001, B =:= 3", "#{a => 70004,b => 3})."),
          {"[0..999]", "f@(L) -> lists:sum(L) =:= 2997 andalso length(L) =:= 3.", "f@(_) -> false.",
           "differs m:f@([999,999,999])."},
          {"non_neg_integer()", "f@(X) -> (X - 1) div 2.", "f@(X) -> (X - 1) bsr 1.",
           "differs m:f@(0)."},
          {"integer()", "f@(X) -> (X bsr 1) bsr 2.", "f@(X) -> X div 8.", "differs m:f@(-1)."},
          {"0..99", "f@(X) -> (X div -2) bsr 1.", "f@(X) -> X div -4.", "differs m:f@(2)."},
          {"byte(), -1..1", "f@(X, Y) -> X * Y rem 2.", "f@(X, Y) -> X * Y band 1.",
           "differs m:f@(1, -1)."},
          {"integer()", "f@(X) -> io:write(X).", "f@(X) -> io:write(min(X, 98765)).",
           "differs m:f@(98766)."},
          {"integer()", "f@(X) -> put(X * 3, a), put(999, b), ok.",
           "f@(X) -> put(999, b), put(X * 3, a), ok.", "differs m:f@(333)."},
      },
      {{"tests", "0"}});
}

TEST_CASE("correct refactorings are proved", "[equiv]") {
  checkVerdicts(
      {
          {"integer(), integer()", "f@(A, B) -> (A + B) * 2.", "f@(A, B) -> B + A + A + B.",
           "proved"},
          {"", "f@(A, B) -> not (A < B).", "f@(A, B) -> B =< A.", "proved"},
          {"", "f@(X) -> try 10 div X catch error:badarith -> 0 end.",
           "f@(X) when is_integer(X), X =/= 0 -> 10 div X;\nf@(_) -> 0.", "proved"},
          {"map()", "f@(M) -> case maps:find(k, M) of {ok, V} -> V; error -> 0 end.",
           "f@(#{k := V}) -> V;\nf@(_) -> 0.", "proved"},
          {"map()", "f@(M) -> M#{a => 1, b => 2}.", "f@(M) -> maps:put(a, 1, M#{b => 2}).",
           "proved"},
          // The BEAM updates constant keys in their order, and takes no variable for the size
          // `all`.
          {"map()", "f@(M) -> M#{b := 1, a := 2}.", "f@(M) -> M#{a := 2, b := 1}.", "proved"},
          {"atom(), binary()", "f@(S, B) -> case B of <<X:S/binary>> -> X; _ -> no end.",
           "f@(_, _) -> no.", "proved"},
          {"non_neg_integer()", "f@(X) -> (X + 3 - 2) div 2.", "f@(X) -> (X + 1) bsr 1.", "proved"},
          {"binary()", "f@(<<A:16, _/binary>>) -> A.", "f@(<<H, L, _/binary>>) -> H * 256 + L.",
           "proved"},
          {"byte(), byte()", "f@(A, B) -> <<A, B>>.", "f@(A, B) -> <<(B * 256 + A):16/little>>.",
           "proved"},
          {"atom()", "f@(X) -> io:write(X), {atom_to_binary(X), X =:= a}.",
           "f@(X) -> io:format(\"~w\", [X]), Y = a =:= X, {atom_to_binary(X), Y}.", "proved"},
          {"0..5", "f@(N) -> lists:sum(lists:seq(1, N)).", "f@(N) -> N * (N + 1) div 2.", "proved"},
          {"", "f@(F, X) -> F(F(X)).", "f@(F, X) -> Y = F(X), Z = F(Y), Z.", "proved"},
          {"list()", "f@(L) -> {length(L) > 0, lists:sort(L)}.",
           "f@(L) -> {L =/= [], lists:sort(L)}.", "proved"},
          {"", "f@(L) -> [g@(X) || X <- L].\ng@(X) -> {X}.",
           "f@(K) -> [h@(Y) || Y <- K].\nh@(Z) -> {Z}.", "proved"},
          {"non_neg_integer()", "f@(0) -> 1;\nf@(N) -> N * f@(N - 1).",
           "f@(N) when N > 0 -> f@(N - 1) * N;\nf@(_) -> 1.", "proved"},
          {"", "f@(L) -> g@(L, 0).\ng@([], N) -> N;\ng@([_ | T], N) -> g@(T, N + 1).",
           "f@(L) -> g@(L, 0).\ng@([_ | T], N) -> g@(T, 1 + N);\ng@([], N) -> N.", "proved"},
      },
      {{"tests", "100"}});
}

TEST_CASE("near misses are not proved", "[equiv]") {
  const std::vector<Refactoring> rows{
      {"", "f@(A, B) when A =:= B -> io:write(A).", "f@(A, B) when A =:= B -> io:write(B)."},
      {"number(), number()", "f@(A, B) -> min(A, B).", "f@(A, B) -> min(B, A)."},
      {"", "f@([]) -> get(k);\nf@([_ | T]) -> put(k, 1), f@(T).",
       "f@([]) -> undefined;\nf@([_ | T]) -> put(k, 1), f@(T)."},
      {"0..9", "f@(N) when N > 500 -> a;\nf@(N) -> f@(N + 1).",
       "f@(N) when N > 500 -> b;\nf@(N) -> f@(N + 1)."},
      {"", "f@(X) -> ?MODULE:fg@(X).\nfg@(_) -> a.", "f@(X) -> ?MODULE:fg@(X).\nfg@(_) -> b."},
      {"", "f@(X) -> lists:map(fun ?MODULE:fg@/1, X).\nfg@(_) -> a.",
       "f@(X) -> lists:map(fun ?MODULE:fg@/1, X).\nfg@(_) -> b."},
      {"fg@", "f@(F) -> apply(?MODULE, F, []).\nfg@() -> a.",
       "f@(F) -> apply(?MODULE, F, []).\nfg@() -> b."},
      {"", "f@(F) -> F(), F(), ok.", "f@(F) -> F(), ok."},
      {"[integer()]", "f@(L) -> g@(L, 0).\ng@([], N) -> N;\ng@([_ | T], N) -> g@(T, N + 1).",
       "f@(L) -> g@(L, 0).\ng@([], N) -> N rem 1000000;\ng@([_ | T], N) -> g@(T, N + 1)."},
      // The BEAM lists a map of over 32 keys in the order of their hashes.
      {"40", "f@(40) -> maps:keys(maps:from_keys(lists:seq(1, 40), a)).",
       "f@(40) -> lists:seq(1, 40)."},
      {"float()", "f@(X) -> X * 3 =:= 1.0e100.", "f@(_) -> false."},
  };

  checkVerdicts(rows, {{"tests", "0"}, {"paths", "300"}});
}

TEST_CASE("a computed size of `all` builds no bitstring in a proof either", "[equiv]") {
  const auto built = [](const std::string& size) {
    return coreModule({{"a", "let S = 'all' in #{#<X>(" + size + ", 8, 'binary', [])}#"}});
  };
  CHECK(verdictOf(functionIn(compareInputs({built("'all'"), built("S")}, {{"tests", "0"}}), "a")) ==
        "differs m:a(<<>>).");
}

TEST_CASE("closures that hold different values through a letrec are not proved alike", "[equiv]") {
  const std::string outer =
      "letrec 'outer'/1 = fun (A) -> letrec 'inner'/0 = fun () -> A "
      "in fun () -> do 'outer'/1 apply 'inner'/0() in ";
  const auto verdictFor = [&](const std::string& value) {
    return verdictOf(
        functionIn(compareInputs({coreModule({{"a", outer + "apply 'outer'/1(1)"}}),
                                  coreModule({{"a", outer + "apply 'outer'/1(" + value + ")"}})},
                                 {{"tests", "0"}}),
                   "a"));
  };
  CHECK(verdictFor("2") == "tested");
  CHECK(verdictFor("do X 1") == "proved");
}

}  // namespace semlab::corerl::equiv::testing
