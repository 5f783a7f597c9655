-module(readings).
-export([distinct/1]).

-spec distinct([number()]) -> non_neg_integer().
distinct(Readings) -> length(lists:usort(Readings)).
