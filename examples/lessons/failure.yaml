version: 1
title: What failure means
question: >
  Each program sets x to 1, fails a check, and would then set x to 2. What becomes of x?
panels:
  - title: Stuck
    language: aneris
    program: |
      let x = ref 1 in
      assert false;
      x <- 2
    expect: {status: failed, message: stuck}
    commentary: No rule applies. There is nothing to catch, and x stays 1.
  - title: Exception
    language: corerl
    program: |
      try do call 'erlang':'put'('x', 1)
          do call 'erlang':'error'('no')
             call 'erlang':'put'('x', 2)
      of V -> V
      catch <C, R, T> ->
        call 'erlang':'get'('x')
    expect: {value: "1"}
    commentary: The exception is a result. It skips the rest, and the handler sees x at 1.
  - title: Failure flag
    language: strata
    program: |
      program Core;
      procedure main(out x : int) {
        x := 1;
        assert false;
        x := 2;
      };
    expect: {status: failed, value: x = 2}
    commentary: The assertion sets a flag in the configuration, and the run goes on to x = 2.
  - title: Undone action
    language: ivy
    program: |
      type n = {zero, one, two}
      individual x : n
      action try = {
        x := one;
        require false;
        x := two
      }
      x := zero;
      call try;
      assert x = zero
    commentary: FAILS-PRE takes the whole action back, so x was never 1.
commentary: >
  Failure can be the absence of a step, a second kind of result, a part of the state, or a
  rollback. Only the second can be handled inside the language, and only the last restores the store.
