version: 1
title: Quantifiers by instantiation and by solver
question: >
  Among any three things, are two the same?
panels:
  - title: Instantiate, with two things
    language: ivy
    program: |
      type t 2
      assert forall X:t, Y:t, Z:t.
        X = Y | Y = Z | X = Z
    commentary: FORALL-INST writes out the eight cases, and each is true.
  - title: Instantiate, with three
    language: ivy
    program: |
      type t 3
      assert forall X:t, Y:t, Z:t.
        X = Y | Y = Z | X = Z
    expect: {status: failed}
    commentary: One element more, and the claim is false.
  - title: Ask for all sizes
    language: ivy
    command: verify
    program: |
      #lang ivy1.7
      type t
      property [pigeons]
        forall X:t, Y:t, Z:t.
          X = Y | Y = Z | X = Z
    expect: {status: failed, obligations: {pigeons: fail}}
    commentary: Z3 picks the size itself, and finds the three elements.
  - title: Ask about an infinite type
    language: strata
    command: verify
    program: |
      program Core;
      procedure main() {
        assert [parities]:
          forall x : int, y : int, z : int ::
            x mod 2 == y mod 2 ||
            y mod 2 == z mod 2 ||
            x mod 2 == z mod 2;
      };
    expect: {obligations: {parities: pass}}
    commentary: No instantiation could cover the integers. The solver reasons about them instead.
commentary: >
  Instantiation always answers, but only for the size that was tried. A solver speaks of every size,
  but may answer "unknown".
