version: 1
title: The paper's closure environment and OTP's closures
question: >
  In Figure 5 a recursive closure holds only its name, and finds its environment in Δ. What if it is
  called after its letrec has ended?
panels:
  - title: OTP
    language: corerl
    program: &escaping |
      let Get =
        let Secret = 7 in
        letrec 'get'/0 = fun () -> Secret
        in 'get'/0
      in apply Get ()
    expect: {value: "7"}
    commentary: The closure keeps the environment of its definition.
  - title: Figure 5
    language: corerl
    variant: paper
    program: *escaping
    expect: {status: failed, message: Secret}
    commentary: >
      Δ is passed to premises and never handed back. Outside the letrec it has no entry for 'get'/0,
      so the body runs in the empty environment.
commentary: >
  Δ avoids an environment that would have to contain itself, but makes a closure's meaning depend on
  where it is called. The two agree as long as a function stays inside its letrec and no inner letrec
  reuses its name.
