%% Quadratic reversal gets an accumulator. The two recursions differ, so there is no proof.
%% Expected: tested
-module(stack).
-export([flip/1]).

-spec flip([T]) -> [T].
flip([]) -> [];
flip([Top | Rest]) -> flip(Rest) ++ [Top].
