version: 1
title: Equality
question: >
  Two functions behave alike and are written twice. Are they equal?
panels:
  - title: The same text
    language: aneris
    program: |
      ((fun x -> x) = (fun x -> x),
       (fun x -> x) = (fun y -> y))
    expect: {value: "(true, false)"}
    commentary: Values are terms, and = compares them as written, down to the names of variables.
  - title: The same origin
    language: corerl
    program: |
      let F = fun (X) -> X in
      let G = fun (X) -> X in
      {call 'erlang':'=:='(F, F),
       call 'erlang':'=:='(F, G)}
    expect: {value: "{true,false}"}
    commentary: Closures are equal if they come from one place in the code and captured equal values.
  - title: The same up to renaming
    language: strata
    program: |
      program Core;
      procedure main(out same : bool) {
        same := (fun x : int => x)
             == (fun y : int => y);
      };
    expect: {value: same = true}
    commentary: Lambda's terms are locally nameless, so the two are one term.
commentary: >
  Whether two functions agree on every argument cannot be decided, so each language settles for
  something that implies it. None of the three answers "true" for functions that differ.
