%% Uses OTP's libraries, a module at a time, and prints what comes back.
-module(library_calls).
-export([main/0]).

-record(point, {x, y}).

main() -> [io:format("~w: ~w~n", [Module, outcome(Use)]) || {Module, Use} <- uses()], ok.

outcome(Use) -> try Use() catch Class:Reason -> {raised, Class, Reason} end.

each(Uses) -> [outcome(Use) || Use <- Uses].

tokens(Text) -> element(2, erl_scan:string(Text)).
form(Text) -> element(2, erl_parse:parse_form(tokens(Text))).
expression(Text) -> hd(element(2, erl_parse:parse_exprs(tokens(Text)))).
forms() -> [form(F) || F <- ["-module(m).", "-export([f/1]).", "-record(r, {a = 1}).",
                             "f(#r{a = X}) when X > 0 -> [Y || Y <- lists:seq(1, X)]; f(Z) -> 0."]].
flat(Text) -> lists:flatten(Text).

uses() ->
    Numbers = [N * 37 rem 101 || N <- lists:seq(1, 60)],
    Pairs = lists:zip(Numbers, lists:seq(1, 60)),
    [{array, fun() -> A = array:resize(5, array:from_orddict([{1, a}, {9, b}], none)),
                      {array:to_list(A), array:sparse_foldr(fun(I, V, Acc) -> [{I, V} | Acc] end, [], A), array:is_fix(array:fix(A))} end},
     {base64, fun() -> {base64:encode_to_string(list_to_binary(Numbers)), base64:mime_decode(<<"YW Jj\r\n">>), outcome(fun() -> base64:decode("a") end)} end},
     {binary, fun() -> {binary:bin_to_list(<<1, 2, 3>>, {1, 2}), binary:decode_hex(<<"0aFF">>),
                        binary:replace(<<"abcb">>, <<"b">>, <<"[]">>, [global, {insert_replaced, 1}]),
                        binary:split(<<"a-b">>, binary:compile_pattern([<<"-">>, <<"+">>]))} end},
     {calendar, fun() -> {calendar:last_day_of_the_month(2024, 2), calendar:seconds_to_daystime(-100000),
                          calendar:system_time_to_universal_time(1700000000123, millisecond),
                          calendar:time_difference({{2000, 1, 1}, {0, 0, 0}}, {{2001, 3, 1}, {1, 2, 3}})} end},
     {cerl, fun() -> cerl:concrete(cerl:fold_literal(cerl:c_tuple([cerl:c_int(1), cerl:abstract("ab")]))) end},
     {core_scan, fun() -> {ok, Ts, _} = core_scan:string("module 'm' [] attributes [] 'f'/0 = fun () -> {1} end"),
                          {ok, Core} = core_parse:parse(Ts), flat(core_pp:format(Core)) end},
     {dict, fun() -> D = dict:merge(fun(_, A, B) -> A + B end, dict:from_list(Pairs), dict:from_list([{37, 5}, {{1.5, "k"}, 1}])),
                     dict:to_list(dict:map(fun(_, V) -> -V end, dict:erase(74, D))) end},
     {edlin_expand, fun() -> flat(edlin_expand:format_matches([{"alpha", 1}, {"beta", 2}])) end},
     {erlang, fun() -> [{Date, erlang:universaltime_to_posixtime(Date)} || Time <- [0, -86401, 951825600, 1 bsl 32], Date <- [erlang:posixtime_to_universaltime(Time)]] ++
                           [iolist_to_binary(erlang:iolist_to_iovec(["a", <<"b">>])), erlang:iolist_to_iovec([[]])] end},
     {erl_anno, fun() -> A = erl_anno:set_text("t", erl_anno:new({3, 4})), {erl_anno:end_location(A), erl_anno:to_term(A)} end},
     {erl_bits, fun() -> erl_bits:set_bit_type(default, [float, little]) end},
     {erl_comment_scan, fun() -> erl_comment_scan:string("a. % one\n%% two\n%% three\n") end},
     {erl_eval, fun() -> element(2, erl_eval:expr(expression("begin F = fun G(0) -> 1; G(N) -> N * G(N - 1) end, "
                                                  "<<A:4, _/bits>> = <<200>>, {F(20), A, catch throw(#{a => 1})} end."), [])) end},
     {erl_expand_records, fun() -> erl_expand_records:module(forms(), []) end},
     {erl_internal, fun() -> {erl_internal:guard_bif(is_map, 1), erl_internal:op_type('++', 2), erl_internal:bif(foo, 0)} end},
     {erl_lint, fun() -> erl_lint:module(forms()) end},
     {erl_parse, fun() -> {erl_parse:abstract({a, "b", #{1 => <<2>>}}), erl_parse:parse_exprs(tokens("1 + .")), erl_parse:tokens(expression("{a, 1}."))} end},
     {erl_posix_msg, fun() -> erl_posix_msg:message(enoent) end},
     {erl_pp, fun() -> flat([erl_pp:form(F) || F <- forms()]) end},
     {erl_prettypr, fun() -> erl_prettypr:format(erl_syntax:form_list(forms()), [{paper, 30}]) end},
     {erl_syntax_lib, fun() -> {sets:to_list(erl_syntax_lib:variables(lists:last(forms()))), erl_syntax_lib:analyze_forms(forms())} end},
     {filename, fun() -> {filename:join(["a", "/b", "c.erl"]), filename:split(<<"/x//y/">>), filename:rootname("a.b/c.d"), filename:extension("f.tar.gz")} end},
     {gb_sets, fun() -> S = gb_sets:from_list(Numbers), {gb_sets:next(gb_sets:iterator_from(90, S)), gb_sets:difference(S, gb_sets:filter(fun(N) -> N > 9 end, S))} end},
     {gb_trees, fun() -> T = gb_trees:balance(lists:foldl(fun({K, V}, Acc) -> gb_trees:enter(K, V, Acc) end, gb_trees:empty(), Pairs)),
                         {gb_trees:take_largest(gb_trees:map(fun erlang:'*'/2, T)), gb_trees:take_any(-1, T)} end},
     {io_lib, fun() -> [flat(io_lib:format(F, A)) || {F, A} <- [{"~tp ~ts", [[955], <<"é"/utf8>>]}, {"~lp ~0p", ["ab", Pairs]}, {"~10.3e|~-8.2g|~+", [1.0e-9, 12.5, -3]},
                                                                {"~30p", [maps:from_list(lists:sublist(Pairs, 20))]}, {"~w ~p", ['λ', <<1:3>>]}]] ++
                           [flat(io_lib:format("~p", [Pairs], [{chars_limit, 40}])), io_lib:fread("~16u~*c~2s", "ff abc")] end},
     {io_lib_pretty, fun() -> flat(io_lib_pretty:print(#point{x = Numbers, y = 2}, fun(point, 2) -> [x, y]; (_, _) -> no end)) end},
     {lists, fun() -> {lists:keymerge(1, lists:keysort(1, Pairs), [{50, x}]), lists:umerge3([1, 4], [1.0, 2], [3]), lists:unzip3(lists:zip3([1], [2], [3])),
                       lists:search(fun(N) -> N > 99 end, Numbers), lists:splitwith(fun is_atom/1, [a, 1, b]), lists:suffix([1], [2, 1]), Numbers -- lists:seq(1, 90)} end},
     {maps, fun() -> M = maps:from_list(Pairs),
                     {lists:sort(maps:to_list(maps:filtermap(fun(K, V) -> K > V andalso {true, K - V} end, M))), maps:size(maps:without(Numbers, M)),
                      maps:fold(fun(K, V, Sum) -> Sum + K * V end, 0, M), maps:intersect_with(fun(_, A, B) -> {A, B} end, #{37 => a}, M)} end},
     {math, fun() -> each([fun() -> math:erf(0.3) end, fun() -> math:pow(2, 0.5) * math:pi() end, fun() -> math:log(hd(Numbers) - 37) end]) end},
     {ms_transform, fun() -> {'fun', _, {clauses, Clauses}} = expression("fun({A, B}) when A > 1 -> B end."), ms_transform:transform_from_shell(ets, Clauses, []) end},
     {orddict, fun() -> orddict:filter(fun(K, _) -> K < 9 end, orddict:append_list(0, [a], orddict:update_counter(3, 1, orddict:from_list(Pairs)))) end},
     {ordsets, fun() -> {ordsets:intersection([[1, 2, 3], [2, 3], [3, 4]]), ordsets:is_disjoint([1], [1.0]), ordsets:subtract(lists:usort(Numbers), lists:seq(1, 95))} end},
     {otp_internal, fun() -> otp_internal:obsolete(erlang, now, 0) end},
     {prettypr, fun() -> prettypr:format(prettypr:par([prettypr:text(integer_to_list(N)) || N <- Numbers], 2), 30) end},
     {proplists, fun() -> {proplists:normalize([no_a, {b, true}, c], [{negations, [{no_a, a}]}, {expand, [{c, [d, e]}]}]), proplists:split([{a, 1}, b], [a]), proplists:from_map(#{k => true})} end},
     {queue, fun() -> {Front, Back} = queue:split(3, queue:filter(fun(N) -> N > 80 end, queue:from_list(Numbers))),
                      {queue:fold(fun erlang:'+'/2, 0, Front), queue:delete(97, Back), outcome(fun() -> queue:head(queue:new()) end)} end},
     {rand, fun() -> [begin rand:seed(Algorithm, {1, 2, 3}), {rand:uniform(), rand:uniform(1 bsl 70), rand:normal(), rand:bytes(9), rand:uniform_real()} end
                      || Algorithm <- [exsss, exrop, exs1024s, exro928ss]] end},
     {sets, fun() -> S = sets:from_list(Numbers ++ [a, "b", 2.5, {c}]), {sets:to_list(S), sets:fold(fun(E, A) -> [E | A] end, [], sets:filter(fun is_atom/1, S))} end},
     {sofs, fun() -> R = sofs:relation(lists:sublist(Pairs, 9)), {sofs:to_external(sofs:relation_to_family(sofs:converse(R))), sofs:to_external(sofs:image(R, sofs:set([37])))} end},
     {string, fun() -> {string:nth_lexeme("a b c", 2, " "), string:take(<<"åäb"/utf8>>, "åä"), string:lowercase("ΑΣ İ"), string:chomp("x\r\n"), string:next_grapheme([101, 769, 98]),
                        string:centre("a", 5), string:sub_word("x y", 2), string:split("a..b..c", "..", trailing), string:to_integer("-12e"), string:find(<<"abab">>, "ab", trailing)} end},
     {timer, fun() -> {timer:hms(1, 2, 3), timer:now_diff({1, 2, 3}, {0, 1, 2})} end},
     {unicode, fun() -> [{unicode:characters_to_binary(B, latin1), unicode:bin_is_7bit(B)}
                         || N <- lists:seq(0, 17), Tail <- [<<>>, <<233, "12345678">>],
                            B <- [<<(binary:copy(<<"a">>, N))/binary, Tail/binary>>]] end},
     {unicode, fun() -> {unicode:characters_to_binary("é€", unicode, {utf16, little}), unicode:characters_to_nfkd_binary([64257, 233]), unicode:bom_to_encoding(<<254, 255>>),
                         unicode:characters_to_binary([955], unicode, latin1), unicode:characters_to_list(<<0, 97>>, utf16)} end},
     {unicode, fun() -> [unicode:characters_to_list(Text, Encoding)
                         || Skip <- [0, 3, 8], Encoding <- [utf8, latin1],
                            <<_:Skip, Text/binary>> <- [<<0:Skip, "ab", 233/utf8, "cd">>, <<0:Skip, "ab", 255, "c">>]] end},
     {unicode, fun() -> [try unicode:characters_to_list(Data, Encoding) catch error:Why -> Why end
                         || Encoding <- [utf8, latin1],
                            Data <- [[<<255>>, a], [-1, <<1:3>>], [[16#110000] | b], [97, 1 bsl 70, c]]] end},
     {uri_string, fun() -> {uri_string:parse("https://u@example.org:8/a/../b?q=1#f"), uri_string:normalize("HTTP://Example.org:80/a/./%7eb"),
                            uri_string:compose_query([{"k", "é &"}]), uri_string:resolve("../x", "http://example.org/a/b/c")} end},
     {v3_core, fun() -> {ok, Core, _} = v3_core:module(erl_expand_records:module(forms(), []), []), flat(core_pp:format(Core)) end}].
