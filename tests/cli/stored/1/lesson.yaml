version: 1
title: Format 1
question: Does it open whole?
panels:
  - &first
    title: Inline
    language: corerl
    variant: paper
    command: trace
    program: let X = 1 in X
    expect: {value: 1}
    commentary: A note on a panel.
  - *first
  - file: guess.core.st
    options: {replay: guess.json}
    expect: {status: failed}
commentary: |
  A note on the lesson.
---
