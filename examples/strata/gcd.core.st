// Euclid's algorithm. As Kleene statements, its guards become assumptions after free choices.
//   semlab translate examples/strata/gcd.core.st --to kleene
//   semlab trace examples/strata/gcd.core.st --variant kleene
program Core;

procedure main(out a : int)
{
  a := 12;
  var b : int := 18;
  while (a != b)
    invariant [positive]: a > 0 && b > 0
  {
    if (a > b) { a := a - b; } else { b := b - a; }
  }
};
