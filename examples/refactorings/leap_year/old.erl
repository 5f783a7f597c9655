%% One condition becomes three clauses, in the right order. Expected: proved
-module(year).
-export([is_leap/1]).

-spec is_leap(integer()) -> boolean().
is_leap(Year) ->
    Year rem 4 =:= 0 andalso (Year rem 100 =/= 0 orelse Year rem 400 =:= 0).
