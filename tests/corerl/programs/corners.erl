%% Corners of the language, each printed on a line.
-module(corners).
-export([main/0, id/1]).
-custom(kept).

main() ->
    Groups = [fun segments/0, fun float_segments/0, fun appends/0, fun traces/0, fun tables/0,
              fun staged_patterns/0, fun large_maps/0, fun funs/0, fun handlers/0,
              fun missing_keys/0, fun odd_sizes/0, fun searches/0, fun copies/0],
    [io:format("~w~n", [Result]) || Group <- Groups, Result <- Group()],
    ok.

id(X) -> X.

outcome(Fun) -> try Fun() catch Class:Reason -> {Class, Reason} end.

segments() ->
    [outcome(fun() ->
                 Bits = <<0:Offset, Value:Size/big, Value:Size/little>>,
                 <<_:Offset, A:Size/signed, B:Size/little>> = Bits,
                 <<_:Offset, C:Size, D:Size/little-signed>> = Bits,
                 {Bits, A, B, C, D}
             end)
     || Offset <- [0, 3], Size <- id([0, 1, 7, 12, 61, 62, 64, 65, 130, -1, a]),
        Value <- id([0, -1, 1234567, -(1 bsl 61), (1 bsl 100) + 77, 1.0])] ++
        [outcome(fun() -> {<<C/utf8>>, <<C/utf16-little>>, <<C/utf32>>} end)
         || C <- id([0, 127, 128, 2048, 55296, 65535, 65536, 1114111, 1114112, -1])] ++
        [case Bits of <<C/utf8, R/bits>> -> {C, R}; <<C/utf16, _/bits>> -> C; _ -> no end
         || Bits <- id([<<224, 128, 128>>, <<240, 159, 152, 128, 1:1>>, <<216, 0, 0, 0>>, <<220, 0>>, <<195>>])] ++
        [outcome(fun() -> <<B:Size/binary, B/binary-unit:4>> end) || B <- id([<<1, 2>>, <<1:12>>, <<1:9>>, x]), Size <- [1, 3]].

float_segments() ->
    [outcome(fun() ->
                 Bits = <<1:1, X:Size/float-little>>,
                 {Bits, case Bits of <<_:1, Y:Size/float-little>> -> Y; _ -> no end}
             end)
     || Size <- id([16, 32, 64, 8]), X <- id([1, -0.0, 0.1, 65504.0, 65520.0, 6.0e-8, 2.9e-8, 1.0e39, 1 bsl 1024])] ++
        [case id(<<1.0/float>>) of <<1/float>> -> yes; _ -> no end].

%% Appending to a binary must leave every earlier one as it was.
appends() ->
    A = <<(id(<<1>>))/binary, 2, 1:3>>,
    B = <<A/bits, 3:5>>,
    C = <<A/bits, 31:5>>,
    <<_:4, Tail/bits>> = B,
    [A, B, C, <<B/bits, B/bits>>, <<Tail/bits, 7>>, A < C].

only_one(1) -> one.

traces() ->
    [try Fun() catch _:_:Trace -> [{M, F, A, proplists:get_value(line, Where)} || {M, F, A, Where} <- lists:sublist(Trace, 1)] end
     || Fun <- [fun() -> only_one(id(2)) end, fun() -> element(id(3), id({})) end, fun() -> nowhere:f(id(1)) end,
                fun() -> lists:nth(id(0), []) end, fun() -> erlang:raise(exit, x, [{m, f, 2, [{line, 7}]}]) end]].

tables() ->
    [case id(X) of a -> 1; b -> 2; 3 when X > 5 -> 3; [] -> 4; 5 -> 5; 6 -> 6; 3 -> 7; c -> 8; d -> 9; {} -> 10; e -> 11; _ -> 12 end
     || X <- [a, 3, [], d, {}, e, 3.0, z]].

staged_patterns() ->
    [begin
         case id(Input) of
             <<N, Body:(N * 2)/binary, _/binary>> -> Kind = sized;
             #{{key, Key} := Body} -> Kind = keyed;
             Body -> Kind = other
         end,
         {Kind, Body}
     end || Key <- [1], Input <- [<<1, 2, 3, 4>>, <<9>>, #{{key, 1} => v}, #{}]].

large_maps() ->
    Keys = [K * 7919 rem 1009 || K <- lists:seq(1, 1000)],
    Full = lists:foldl(fun(K, M) -> M#{K => -K} end, #{}, Keys),
    Rest = lists:foldl(fun maps:remove/2, Full, lists:sublist(Keys, 990)),
    [Rest, Full =:= maps:from_list([{K, -K} || K <- lists:reverse(Keys)]), Full < Full#{hd(Keys) := 1},
     erlang:phash2(Full), lists:sum(maps:values(maps:map(fun(K, V) -> K * V end, Full))),
     #{1 => a} == #{1.0 => a}, #{a => 1} == #{a => 1.0}, #{2 => a} < #{1.0 => a}].

funs() ->
    Swap = fun Loop(0, A, B, C) -> {A, B, C}; Loop(N, A, B, C) -> Loop(N - 1, B, C, A) end,
    [Swap(id(4), a, b, c), fun id/1 =:= id(fun id/1), fun lists:sum/1 < id(fun lists:max/1),
     apply(id(fun erlang:apply/2), [fun id/1, [x]]), (id(erlang)):element(1, {a}),
     proplists:get_value(custom, module_info(attributes)), lists:sort(module_info(exports)),
     [erlang:system_info(Key) || Key <- [machine, otp_release, wordsize]],
     outcome(fun() -> erlang:no_such_function() end), outcome(fun() -> apply(id(fun id/1), [a | b]) end)].

missing_keys() ->
    [outcome(fun() -> Update(id(#{}), id(z)) end)
     || Update <- [fun(M, _) -> M#{b := 1, a := 2} end, fun(M, K) -> M#{c := 1, K := 2, a := 3} end,
                   fun(M, K) -> M#{K => 1, {x} := 1, 2.0 := 2, 3 := 3} end,
                   fun(M, _) -> M#{c := 1, a => 2, b := 3} end, fun(M, _) -> M#{a => 1, c := 2, a := 3} end]].

odd_sizes() ->
    All = id(all),
    Wide = binary:copy(<<255>>, 4200000),
    [case id(<<1, 2>>) of <<X:All/binary>> -> X; _ -> no end,
     outcome(fun() -> <<(id(<<1, 2>>)):All/binary>> end),
     case Wide of <<N:33600000>> -> N > 0; _ -> no end,
     outcome(fun() -> is_integer(binary_to_term(<<131, 111, 4200000:32, 0, Wide/binary>>)) end),
     <<(id(-2)):200>>, <<(id(-(1 bsl 64))):259/little>>].

searches() ->
    [outcome(fun() -> binary:F(<<"a,b,c">>, <<",">>, Options) end)
     || F <- [split, match, matches], Options <- id([[global | x], [{scope, {2, 3}} | x], x])].

copies() ->
    [binary:copy(id(<<"abc">>), Times) || Times <- [0, 1, 2, 7]] ++ [binary:copy(id(<<>>), 1000)] ++
        [erlang:md5(binary:copy(<<"x">>, Size)) || Size <- [55, 56, 64, 130]] ++
        [iolist_to_binary(term_to_iovec(id({a, "b"}))), [Key || {Key, _} <- module_info()]].

handlers() ->
    [begin Kept = lists:seq(1, 5), try churn(id(200000)), throw(x) catch x -> Kept end end,
     outcome(fun() -> try id(1) of 1 -> error(inside) after put(ran, true) end end), erase(ran)].

%% Makes garbage, so that a collection happens while a handler waits.
churn(0) -> ok;
churn(N) -> id({N, [N]}), id(lists:seq(1, 10)), churn(N - 1).
