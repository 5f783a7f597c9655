%% Map keys tell 1 from 1.0, and `lists:usort/1` does not. Expected: differs
-module(readings).
-export([distinct/1]).

-spec distinct([number()]) -> non_neg_integer().
distinct(Readings) -> map_size(maps:from_list([{Reading, seen} || Reading <- Readings])).
