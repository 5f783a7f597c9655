%% Calls built-in functions with good and bad arguments and prints what they do.
%% Most calls are bad, so those that raise badarg print nothing.
-module(bif_calls).
-export([main/2]).

%% Each function gets every tuple of arguments, or Samples of them if there are more.
main(Bifs, Samples) ->
    Pool = list_to_tuple(numbers() ++ atoms() ++ lists() ++ binaries() ++ containers()),
    lists:foreach(fun({M, F, Arity}) -> try_all(M, F, Arity, Pool, Samples) end, Bifs).

try_all(M, F, Arity, Pool, Samples) ->
    Count = round(math:pow(tuple_size(Pool), Arity)),
    %% The stride is a prime that divides no count, so no tuple comes twice.
    Indices = [I * 1000003 rem Count || I <- lists:seq(1, min(Count, Samples))],
    Tuples = [arguments(Arity, Index, Pool) || Index <- Indices] ++ likely_good(M, F, Arity),
    [report(M, F, Args) || Args <- Tuples, not exhausts_memory(F, Args), not otp_misprints(F, Args)].

arguments(0, _, _) -> [];
arguments(Arity, Index, Pool) ->
    Size = tuple_size(Pool),
    [element(Index rem Size + 1, Pool) | arguments(Arity - 1, Index div Size, Pool)].

exhausts_memory(copy, [_, Times]) -> is_integer(Times) andalso Times > 300;
exhausts_memory(make_tuple, [Size | _]) -> is_integer(Size) andalso Size > 300 andalso Size < 1 bsl 24;
exhausts_memory(Shift, [_, Count]) when Shift =:= 'bsl'; Shift =:= 'bsr' ->
    is_integer(Count) andalso abs(Count) > 300 andalso abs(Count) < 1 bsl 26;
exhausts_memory(_, _) -> false.

%% OTP 25 writes 1.0e16 as "1" here, and the name in an external fun as Latin-1.
otp_misprints(_, [X, [{decimals, 0}, compact]]) -> X > 1 bsl 53;
otp_misprints(make_fun, Args) -> lists:member('λ', Args) orelse lists:member('é', Args);
otp_misprints(_, _) -> false.

report(M, F, Args) ->
    case try {value, apply(M, F, Args)} catch Class:Reason -> {Class, Reason} end of
        {error, badarg} -> ok;
        Outcome -> io:put_chars([io_lib:write({M, F, Args, Outcome}), $\n])
    end.

numbers() ->
    [0, 1, 2, 3, -1, -2, 8, 16, 36, 37, 97, 255, 256, 55296, -(1 bsl 27), 1 bsl 27, 1 bsl 32,
     (1 bsl 53) + 1, (1 bsl 61) - 1, -(1 bsl 61), 1 bsl 61, 1 bsl 63, -(1 bsl 64) - 5, 1 bsl 1030,
     0.0, -0.0, 1.0, 0.5, -2.5, 2.675, 1.0e-7, 9007199254740992.0, 1.0e308].

atoms() -> [true, false, a, '', 'é', 'λ', latin1, utf8, little, second, millisecond, lists].

lists() ->
    [[], [a], [a | b], [1, 2, 1.0, 1], "12", "-7f", "+", "1.5e3x", "2.0", "é", [955], [-1], [[]],
     [{a, 1}, {1.0, 2}, x, {a, 3}], [{1, x}], [<<"ab">>, [$c | <<"d">>]], [<<1:1>>, 2],
     [<<"ab">>, <<"abc">>]].

binaries() ->
    [<<>>, <<"a">>, <<"abcab">>, <<"12">>, <<"-1.5">>, <<"é"/utf8>>, <<255, 0>>, <<"a", 5:3>>,
     <<"a long binary, over twelve bytes">>, unaligned(<<1:1, "b,a", 0:7>>)].

unaligned(<<_:1, Middle:3/binary, _/bits>>) -> Middle.

containers() ->
    [{}, {a}, {a, 1}, {1, 2}, {3, -2}, {a, [], 1.0}, #{}, #{a => 1}, #{1 => x, 1.0 => y, a => 2},
     fun lists:sum/1].

%% Arguments that the pool would seldom bring together.
likely_good(erlang, F, 2) when F =:= float_to_list; F =:= float_to_binary ->
    [[X, Options] || X <- [0.0, -0.0, 0.5, 1.5, 2.5, -0.001, 2.675, 0.125, 99.995, 123456.789, 1.0e16, 1.0e250],
                     Options <- [[short], [compact], [{decimals, 0}], [{decimals, 2}], [{decimals, 18}],
                                 [{decimals, 25}], [{decimals, 4}, compact], [{decimals, 0}, compact],
                                 [{scientific, 0}], [{scientific, 3}], [{scientific, -1}], [{decimals, -1}],
                                 [{decimals, 253}], [{decimals, 254}], [{scientific, 249}], [{scientific, 250}]]];
likely_good(_, F, 1) when F =:= list_to_float; F =:= list_to_integer ->
    [[Text] || Text <- ["1.", ".5", "1.0e", "1.0e+", "1.0E-2", "1,5", "1e3", "+1.0", "--1", "1.0e999",
                        "1.0e-999", "007", "1_0", " 1", "12+3", "1.2.3", [$1 | x], [$1, x], [$1, $., $5 | x]]];
likely_good(binary, F, 3) when F =:= split; F =:= match; F =:= matches ->
    [[Subject, Pattern, Options]
     || Subject <- [<<>>, <<",a,,bc,,">>, <<"abcab">>],
        Pattern <- [<<",">>, [<<"ab">>, <<"abc">>, <<",,">>]],
        Options <- [[], [global], [trim], [global, trim], [global, trim_all], [{scope, {1, 3}}],
                    [global, {scope, {5, -3}}], [{scope, {0, 99}}], [{scope, {2, 0}}]]];
likely_good(unicode, _, 2) ->
    [[Data, Encoding]
     || Data <- [<<"a", 195>>, [<<"a", 195>>, <<169>>], [<<226>>, [<<130>>], <<172, "z">>], <<"a", 255, "b">>,
                 [$a, 16#110000, $b], [[$a, 55296], $b], [<<"a", 255>>, $b], <<237, 160, 128>>, <<192, 128>>,
                 [$a, 256], [$a | <<"b">>], [$a | $b], <<0, 97, 216, 61, 222, 0>>, <<0, 0, 0, 97>>],
        Encoding <- [unicode, latin1] ++ [Wide || is_binary(Data), Wide <- [utf16, {utf16, little}, utf32]]];
likely_good(erlang, binary_to_term, 1) ->
    Whole = [term_to_binary(Term) || Term <- numbers() ++ atoms() ++ lists() ++ binaries() ++ containers()],
    [[Part] || Binary <- Whole, Part <- [Binary, binary_part(Binary, 0, byte_size(Binary) - 1)]];
likely_good(erlang, raise, 3) ->
    [[throw, x, Trace] || Trace <- [[], [{m, f, 1}], [{m, f, [a], []}], [{m, f, 1, x}], [{m, 1, 1}], [x]]];
likely_good(_, _, 3) ->
    Places = [0, 1, 2, 5, -1],
    [[Whole, From, To] || Whole <- [<<"abcab">>, <<"a", 5:3>>, 1 bsl 31], From <- Places, To <- Places] ++
        [[At, {a, b}, x] || At <- Places] ++
        [[Key, At, [{a, 1}, x, {1.0, a}]] || Key <- [a, 1], At <- Places] ++
        [[Key, x, #{a => 1, 1 => 2}] || Key <- [a, b, 1.0]] ++
        [[Time, From, To] || Time <- [1999, -1999], From <- [millisecond, 7], To <- [second, native]];
likely_good(_, _, _) -> [].
