inline function Sequence.update!<T>(s : Sequence T, i : int, v : T) : Sequence T {
  if int.le(0, i) && int.lt(i, Sequence.length(s)) then Sequence.update(s, i, v) else s
}

inline function Sequence.take!<T>(s : Sequence T, n : int) : Sequence T {
  if int.gt(n, Sequence.length(s)) then s else Sequence.take(s, if int.lt(n, 0) then 0 else n)
}

inline function Sequence.drop!<T>(s : Sequence T, n : int) : Sequence T {
  if int.le(0, n) && int.le(n, Sequence.length(s)) then Sequence.drop(s, n) else Sequence.empty<T>()
}
