program Core;
procedure main(n : int, out r : int) {
  var b : bool;
  havoc b;
  havoc r;
  if * { r := r + n; } else { r := r - n; }
  assert [unlucky]: !b || r != 7;
};
