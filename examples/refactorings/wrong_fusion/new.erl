-module(pipeline).
-export([run/3]).

-spec run(fun((integer()) -> integer()), fun((integer()) -> integer()), [integer()]) -> [integer()].
run(First, Second, Items) -> [Second(First(Item)) || Item <- Items].
