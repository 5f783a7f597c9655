"""How time grows when the input grows tenfold. About ten times is what each of these needs."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from measure import print_header, print_row, semlab, show_time

# Old and new bodies of a function. These are proved the same, on three paths.
PROVABLE = (
    """case X of N when call 'erlang':'is_integer'(N) -> case call 'erlang':'>'(N, #) of
    'true' when 'true' -> call 'erlang':'*'(N, 2) _F when 'true' -> # end
    _O when 'true' -> 0 end""",
    """case X of N when call 'erlang':'is_integer'(N) -> case call 'erlang':'=<'(N, #) of
    'true' when 'true' -> # _F when 'true' -> call 'erlang':'+'(N, N) end
    _O when 'true' -> 0 end""")
# The new one gains an accumulator, so these are only tested.
TESTABLE = (
    """letrec 'go'/1 = fun (L) -> case L of
    [_H | T] when 'true' -> call 'erlang':'+'(1, apply 'go'/1(T)) _E when 'true' -> # end
    in apply 'go'/1(X)""",
    """letrec 'go'/2 = fun (L, A) -> case L of
    [_H | T] when 'true' -> apply 'go'/2(T, call 'erlang':'+'(A, 1)) _E when 'true' -> A end
    in apply 'go'/2(X, #)""")


@dataclass(frozen=True)
class Family:
    name: str
    size: int
    command: str
    file: str
    program: Callable[[int], str | tuple[str, str]]
    status: str = "ok"


def lines(count: int, template: str) -> str:
    return "".join(template.replace("#", str(index)) + "\n" for index in range(count))


def core_module(functions: int, body: str = "{X, #}") -> str:
    exports = ", ".join(f"'f{index}'/1" for index in range(functions))
    bodies = lines(functions, "'f#'/1 = fun (X) -> " + body)
    return f"module 'm' [{exports}] attributes []\n{bodies}end"


def refactored_pair(functions: int, bodies: tuple[str, str] = PROVABLE) -> tuple[str, str]:
    return core_module(functions, bodies[0]), core_module(functions, bodies[1])


def core_loop(rounds: int, start: str, step: str, finish: str) -> str:
    return f"""letrec 'go'/2 = fun (N, A) -> case N of
        0 when 'true' -> call 'erlang':'{finish}'(A)
        M when 'true' -> apply 'go'/2(call 'erlang':'-'(M, 1), {step}) end
        in apply 'go'/2({rounds}, {start})"""


def core_sum(depth: int) -> str:
    return f"""letrec 'f'/1 = fun (N) -> case N of
        0 when 'true' -> 0
        M when 'true' -> call 'erlang':'+'(1, apply 'f'/1(call 'erlang':'-'(M, 1))) end
        in apply 'f'/1({depth})"""


def strata_branches(count: int, claim: str = "r >= 0",
                    branch: str = "if * { r := r + 1; } else { r := r + 2; }") -> str:
    return (f"program Core; procedure main(x : int, out r : int) {{ r := 0;\n"
            f"{lines(count, branch)}assert {claim}; }};")


def ivy_isolates(count: int) -> str:
    return "#lang ivy1.7\ntype t\n" + lines(count, """isolate set# = { action add(x:t)
        specification { relation has(X:t) after init { has(X) := false }
                        after add { has(x) := true } }
        implementation { relation held(X:t) after init { held(X) := false }
                         implement add { held(x) := true } invariant held(X) <-> has(X) } }
        export set#.add""")


def aneris_sum(depth: int) -> str:
    return f"let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f {depth}"


FAMILIES = [
    Family("source length, AnerisLang", 2000, "check", "p.ml",
           lambda n: lines(n, "let f# x = if x < # then x + 1 else x")),
    Family("source length, Core Erlang", 2000, "check", "m.core", core_module),
    Family("source length, Strata", 500, "check", "p.core.st", lambda n: "program Core;\n" + lines(
        n, "procedure p#(x : int, out r : int) { r := x + #; };")),
    Family("source length, Ivy", 500, "check", "p.ivy", lambda n: "#lang ivy1.7\ntype t\n" + lines(
        n, "relation r#(X:t)\nexport action a#(x:t) = { r#(x) := true }")),
    Family("list size, Core Erlang", 500_000, "run", "p.core",
           lambda n: core_loop(n, "[]", "[M | A]", "length")),
    Family("map size, Core Erlang", 50_000, "run", "p.core",
           lambda n: core_loop(n, "~{}~", "~{M => M | A}~", "map_size")),
    Family("recursion depth, AnerisLang", 500_000, "run", "p.aneris", aneris_sum),
    Family("recursion depth, Core Erlang", 500_000, "run", "p.core", core_sum),
    Family("trace length, AnerisLang", 1000, "trace", "p.aneris",
           lambda n: f"let rec f n = if n = 0 then 0 else f (n - 1) in f {n}"),
    Family("trace length, Core Erlang", 300, "trace", "p.core",
           lambda n: core_loop(n, "0", "A", "abs")),
    Family("effects in sequence, AnerisLang `explore`", 1000, "explore", "p.aneris",
           lambda n: "let r = ref 0 in\n" + lines(n, "r <- #; rand 1;") + "!r"),
    Family("sequential branches, Strata `verify`", 1000, "verify", "p.core.st", strata_branches),
    Family("the same, where one path fails", 1000, "verify", "p.core.st",
           lambda n: strata_branches(n, f"r < {2 * n}"), "failed"),
    Family("the same, where the guards exclude each other", 1000, "verify", "p.core.st",
           lambda n: strata_branches(n, "r == 0 || r == x", "if (x == #) { r := r + #; }")),
    Family("isolates, Ivy `verify`", 100, "verify", "p.ivy", ivy_isolates),
    Family("exported functions, `equiv`, proved", 10, "equiv", "m.core", refactored_pair),
    Family("exported functions, `equiv`, tested", 10, "equiv", "m.core",
           lambda n: refactored_pair(n, TESTABLE)),
]


def seconds_at(family: Family, size: int, scratch: Path) -> float:
    program = family.program(size)
    operands = []
    for version, text in enumerate([program] if isinstance(program, str) else program):
        operands.append(scratch / f"v{version}_{family.file}")
        operands[-1].write_text(text)
    return semlab(family.command, *operands, repeats=2, status=family.status).seconds


def growth(scratch: Path) -> None:
    print_header("growth in", "size", "time", "at ten times the size", "factor")
    for family in FAMILIES:
        small, large = (seconds_at(family, family.size * scale, scratch) for scale in (1, 10))
        print_row(family.name, f"{family.size:,}", show_time(small), show_time(large),
                  f"{large / small:.1f}")
