-module(invoice).
-export([total/1]).

-record(order, {crates :: pos_integer(), customer :: retail | trade}).

-spec total(#order{}) -> pos_integer().
total(#order{crates = Crates, customer = trade}) when Crates * 12 > 43200 ->
    Crates * 1600;
total(#order{crates = Crates}) ->
    Crates * 1728.
