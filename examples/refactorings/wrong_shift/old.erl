%% `div` rounds towards zero and `bsr` rounds down. Expected: differs
-module(span).
-export([middle/2]).

-spec middle(integer(), integer()) -> integer().
middle(From, To) -> (From + To) div 2.
