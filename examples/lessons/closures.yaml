version: 1
title: Closures and static scope
question: >
  A function mentions x, and x is bound again before the call. Which x does the function see?
panels:
  - title: Substitution
    language: aneris
    program: |
      let x = 5 in
      let get = fun u -> x in
      let x = 10 in
      get ()
    expect: {value: "5"}
    commentary: The first BETA-STEP writes 5 into the body of get. No x is left to be captured.
  - title: Closure environment
    language: corerl
    program: |
      let X = 5 in
      let Get = fun () -> X in
      let X = 10 in
      apply Get ()
    expect: {value: "5"}
    commentary: Rule 3.4 packs the binding of X into the closure, and rule 3.9 runs the body with it.
  - title: Captured values
    language: strata
    program: |
      program Core;
      procedure main(out r : int) {
        var x : int := 5;
        function get() : int { x }
        x := 10;
        r := get();
      };
    expect: {value: "r = 5"}
    commentary: Here x is assigned, not bound again, and still the function keeps the old value.
  - title: No closures
    language: ivy
    program: |
      individual x : bool
      individual r : bool
      action get = { r := x }
      x := true;
      x := false;
      call get;
      assert r = false
    commentary: An action captures nothing. It reads the store when it is called.
commentary: >
  Three mechanisms give one answer: substituting early, carrying an environment, and copying values
  at the declaration. Ivy's actions are not values, so there the name means the cell and the latest
  assignment wins.
