version: 1
title: Division
question: >
  What is -7 divided by 2, with its remainder? And 7 divided by 0?
panels:
  - title: Truncated, and total
    language: aneris
    program: |
      ((-7 quot 2, -7 rem 2), 7 quot 0)
    expect: {value: "((-3, -1), 0)"}
    commentary: The definition is a Coq function, and Coq's functions are total.
  - title: Truncated, or an exception
    language: corerl
    program: |
      {call 'erlang':'div'(-7, 2),
       call 'erlang':'rem'(-7, 2),
       try call 'erlang':'div'(7, 0)
       of Q -> Q
       catch <C, R, T> -> R}
    expect: {value: "{-3,-1,badarith}"}
  - title: Euclidean
    language: strata
    program: |
      program Core;
      procedure main(out q : int,
                     out r : int) {
        q := -7 / 2;
        r := -7 % 2;
      };
    expect: {value: "q = -4, r = 1"}
    commentary: As in SMT-LIB, the remainder is never negative.
  - title: An obligation
    language: strata
    command: verify
    program: |
      program Core;
      procedure main(d : int, out q : int) {
        q := 7 / d;
      };
    expect: {status: failed}
    commentary: The operator has a precondition, which must be proved at each use.
commentary: >
  All keep a = b * q + r. They differ in which way q is rounded, and in whose problem a zero divisor
  is: nobody's, the handler's or the verifier's.
