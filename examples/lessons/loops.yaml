version: 1
title: Loops and recursion
question: >
  Each program goes round three times. What makes it go round?
panels:
  - title: Substitute the function
    language: aneris
    program: |
      let rec down n =
        if n = 0 then 0
        else down (n - 1) in
      down 3
    expect: {value: "0"}
    commentary: BETA-STEP puts the whole function in place of its own name.
  - title: Look the function up
    language: corerl
    program: |
      letrec 'down'/1 = fun (N) ->
        case N of
          0 when 'true' -> 0
          M when 'true' -> apply 'down'/1
            (call 'erlang':'-'(M, 1))
        end
      in apply 'down'/1(3)
    expect: {value: "0"}
    commentary: Each round is a premise of the last, so even a tail call deepens the derivation.
  - title: Unroll the loop
    language: strata
    program: |
      program Core;
      procedure main(out n : int) {
        n := 3;
        while (n != 0) { n := n - 1; }
      };
    expect: {value: n = 0}
    commentary: The loop steps to its body followed by itself. Progress is in the store.
  - title: Expand it in advance
    language: ivy
    program: |
      type round 3
      relation done(R:round)
      for r in round { done(r) := true };
      assert done(round3)
    commentary: FOR writes out all three rounds in one step. It cannot fail to end.
commentary: >
  The first three can express a program that never ends: an endless sequence of steps, or no
  derivation at all. A loop over a finite type is only an abbreviation.
