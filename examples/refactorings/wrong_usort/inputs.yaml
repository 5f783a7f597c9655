# semlab equiv old.erl new.erl --inputs inputs.yaml
version: 1
inputs:
  - entry: distinct/1
    args: ["[]"]
  - entry: distinct/1
    args: ["[20, 21.5, 20.0]"]
