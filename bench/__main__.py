"""Runs Greenberth, HiGHS, CP-SAT and pymoo side by side, and writes the figures into docs/.

Every figure is stored in bench/figures.json as it is measured. A part that is not run keeps its
stored figures, so the peers need measuring only once on a machine.
"""

import argparse
import json
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from bench import peers, publish
from bench.case import CASES, ROOT, Case, with_best_known
from bench.ours import Greenberth
from bench.reference.model import Json, read_json

FIGURES = ROOT / "bench" / "figures.json"
SCALING = ["choice-200-5-1", "choice-2000-5-1", "pathway-200-8-1", "pathway-2000-8-1"]
PEER_PARTS = ["highs", "highs-on-file", "cpsat", "pymoo"]
OUR_PARTS = ["longer", "default", "curve", "scaling"]
PEER_TIME = 20  # HiGHS and CP-SAT get this many times the default run's time on a case

Measures = dict[str, Callable[[], Json]]  # by the name of the case


def parts(ours: Greenberth, bundled: list[Case], further: list[Case]) -> dict[str, Measures]:
    def on(cases: list[Case], measure: Callable[[Case], Json]) -> Measures:
        return {case.name: partial(measure, case) for case in cases}

    return {
        "highs": on(bundled, lambda case: peers.highs(case, seconds_for_peer(case))),
        "cpsat": on(bundled, lambda case: peers.cpsat(case, seconds_for_peer(case))),
        "highs-on-file": on(bundled, peers.highs_on_file),
        "pymoo": on(bundled, peers.pymoo),
        "default": on(bundled, ours.default),
        "longer": on(bundled + further, ours.longer),
        "curve": on([case for case in bundled if case.name in publish.CHARTED], ours.curve),
        "scaling": {name: partial(ours.scaling, name) for name in SCALING},
    }


def seconds_for_peer(case: Case) -> float:
    return PEER_TIME * float(read_json(FIGURES)[f"default {case.name}"]["seconds"])


def store(part: str, case: str, measured: Json) -> None:
    """Adds one measurement to the file, to seven significant digits."""
    figures = read_json(FIGURES) if FIGURES.exists() else {}
    rounded = json.loads(json.dumps(measured), parse_float=lambda text: float(f"{float(text):.7g}"))
    figures[f"{part} {case}"] = rounded
    print(part, case, json.dumps(rounded), flush=True)
    lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in sorted(figures.items())]
    FIGURES.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def build() -> Path:
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    return ROOT / "target" / "release" / "greenberth"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    add = parser.add_argument
    add("further", nargs="*", type=Path, help="more cases or folders, with .best.json files")
    add("--parts", nargs="*", choices=OUR_PARTS + PEER_PARTS, help="run only these")
    add("--only", nargs="+", metavar="CASE", help="run only the cases with these names")
    add("--reuse-peers", action="store_true", help="keep the figures stored for the peers")
    add("--program", type=Path, help="the command line to measure; without it, one is built")
    return parser.parse_args()


def main() -> None:
    args = arguments()
    asked = OUR_PARTS + PEER_PARTS if args.parts is None else args.parts
    chosen = [part for part in asked if not (args.reuse_peers and part in PEER_PARTS)]
    program = args.program or (build() if set(chosen) & set(OUR_PARTS) else Path())
    measures = parts(Greenberth(program), with_best_known([CASES]), with_best_known(args.further))
    for part in chosen:
        for case, measure in measures[part].items():
            if (args.only is None or case in args.only) and (measured := measure()):
                store(part, case, measured)
    publish.write(read_json(FIGURES))


if __name__ == "__main__":
    main()
