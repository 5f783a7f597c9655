"""What the other cores add: each command with `--jobs 1`, and with all of them."""

from __future__ import annotations

import os
from pathlib import Path

from growth import lines, refactored_pair
from measure import Word, WrongAnswer, print_header, print_row, semlab, show_time


def strata_walk(steps: int) -> str:
    moves = lines(steps, "if * { x := x + 1; } else { if * { y := y + 1; } else { z := z + #; } }")
    return ("program Core; procedure main(out r : int) { var x : int := 0; var y : int := 0; "
            f"var z : int := 0;\n{moves}r := x; }};")


def strata_procedures(count: int) -> str:
    return "program Core;\n" + lines(count, """
        procedure p#(n : int, out r : int) spec { requires n >= 0; ensures r == # * n; } {
          var i : int := 0; r := 0;
          while (i < n) invariant i <= n && r == # * i { r := r + #; i := i + 1; } };""")


def ivy_actions(count: int) -> str:
    return "#lang ivy1.7\ntype t\n" + lines(count, """
        relation r#(X:t)
        after init { r#(X) := false }
        export action a#(x:t) = { require forall Y. ~r#(Y); r#(x) := true }
        invariant r#(X) & r#(Y) -> X = Y""")


def workloads(scratch: Path) -> dict[str, list[Word]]:
    def saved(name: str, text: str) -> Path:
        (scratch / name).write_text(text)
        return scratch / name

    old, new = refactored_pair(50)
    return {
        "`explore`, AnerisLang: `two_phase_10`": ["explore", "aneris/two_phase_10.aneris"],
        "`explore`, Strata: 36 three-way branches": [
            "explore", saved("walk.core.st", strata_walk(36))],
        "`explore`, Ivy: the lock service": [
            "explore", "ivy/lock_service.ivy", "--size", "client=10", "--size", "lock=2",
            "--no-reduction"],
        "`explore --samples 20000`: `two_phase_10`": [
            "explore", "aneris/two_phase_10.aneris", "--samples", "20000"],
        "`verify`, Strata: 2,000 loops": [
            "verify", saved("loops.core.st", strata_procedures(2000))],
        "`verify`, Ivy: 40 actions and invariants": ["verify", saved("many.ivy", ivy_actions(40))],
        "`equiv`: 50 functions": ["equiv", saved("old.core", old), saved("new.core", new)],
    }


def threads(scratch: Path) -> None:
    print_header("work", "one thread", f"{len(os.sched_getaffinity(0))} threads", "gain")
    for name, words in workloads(scratch).items():
        # Sampling that finds nothing has no verdict.
        status = "inconclusive" if "--samples" in words else "ok"
        alone = semlab(*words, "--jobs", "1", repeats=1, status=status)
        team = semlab(*words, repeats=1, status=status)
        if team.output != alone.output:
            raise WrongAnswer(f"{name}: the report depends on --jobs")
        print_row(name, show_time(alone.seconds), show_time(team.seconds),
                  f"{alone.seconds / team.seconds:.2f}")
