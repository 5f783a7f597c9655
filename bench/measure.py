"""Timing a command, and checking what it answered."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

BENCH = Path(__file__).resolve().parent
SEMLAB = os.environ.get("SEMLAB", str(BENCH.parent / "build" / "semlab"))
REPEATS = 3

Word = str | Path


class WrongAnswer(Exception):
    """A time means nothing if the work was not done."""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    mebibytes: float
    output: str

    @property
    def report(self) -> dict[str, Any]:
        report: dict[str, Any] = json.loads(self.output)
        return report


def once(command: Sequence[Word], folder: Path) -> Measurement:
    # A child of Python starts with Python's resident size, so GNU time reads the peak instead.
    with tempfile.NamedTemporaryFile("r") as usage:
        timed = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={usage.name}", *command]
        start = time.perf_counter()
        done = subprocess.run(timed, cwd=folder, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
        return Measurement(seconds, int(usage.read()) / 1024, done.stdout)


def best(command: Sequence[Word], folder: Path = BENCH, repeats: int = REPEATS) -> Measurement:
    """The quickest of a few runs: noise only ever adds time."""
    return min((once(command, folder) for _ in range(repeats)), key=lambda run: run.seconds)


def semlab(*words: Word, repeats: int = REPEATS, **expected: object) -> Measurement:
    """Measures semlab, whose report must have the expected keys; the status defaults to ok."""
    limits = ["--timeout", "600", "--memory", "8192"]
    run = best([SEMLAB, *words, *limits, "--format", "json"], repeats=repeats)
    expected.setdefault("status", "ok")
    for key, value in expected.items():
        if value is not None and run.report.get(key) != value:
            command = " ".join(map(str, words))
            raise WrongAnswer(f"semlab {command}: {key} is not {value!r}: {run.output[:300]}")
    return run


def prepare(command: Sequence[Word], folder: Path) -> None:
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*("---" for _ in cells))


def show_time(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.2f} s"
