%% The default of `maps:get/3` is computed even if the key is there. Expected: differs
-module(settings).
-export([port/1]).

-spec port(#{port => 1..65535}) -> 1..65535.
port(Settings) ->
    case Settings of
        #{port := Port} -> Port;
        #{} -> fallback()
    end.

fallback() ->
    io:format("no port is set~n"),
    8080.
