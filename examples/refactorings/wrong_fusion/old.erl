%% Two passes become one, so the effects of the two funs interleave. Expected: differs
-module(pipeline).
-export([run/3]).

-spec run(fun((integer()) -> integer()), fun((integer()) -> integer()), [integer()]) -> [integer()].
run(First, Second, Items) -> lists:map(Second, lists:map(First, Items)).
