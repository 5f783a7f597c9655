%% The second packet is shorter than its header says, so main/0 ends in function_clause.
%% The report points to the Erlang line and lists the calls that led there.
-module(packets).
-export([main/0, decode/1]).

main() -> decode(<<1:4, 2:12, "hi", 2:4, 5:12, "bye">>).

decode(<<Kind:4, Length:12, Body:Length/binary, Rest/binary>>) ->
    [{Kind, Body} | decode(Rest)];
decode(<<>>) ->
    [].
