-module(year).
-export([is_leap/1]).

-spec is_leap(integer()) -> boolean().
is_leap(Year) when Year rem 400 =:= 0 -> true;
is_leap(Year) when Year rem 100 =:= 0 -> false;
is_leap(Year) -> Year rem 4 =:= 0.
