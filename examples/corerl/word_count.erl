%% Erlang source with OTP's own libraries. Prints a table and gives the three commonest words.
-module(word_count).
-export([main/0, commonest/2]).

main() ->
    Top = commonest(3, "The cat and the hat and the bat"),
    [io:format("~-6s ~b~n", [Word, Count]) || {Word, Count} <- Top],
    Top.

commonest(N, Text) ->
    Words = [list_to_atom(Word) || Word <- string:tokens(string:to_lower(Text), " ")],
    Counts = lists:foldl(fun count/2, #{}, Words),
    lists:sublist(lists:sort(fun({_, A}, {_, B}) -> A >= B end, maps:to_list(Counts)), N).

count(Word, Counts) -> maps:update_with(Word, fun(Count) -> Count + 1 end, 1, Counts).
