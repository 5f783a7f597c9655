%% Each of these needs far more than a few hundred MiB, or hours, if the machine lacks the
%% property that it is named for.
-module(costs).
-export([tail_calls/0, deep_recursion/0, deep_terms/0, dead_variables/0, garbage_on_return/0,
         map_updates/0, binary_appends/0, large_binary/0, endless_recursion/0,
         endless_growth/0, huge_binary/0]).

tail_calls() -> spin(20000000).

spin(0) -> done;
spin(N) when N rem 2 =:= 0 -> try N - 1 of M -> spin(M) catch _ -> no end;
spin(N) -> Next = fun(M) -> spin(M) end, apply(Next, lists:duplicate(1, N - 1)).

deep_recursion() -> length(count_down(1000000)).

count_down(0) -> [];
count_down(N) -> [N | count_down(N - 1)].

deep_terms() -> {nest(1000000, a) < nest(1000000, b), nest(1000000, [])}.

nest(0, Term) -> Term;
nest(N, Term) -> nest(N - 1, {Term}).

dead_variables() -> copies(count_down(8000)).

copies([]) -> 0;
copies([_ | Rest]) -> 1 + copies(lists:reverse(Rest, [])).

garbage_on_return() -> length(count_up(8000)).

count_up(0) -> [];
count_up(N) -> count_up(N - 1) ++ [N].

map_updates() -> map_size(lists:foldl(fun(K, Map) -> Map#{K => K} end, #{}, count_down(300000))).

binary_appends() -> byte_size(lists:foldl(fun(N, Bin) -> <<Bin/binary, N:64>> end, <<>>, count_down(1000000))).

%% It takes over half of the heap, and lives through many collections.
large_binary() ->
    Bits = 8 * 120 * 1024 * length(count_down(1024)),
    <<_:1000/binary, Rest/binary>> = <<-2:Bits>>,
    8000 = garbage_on_return(),
    {byte_size(Rest), binary:first(Rest), binary:last(Rest)}.

endless_recursion() -> count_down(-1).

endless_growth() -> double(<<0>>).

double(Bin) -> double(<<Bin/binary, Bin/binary>>).

huge_binary() -> Size = get(size), <<0:(case Size of undefined -> 1 bsl 50; _ -> Size end)>>.
