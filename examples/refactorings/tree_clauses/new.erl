-module(tree).
-export([depth/1]).

-type tree() :: leaf | {node, tree(), term(), tree()}.

-spec depth(tree()) -> non_neg_integer().
depth({node, Left, _, Right}) -> max(depth(Left), depth(Right)) + 1;
depth(leaf) -> 0.
