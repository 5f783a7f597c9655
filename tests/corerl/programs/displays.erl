%% erlang:display/1 has a notation of its own.
-module(displays).
-export([main/0]).

main() ->
    Numbers = [1, -2, 1 bsl 70, 1.5, -1.0e100, 0.0],
    Atoms = [a, 'A b', 'é', 'Éa', 'λ', 'end', '', 'a@b', 'it\'s\n\t\\\1\d\e\r\b\v\f\200'],
    Lists = [[], "abc", "a\"b\n\t\r\\", [127], [128], [11], [955], [1, 2 | 3], [$a | $b], [a, "b"]],
    Binaries = [<<>>, <<"a\"\\b">>, <<"a\n">>, <<233>>, <<1:3>>, <<"a", 1:3>>],
    Others = [{}, {a, {"b"}}, #{}, #{a => 1, "b" => [2]}, fun 'A':'b c'/1],
    lists:foreach(fun erlang:display/1, Numbers ++ Atoms ++ Lists ++ Binaries ++ Others).
