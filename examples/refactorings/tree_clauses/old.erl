%% A `case` in a recursive function becomes clauses, and the proof is by induction.
%% Expected: proved
-module(tree).
-export([depth/1]).

-type tree() :: leaf | {node, tree(), term(), tree()}.

-spec depth(tree()) -> non_neg_integer().
depth(Tree) ->
    case Tree of
        leaf -> 0;
        {node, Left, _, Right} ->
            L = depth(Left),
            R = depth(Right),
            if L >= R -> L + 1; true -> R + 1 end
    end.
