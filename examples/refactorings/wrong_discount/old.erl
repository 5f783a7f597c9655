%% Scaling a limit down loses the one order that is just on it. Expected: differs
-module(invoice).
-export([total/1]).

-record(order, {crates :: pos_integer(), customer :: retail | trade}).

-spec total(#order{}) -> pos_integer().
total(#order{crates = Crates, customer = trade}) when Crates * 1728 >= 6220800 ->
    Crates * 1600;
total(#order{crates = Crates}) ->
    Crates * 1728.
