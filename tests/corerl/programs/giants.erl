%% Each of these asks for something vast with a few small operands.
-module(giants).
-export([run/1, id/1]).

run(shift) -> id(1) bsl 1000000000000;
run(squares) -> square(id(3));
run(digits) -> binary_to_integer(binary:copy(<<"7">>, 12000000));
run(tuple) -> erlang:make_tuple(id(1 bsl 30), a);
run(copies) -> binary:copy(<<"ab">>, id(1 bsl 40));
run(segment) -> <<(id(-1)):(id(1 bsl 40))>>;
run(list) -> lists:duplicate(id(1 bsl 40), a);
run(iolist) -> iolist_to_binary(shared(100, text()));
run(iolist_size) -> iolist_size(shared(16, binary:copy(text(), 1000)));
run(chardata) -> unicode:characters_to_binary(shared(100, text()));
run(encoding) -> term_to_binary(shared(100, text()));
run(shared_iolist) -> iolist_size(shared(100, []));
run(shared_chardata) -> unicode:characters_to_list(shared(100, []));
run(shared_encoding) -> term_to_binary(shared(100, a));
run(shared_hash) -> erlang:phash2(#{key => {shared(100, a)}});
run(shared_result) -> shared(100, a);
run(false_length) -> binary_to_term(id(<<131, 108, 255, 255, 255, 255, 106>>));
run(false_arity) -> binary_to_term(id(<<131, 105, 255, 255, 255, 255>>));
%% These take no memory, and spend their time without applying a function.
run(comparison) -> shared(100, text()) == shared(100, text());
run(hash) -> erlang:phash2(shared(27, text()));
run(old_hash) -> erlang:phash(shared(27, text()), 10);
run(search) -> binary:match(binary:copy(<<"a">>, 3000000), [<<(binary:copy(<<"a">>, 1000000))/binary, "b">>, <<"c">>]);
run(returns) -> lengths(200000, lists:duplicate(200000, a)).

id(X) -> X.

square(N) -> square(N * N).

text() -> binary:copy(id(<<"text">>), 250).

shared(0, Leaf) -> Leaf;
shared(N, Leaf) -> Half = shared(N - 1, Leaf), [Half | Half].

lengths(0, _) -> 0;
lengths(N, List) -> Rest = lengths(N - 1, List), Rest + length(List).
