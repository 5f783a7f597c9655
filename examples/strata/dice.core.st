// `roll` has a contract and no body, so Z3 supplies its results: `run` finds one way to throw a
// ten, and `explore` lists them all.
//   semlab explore examples/strata/dice.core.st
program Core;

procedure roll(out pips : int)
spec {
  ensures 1 <= pips && pips <= 6;
};

procedure main(out first : int, out second : int)
{
  call roll(out first);
  call roll(out second);
  assume first + second == 10;
  assert [both_high]: first >= 4 && second >= 4;
  cover [doubles]: first == second;
};
