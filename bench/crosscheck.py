"""Checks the command line against the reference programs, on given and on new small cases.

Every plan must pass `reference.model`, and one that has an order must be what `reference.decoder`
makes of it. With --lp, HiGHS must find the same optimum in our LP file as in `reference.milp`.
"""

import argparse
import math
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import highspy

from bench.case import Case
from bench.ours import Greenberth, generated
from bench.reference.decoder import decode
from bench.reference.milp import Program
from bench.reference.model import evaluate, faults

KINDS = ["paper", "choice", "full"]
METHODS = ["auto", "weight-sets", "nsga2", "all-orders"]
ALL_ORDERS_PROJECTS = 8
DECODED_PLANS = 10  # the reference decoder is slow on long orders
HIGHS_GAP = 1e-4  # the relative gap at which HiGHS stops


def small_cases(count: int, folder: Path) -> Iterator[Case]:
    for seed in range(count):
        yield generated(f"{KINDS[seed % 3]}-{3 + seed % 5}-{3 + seed % 4}-{seed}", folder)


def solve_faults(ours: Greenberth, case: Case, method: str) -> Iterator[str]:
    if method == "all-orders" and case.size > ALL_ORDERS_PROJECTS:
        return
    s, generations = case.scenario, 30 if case.size <= 60 else 3
    flags = ("--method", method, "--generations", generations, "--threads", 1)
    result = ours.solve(case.path, *flags).result
    yield from faults(s, result)
    for plan in [plan for plan in result["plans"] if "order" in plan][-DECODED_PLANS:]:
        cost, co2, _ = evaluate(s, decode(s, plan["order"]))
        cost_scale, co2_scale = s.scales()
        if (
            abs(cost - plan["cost"]) > 1e-7 * cost_scale
            or abs(co2 - plan["co2"]) > 1e-7 * co2_scale
        ):
            yield f"the order {plan['order']} decodes to ({cost}, {co2})"


def lp_optimum(ours: Greenberth, case: Case, flag: str, folder: Path) -> float | None:
    """What HiGHS reaches in the file that `convert --to lp` writes, or None if it is infeasible."""
    file = folder / "model.lp"
    file.write_bytes(subprocess.check_output([ours.program, "convert", case.path, "--to=lp", flag]))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    if highs.readModel(str(file)) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read the LP file of {case.name}")
    highs.run()
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(highs.getInfo().objective_function_value) if solved else None


def expected_optima(case: Case) -> Iterator[tuple[str, float | None]]:
    """Flags for `convert`, each with its optimum: the proven ones on file, or else new ones."""
    if case.path.with_suffix(".best.json").exists():
        proven = (point for point in case.best["points"] if point["proven"])
        yield from ((f"--cost-cap={point['cap']}", point["co2"]) for point in proven)
        return
    s, weight = case.scenario, 0.6
    program = Program(s, seconds=60)
    plan = program.best(weight)
    yield f"--weight={weight}", 1e6 * s.score(weight, plan["cost"], plan["co2"]) if plan else None
    cap = 0.4 * s.scales()[0]
    plan = program.best(1, cap)
    yield f"--cost-cap={cap}", plan["co2"] if plan else None


def lp_faults(ours: Greenberth, case: Case, folder: Path) -> Iterator[str]:
    for flag, expected in expected_optima(case):
        found = lp_optimum(ours, case, flag, folder)
        if found is None or expected is None:
            agree = found == expected
        else:
            agree = math.isclose(found, expected, rel_tol=HIGHS_GAP, abs_tol=1e-3)
        if not agree:
            yield f"with {flag} the optimum is {found}, not {expected}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.crosscheck", description=__doc__)
    parser.add_argument("program", type=Path, help="the command line to check")
    parser.add_argument("cases", nargs="*", type=Path, help="scenario files")
    parser.add_argument("--new", type=int, default=0, metavar="N", help="generate N small cases")
    parser.add_argument("--methods", nargs="*", choices=METHODS, default=METHODS)
    parser.add_argument("--lp", action="store_true", help="also solve the LP files")
    args = parser.parse_args()
    ours, wrong = Greenberth(args.program), []
    with TemporaryDirectory() as name:
        folder = Path(name)
        cases = [Case(path) for path in args.cases if not path.name.endswith(".best.json")]
        cases += small_cases(args.new, folder)
        for case in cases:
            checks = {method: solve_faults(ours, case, method) for method in args.methods}
            if args.lp:
                checks["lp"] = lp_faults(ours, case, folder)
            wrong += [
                f"{case.name}, {by}: {fault}" for by, found in checks.items() for fault in found
            ]
    print(*wrong[:50], f"{len(cases)} cases, {len(wrong)} faults", sep="\n")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
