-module(settings).
-export([port/1]).

-spec port(#{port => 1..65535}) -> 1..65535.
port(Settings) -> maps:get(port, Settings, fallback()).

fallback() ->
    io:format("no port is set~n"),
    8080.
