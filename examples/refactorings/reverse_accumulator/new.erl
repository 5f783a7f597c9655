-module(stack).
-export([flip/1]).

-spec flip([T]) -> [T].
flip(Stack) -> flip(Stack, []).

flip([], Flipped) -> Flipped;
flip([Top | Rest], Flipped) -> flip(Rest, [Top | Flipped]).
