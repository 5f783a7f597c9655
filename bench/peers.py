"""The same work in semlab and in the tool that its users would otherwise reach for."""

from __future__ import annotations

import re
import shutil
import statistics
from pathlib import Path

from measure import (BENCH, REPEATS, Measurement, WrongAnswer, best, prepare, print_header,
                     print_row, semlab, show_time)

LOCK_SERVICE_STATES = 6_554_439

SMALL_PROGRAMS = {
    "aneris": "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 5",
    "corerl": "let X = 5 in call 'erlang':'*'(X, X)",
    "strata": "program Core; procedure main(out r : int) { r := 5 * 5; };",
    "ivy": "type t 2 relation r(X:t) for x in t { r(x) := true }; assert r(t1)",
}


def header() -> None:
    print_header("work", "semlab", "peer", "time ÷ peer's", "semlab, MiB", "peer, MiB")


def compare(work: str, ours: Measurement, peer: Measurement) -> float:
    ratio = ours.seconds / peer.seconds
    print_row(work, show_time(ours.seconds), show_time(peer.seconds), f"{ratio:.3g}",
              f"{ours.mebibytes:.0f}", f"{peer.mebibytes:.0f}")
    return ratio


def on_the_beam(module: str, scratch: Path) -> Measurement:
    """The time is timer:tc's, so it leaves out starting the BEAM. semlab's includes its start."""
    call = f'{{T, V}} = timer:tc({module}, main, []), io:format("~w ~w", [T, V]), halt().'
    runs = []
    for _ in range(REPEATS):
        run = best(["erl", "-noshell", "-eval", call], scratch, repeats=1)
        microseconds, value = run.output.split(" ", 1)
        runs.append(Measurement(int(microseconds) / 1e6, run.mebibytes, value))
    return min(runs, key=lambda run: run.seconds)


def erlang(scratch: Path) -> None:
    ratios = []
    for source in sorted((BENCH / "corerl").glob("*.erl")):
        prepare(["erlc", source], scratch)
        prepare(["erlc", "+to_core", source], scratch)
        beam = on_the_beam(source.stem, scratch)
        ours = semlab("run", scratch / f"{source.stem}.core", value=beam.output)
        ratios.append(compare(f"Core Erlang `{source.stem}`; the BEAM's JIT", ours, beam))
    mean = statistics.geometric_mean(ratios)
    print_row("Core Erlang, geometric mean", "", "", f"{mean:.3g}", "", "")


def start(scratch: Path) -> None:
    erl = best(["erl", "-noshell", "-eval", "halt()."], scratch, repeats=10)
    for language, program in SMALL_PROGRAMS.items():
        ours = semlab("run", "--lang", language, "-e", program, repeats=10)
        compare(f"first answer, `{language}`; `erl -noshell` starting", ours, erl)
    call = "call 'lists':'sum'(call 'lists':'seq'(1, 10))"
    ours = semlab("run", "--lang", "corerl", "-e", call, repeats=10, value="55")
    compare("first call into `lists`, cache warm; the same", ours, erl)


def aneris(scratch: Path) -> None:
    for name in ("fib", "sort"):
        shutil.copy(BENCH / "aneris" / f"{name}.ml", scratch)
        prepare(["ocamlc", "-rectypes", "-o", name, f"{name}.ml"], scratch)
        ocaml = best([scratch / name], repeats=5)
        ours = semlab("run", f"aneris/{name}.aneris", repeats=5, value=ocaml.output.strip())
        compare(f"AnerisLang `{name}`; OCaml bytecode", ours, ocaml)


def spin(model: str, sizes: list[str], flags: list[str], options: list[str],
         scratch: Path) -> Measurement:
    """Spin's search alone, without generating and compiling the verifier."""
    prepare(["spin", *sizes, "-a", BENCH / model], scratch)
    compiler = ["gcc", "-w", "-O2", "-DSAFETY", "-DMEMLIM=6000", *flags]
    prepare([*compiler, "-o", "pan", "pan.c"], scratch)
    run = best(["./pan", *options], scratch, repeats=1)
    if "errors: 0" not in run.output or "Search not completed" in run.output:
        raise WrongAnswer(f"Spin did not finish {model} without errors:\n{run.output}")
    return run


def two_phase(scratch: Path) -> None:
    peer = spin("aneris/two_phase.pml", ["-DN=10"], [], [], scratch)
    ours = semlab("explore", "aneris/two_phase_10.aneris", repeats=1,
                  outcomes=['"abort"', '"commit"'])
    compare("`explore two_phase_10.aneris`; Spin", ours, peer)


def lock_service(scratch: Path) -> None:
    peer = spin("ivy/lock_service.pml", ["-DNC=10", "-DNL=2"], ["-DNOREDUCE", "-DBFS"], ["-w24"],
                scratch)
    if not re.search(rf"\b{LOCK_SERVICE_STATES} states, stored", peer.output):
        raise WrongAnswer(f"Spin counted other states:\n{peer.output}")
    search = ["explore", "ivy/lock_service.ivy", "--size", "client=10", "--size", "lock=2"]
    full = semlab(*search, "--no-reduction", repeats=1, states=LOCK_SERVICE_STATES)
    compare("Ivy lock service, `--no-reduction`; Spin, breadth first", full, peer)
    compare("the same with symmetry; itself without", semlab(*search), full)


def verify(models: list[Path]) -> None:
    """ivy_check is not a Debian package, so this has no peer in the run."""
    runs = {model: semlab("verify", model.resolve(), repeats=1, status=None) for model in models}
    times = sorted((run.seconds, model.name) for model, run in runs.items())
    decided = sum(run.report["status"] in ("ok", "failed") for run in runs.values())
    print(f"\n`verify` on {len(times)} Ivy models, {decided} with a verdict: median "
          f"{show_time(statistics.median(seconds for seconds, _ in times))}, "
          f"slowest {show_time(times[-1][0])} ({times[-1][1]})")
