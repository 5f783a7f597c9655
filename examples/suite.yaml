# semlab test examples/suite.yaml
version: 1
title: Examples
tests:
  - title: An unguarded counter can lose an update
    file: aneris/race.aneris
    command: explore
    expect: {outcomes: ["1", "2"]}

  - title: A duplicated request is counted twice
    file: aneris/counter.aneris
    command: explore
    options: {duplicate: 1}
    expect: {status: failed, message: stuck}

  - title: Dividing by zero raises badarith
    language: corerl
    program: "call 'erlang':'div'(1, 0)"
    expect:
      exception: {class: error, reason: badarith}

  - title: Two dice that make ten are both high
    file: strata/dice.core.st
    command: verify
    expect:
      obligations: {both_high: pass}

  - title: Voting twice can elect two candidates
    file: ivy/double_vote.ivy
    command: verify
    expect:
      status: failed
      obligations: {one_winner: fail}
