// Division by repeated subtraction, with the contract, invariant and measure that prove it.
//   semlab run examples/strata/division.core.st --arg 17 --arg 5
//   semlab verify examples/strata/division.core.st
program Core;

procedure divide(a : int, b : int, out q : int, out r : int)
spec {
  requires a >= 0 && b > 0;
  ensures [exact]: a == q * b + r;
  ensures [reduced]: 0 <= r && r < b;
}
{
  q := 0;
  r := a;
  while (r >= b)
    decreases r
    invariant [split]: a == q * b + r && r >= 0
  {
    r := r - b;
    q := q + 1;
  }
};
