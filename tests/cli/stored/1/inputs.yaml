version: 1
inputs:
  - entry: "f/1"
    args: ["a"]
