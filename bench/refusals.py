"""How soon input past a limit is refused, with default options under a 4 GiB address space."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from measure import SEMLAB, Measurement, WrongAnswer, once, print_header, print_row, show_time

ADDRESS_SPACE = 4 << 30
MILLION = 1_000_000


@dataclass(frozen=True)
class Excess:
    name: str
    file: str
    text: str
    commands: str
    options: tuple[str, ...] = ()


def nested(opening: str, inner: str, closing: str) -> str:
    return opening * MILLION + inner + closing * MILLION


def strata(body: str) -> str:
    return f"program Core; procedure main() {{ {body} }};"


def alias_bomb() -> str:
    levels = (f"k{n + 1}: &k{n + 1} [*k{n}, *k{n}]\n" for n in range(60))
    return "k0: &k0 [x, x]\n" + "".join(levels)


BRACKETS = "a million nested brackets"
RECURSION = "endless recursion"
DOUBLING = "a string that doubles"
RUNS = "run trace explore"

EXCESSES = [
    Excess(f"{BRACKETS}, AnerisLang", "p.aneris", nested("(", "1", ")"), f"check {RUNS}"),
    Excess(f"{BRACKETS}, Core Erlang", "p.core", nested("{", "1", "}"), "check run trace"),
    Excess(f"{BRACKETS}, Strata", "p.core.st", strata(f"assert {nested('(', 'true', ')')};"),
           f"check {RUNS} verify"),
    Excess(f"{BRACKETS}, Ivy", "p.ivy", f"#lang ivy1.7\ninvariant {nested('(', 'true', ')')}",
           f"check {RUNS} verify"),
    Excess(f"{RECURSION}, AnerisLang", "p.aneris", "let rec f x = 1 + f x in f 0", RUNS),
    Excess(f"{RECURSION}, Core Erlang", "p.core",
           "letrec 'f'/0 = fun () -> {apply 'f'/0()} in apply 'f'/0()", "run trace"),
    Excess(f"{RECURSION}, Strata", "p.core.st", strata("call main();"), RUNS),
    Excess(f"{DOUBLING}, AnerisLang", "p.aneris", 'let rec f s = f (s ++ s) in f "x"', RUNS),
    Excess(f"{DOUBLING}, Core Erlang", "p.core",
           "letrec 'f'/1 = fun (S) -> apply 'f'/1(call 'erlang':'list_to_binary'([S, S])) "
           "in apply 'f'/1([120])", "run trace"),
    Excess(f"{DOUBLING}, Strata", "p.core.st",
           strata('var s : string := "x"; while (true) { s := str.concat(s, s); }'), RUNS),
    Excess("`1 << 1000000000000`, AnerisLang", "p.aneris", "1 << 1000000000000", RUNS),
    Excess("a type of a billion elements, Ivy", "p.ivy",
           "#lang ivy1.7\ntype t\nrelation r(X:t)\ninvariant r(X) | ~r(X)", RUNS,
           ("--size", "t=1000000000")),
    Excess("a YAML alias bomb", "s.yaml", alias_bomb(), "test compare"),
]


def refusal(excess: Excess, command: str, scratch: Path) -> Measurement:
    run = once(["prlimit", f"--as={ADDRESS_SPACE}", SEMLAB, command, excess.file, *excess.options,
                "--format", "json"], scratch)
    if run.report["status"] != "rejected" and run.report.get("reason") != "limit":
        raise WrongAnswer(f"{command} on {excess.name} is no refusal: {run.output[:300]}")
    return run


def refusals(scratch: Path) -> None:
    print_header("input", "slowest command", "time", "MiB")
    for excess in EXCESSES:
        (scratch / excess.file).write_text(excess.text)
        runs = {command: refusal(excess, command, scratch) for command in excess.commands.split()}
        command, run = max(runs.items(), key=lambda item: item[1].seconds)
        print_row(excess.name, f"`{command}`", show_time(run.seconds), f"{run.mebibytes:.0f}")
