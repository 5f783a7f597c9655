version: 1
title: Nondeterminism
question: >
  A run makes one choice, and `explore` makes them all. Where do the choices come from?
panels:
  - title: A primitive
    language: aneris
    command: explore
    program: |
      rand 2 + 1
    expect: {outcomes: ["1", "2"]}
    commentary: RAND-STEP has a conclusion for each number that meets its premise.
  - title: The scheduler
    language: aneris
    command: explore
    program: |
      let x = ref 1 in
      fork { x <- 2 };
      !x
    expect: {outcomes: ["1", "2"]}
    commentary: Each thread is deterministic. STEP-ATOMIC may pick either.
  - title: Guess, then filter
    language: strata
    command: explore
    program: |
      program Core;
      procedure main(out x : int) {
        if * { x := 1; } else { x := 2; }
        assume x != 1;
      };
    expect: {outcomes: [x = 2]}
    commentary: A run that fails an assumption is no run at all, so it has no outcome.
  - title: Guess, then check
    language: ivy
    command: explore
    program: |
      type n = {one, two}
      individual x : n
      x := *;
      assert x ~= one
    expect: {status: failed}
    commentary: An assertion must hold for every choice, so one bad choice is a failure.
commentary: >
  The first two have the same outcomes from different sources. The last two make the same choice and
  test the same condition: `assume` keeps the good runs, and `assert` reports the bad one.
