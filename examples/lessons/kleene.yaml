version: 1
title: Structured and Kleene statements
question: >
  Can `if` and `while` be had from choice, repetition and `assume` alone?
panels:
  - title: Structured
    language: strata
    program: &clamp |
      program Core;
      procedure main(out n : int) {
        n := 0;
        while (n < 2) { n := n + 1; }
      };
    expect: {value: n = 2}
    commentary: The rule evaluates the guard, and so knows whether to go round.
  - title: Kleene
    language: strata
    variant: kleene
    program: *clamp
    expect: {value: n = 2}
    commentary: >
      The star may stop after any round. The assumptions block every run but the one that stops when
      the guard is false.
  - title: Kleene, without the last assumption
    language: strata
    command: explore
    program: |
      program Core;
      procedure main(out n : int) {
        n := 0;
        while * {
          assume n < 2;
          n := n + 1;
        }
      };
    expect: {outcomes: [n = 0, n = 1, n = 2]}
    commentary: Without the negated guard after the loop, it may also stop early.
commentary: >
  `while g do b` is `(assume g; b)* ; assume !g`. Dropping the last assumption keeps every behaviour
  and adds more: safe for proving assertions, but not the same program.
