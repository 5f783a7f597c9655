"""Measures semlab beside its peers, checks the answers, and prints Markdown tables."""

import argparse
import sys
import tempfile
from pathlib import Path

import peers
from growth import growth
from measure import BENCH, WrongAnswer
from refusals import refusals
from threads import threads

BESIDE_PEERS = {
    "erlang": peers.erlang,
    "start": peers.start,
    "aneris": peers.aneris,
    "two-phase": peers.two_phase,
    "lock-service": peers.lock_service,
}
PARTS = [*BESIDE_PEERS, "verify", "growth", "refusals", "threads"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="parts to run")
    parser.add_argument("--models", nargs="+", type=Path, metavar="FILE.ivy",
                        default=sorted((BENCH.parent / "examples" / "ivy").glob("*.ivy")),
                        help="the models to verify (default: the examples)")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        compared = [part for name, part in BESIDE_PEERS.items() if name in options.only]
        if compared:
            peers.header()
        for part in compared:
            part(Path(scratch))
        if "verify" in options.only:
            peers.verify(options.models)
        if "growth" in options.only:
            growth(Path(scratch))
        if "refusals" in options.only:
            refusals(Path(scratch))
        if "threads" in options.only:
            threads(Path(scratch))


if __name__ == "__main__":
    try:
        main()
    except WrongAnswer as wrong:
        sys.exit(f"wrong answer: {wrong}")
