# Files as release 0.1.0 wrote or read them. Every later release must pass this, so change none.
version: 1
title: Format 1
tests:
  - title: A witness of messages
    file: counter.aneris
    options: {replay: counter.json}
    expect: {status: failed, message: "assert (increment 1 = 1)"}
  - title: A witness of threads and rand
    file: race.aneris
    options: {replay: race.json}
    expect: {status: failed, message: "seen <> 12"}
  - title: A witness of values
    file: guess.core.st
    options: {replay: guess.json}
    expect: {status: failed, value: r = 7}
  - title: A witness of actions
    file: double_vote.ivy
    options: {replay: double_vote.json}
    expect: {status: failed, message: "false after elect(candidate2, quorum1)"}
  - title: The inputs of equiv
    command: equiv
    file: [old.core, new.core]
    options: {inputs: inputs.yaml}
    expect: {status: failed}
  - command: equiv
    file: [new.core, new.core]
    expect: {evidence: proved}
  - command: verify
    file: guess.core.st
    expect: {status: failed, obligations: {unlucky: fail, "line:7": fail}}
  - command: explore
    language: aneris
    program: rand 2
    expect: {outcomes: [1, 0]}
  - language: corerl
    program: do call 'io':'put_chars'("hi") call 'erlang':'throw'('up')
    expect: {output: hi, exception: {class: throw, reason: up}}
  - language: aneris
    program: let rec f x = f x in f 0
    options: {fuel: 100}
    expect: {status: inconclusive, reason: limit}
