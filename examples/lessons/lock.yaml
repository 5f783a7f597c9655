version: 1
title: One lock, as a program and as a model
question: >
  A lock is taken by testing that it is free and then setting it. Is that enough for two users?
panels:
  - title: Test, then set
    language: aneris
    command: explore
    program: |
      let held = ref false in
      let inside = ref false in
      let enter u =
        if !held then () else (
          held <- true;
          assert (CAS inside false true)) in
      fork { enter () };
      enter ()
    expect: {status: failed}
    commentary: A load and a store are two steps, and the other thread fits between them.
  - title: Test and set in one step
    language: aneris
    command: explore
    program: |
      let held = ref false in
      let inside = ref false in
      let enter u =
        if CAS held false true
        then assert (CAS inside false true)
        else () in
      fork { enter () };
      enter ()
    expect: {outcomes: ["()"]}
    commentary: Safe under every schedule of these two threads.
  - title: Two actions
    language: ivy
    command: explore
    program: |
      #lang ivy1.7
      type user
      relation saw_free(U:user)
      relation inside(U:user)
      after init {
        saw_free(U) := false;
        inside(U) := false
      }
      export action test(u:user) = {
        require ~inside(U);
        saw_free(u) := true
      }
      export action set(u:user) = {
        require saw_free(u);
        inside(u) := true
      }
      invariant inside(U) & inside(V)
        -> U = V
    expect: {status: failed}
    commentary: The race must be written out, as two actions with a state between them.
  - title: One action
    language: ivy
    command: verify
    program: |
      #lang ivy1.7
      type user
      relation inside(U:user)
      after init { inside(U) := false }
      export action enter(u:user) = {
        require ~inside(U);
        inside(u) := true
      }
      invariant [exclusion]
        inside(U) & inside(V) -> U = V
    expect: {obligations: {exclusion: pass}}
    commentary: Proved for any number of users.
commentary: >
  In AnerisLang the semantics says what is atomic. In Ivy the author does: an action is one step,
  however much it does. The last model is a true picture of the second program, and a false one of
  the first.
