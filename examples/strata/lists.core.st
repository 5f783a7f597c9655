// A polymorphic datatype and higher-order recursive functions, in the spelling of the language
// definition. `verify` proves that they terminate and never take the head of an empty list.
//   semlab run examples/strata/lists.core.st
program Core;

datatype List<T> () { Nil(), Cons(head : T, tail : List<T>) };

rec function map<A, B>(f : A -> B, @[cases] xs : List<A>) : List<B>
{
  if List..isNil(xs) then Nil() else Cons(f(List..head(xs)), map(f, List..tail(xs)))
};

rec function sum(@[cases] xs : List<int>) : int
{
  if List..isNil(xs) then 0 else List..head(xs) + sum(List..tail(xs))
};

procedure main(out squares : List<int>, out total : int)
spec {
  ensures [fourteen]: total == 14;
}
{
  squares := map(fun x : int => x * x, Cons(1, Cons(2, Cons(3, Nil()))));
  total := sum(squares);
};
