-module(span).
-export([middle/2]).

-spec middle(integer(), integer()) -> integer().
middle(From, To) -> (From + To) bsr 1.
