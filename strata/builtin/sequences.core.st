// What the axiomatic encoding tells the solver about each type of sequence. Every function is one
// axiom, and is true of the operators as they are evaluated.
program Core;

function lengths<T>() : bool {
  Sequence.length(Sequence.empty<T>()) == 0
  && (forall s : Sequence T :: { Sequence.length(s) } Sequence.length(s) >= 0)
  && (forall s : Sequence T, v : T :: { Sequence.build(s, v) }
        Sequence.length(Sequence.build(s, v)) == Sequence.length(s) + 1
        && Sequence.select(Sequence.build(s, v), Sequence.length(s)) == v)
  && (forall s : Sequence T, t : Sequence T :: { Sequence.append(s, t) }
        Sequence.length(Sequence.append(s, t)) == Sequence.length(s) + Sequence.length(t))
  && (forall s : Sequence T, i : int, v : T :: { Sequence.update(s, i, v) }
        Sequence.length(Sequence.update(s, i, v)) == Sequence.length(s)
        && (0 <= i && i < Sequence.length(s) ==> Sequence.select(Sequence.update(s, i, v), i) == v))
  && (forall s : Sequence T, n : int :: { Sequence.take(s, n) }
        0 <= n && n <= Sequence.length(s) ==> Sequence.length(Sequence.take(s, n)) == n)
  && (forall s : Sequence T, n : int :: { Sequence.drop(s, n) }
        0 <= n && n <= Sequence.length(s)
        ==> Sequence.length(Sequence.drop(s, n)) == Sequence.length(s) - n)
}

function elementsOfBuild<T>() : bool {
  forall s : Sequence T, v : T, i : int :: { Sequence.select(Sequence.build(s, v), i) }
    0 <= i && i < Sequence.length(s)
    ==> Sequence.select(Sequence.build(s, v), i) == Sequence.select(s, i)
}

function elementsOfAppend<T>() : bool {
  forall s : Sequence T, t : Sequence T, i : int :: { Sequence.select(Sequence.append(s, t), i) }
    0 <= i && i < Sequence.length(s) + Sequence.length(t)
    ==> Sequence.select(Sequence.append(s, t), i) ==
          if i < Sequence.length(s) then Sequence.select(s, i)
          else Sequence.select(t, i - Sequence.length(s))
}

function elementsOfUpdate<T>() : bool {
  forall s : Sequence T, at : int, v : T, i : int :: { Sequence.select(Sequence.update(s, at, v), i) }
    0 <= i && i < Sequence.length(s) && i != at
    ==> Sequence.select(Sequence.update(s, at, v), i) == Sequence.select(s, i)
}

function elementsOfTake<T>() : bool {
  forall s : Sequence T, n : int, i : int :: { Sequence.select(Sequence.take(s, n), i) }
    0 <= i && i < n && i < Sequence.length(s)
    ==> Sequence.select(Sequence.take(s, n), i) == Sequence.select(s, i)
}

function elementsOfDrop<T>() : bool {
  forall s : Sequence T, n : int, i : int :: { Sequence.select(Sequence.drop(s, n), i) }
    0 <= n && 0 <= i && i + n < Sequence.length(s)
    ==> Sequence.select(Sequence.drop(s, n), i) == Sequence.select(s, i + n)
}

function membership<T>() : bool {
  (forall s : Sequence T, v : T :: { Sequence.contains(s, v) }
     Sequence.contains(s, v)
     <==> exists i : int :: { Sequence.select(s, i) }
            0 <= i && i < Sequence.length(s) && Sequence.select(s, i) == v)
  && (forall s : Sequence T, v : T, w : T :: { Sequence.contains(Sequence.build(s, v), w) }
        Sequence.contains(Sequence.build(s, v), w) <==> v == w || Sequence.contains(s, w))
  && (forall s : Sequence T, t : Sequence T, v : T :: { Sequence.contains(Sequence.append(s, t), v) }
        Sequence.contains(Sequence.append(s, t), v)
        <==> Sequence.contains(s, v) || Sequence.contains(t, v))
}
