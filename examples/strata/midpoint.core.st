// The midpoint of two bytes, in the named-operator syntax. Adding them first can overflow:
// `verify` finds the bytes, and `run` shows the same failure.
//   semlab verify examples/strata/midpoint.core.st
program Core;

procedure naive(low : bv W8, high : bv W8, out mid : bv W8)
spec {
  requires bv8.uLe(low, high);
  ensures [naive_between]: bv8.uLe(low, mid) && bv8.uLe(mid, high);
}
{
  mid := bv8.uShr(bv8.add(low, high), bv{8}(1));
};

procedure careful(low : bv W8, high : bv W8, out mid : bv W8)
spec {
  requires bv8.uLe(low, high);
  ensures [careful_between]: bv8.uLe(low, mid) && bv8.uLe(mid, high);
}
{
  mid := bv8.safeUAdd(low, bv8.uShr(bv8.safeUSub(high, low), bv{8}(1)));
};

procedure main(out mid : bv W8)
{
  call careful(bv{8}(200), bv{8}(250), out mid);
};
