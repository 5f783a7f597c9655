version: 1
title: Evaluation order
question: >
  Two operands each have an effect. Which effect happens first?
panels:
  - title: Right to left
    language: aneris
    program: |
      let log = ref "" in
      ((log <- !log ++ "L"),
       (log <- !log ++ "R"));
      !log
    expect: {value: '"RL"'}
    commentary: The contexts are (e, K) and (K, v), so the left operand waits for the right one.
  - title: A tuple, left to right
    language: corerl
    program: |
      {call 'io':'put_chars'("L\n"),
       call 'io':'put_chars'("R\n")}
    expect: {output: "L\nR\n"}
    commentary: Figure 5 has no effects and so no order. This is the order of the BEAM.
  - title: A list cell, tail first
    language: corerl
    program: |
      [call 'io':'put_chars'("L\n")
       | call 'io':'put_chars'("R\n")]
    expect: {output: "R\nL\n"}
    commentary: The same machine takes the tail of a list cell before its head.
  - title: Left to right, and both
    language: ivy
    program: |
      type side = {left, right}
      individual last : side
      action visit(s:side)
          returns (ok:bool) = {
        last := s;
        ok := true
      }
      assert visit(left) | visit(right);
      assert last = right
    commentary: The left operand is already true, and the right one is called all the same.
commentary: >
  In a small-step semantics the grammar of evaluation contexts fixes the order. A big-step rule with
  independent premises leaves it open, until effects force someone to choose. Strata avoids the
  question: its expressions have no effects.
