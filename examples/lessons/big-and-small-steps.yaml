version: 1
title: Big step and small step
question: >
  How does each style show (1 + 2) * (3 + 4), and what can it say of a program that never ends?
panels:
  - title: A sequence
    language: aneris
    program: |
      (1 + 2) * (3 + 4)
    expect: {value: "21"}
    commentary: Three steps, each from a whole term to a whole term.
  - title: A tree
    language: corerl
    program: |
      call 'erlang':'*'(
        call 'erlang':'+'(1, 2),
        call 'erlang':'+'(3, 4))
    expect: {value: "21"}
    commentary: Seven judgments, each from a subterm straight to its value.
  - title: An endless sequence
    language: aneris
    options: {fuel: 20}
    program: |
      (rec f x = f x) ()
    expect: {status: inconclusive, reason: limit}
    commentary: Every prefix of the run is a true statement about the program.
  - title: No tree
    language: corerl
    options: {fuel: 5}
    program: |
      letrec 'f'/0 = fun () -> apply 'f'/0()
      in apply 'f'/0()
    expect: {status: inconclusive, reason: limit}
    commentary: The search for a derivation never closes the root, so nothing is derived.
commentary: >
  A big-step semantics is shorter and follows the syntax, but a program that loops and a program
  that is stuck both just lack a derivation. Small steps tell them apart, and let threads interleave.
