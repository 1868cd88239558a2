"""Checks the command line against the reference programs, on given and on new small cases.

Every plan must pass `reference.model`, and one that has an order must be what `reference.decoder`
makes of it. With --highs, HiGHS solves `reference.milp` for a weight and under a cap. It must find
the same optimum in our LP file, and its plans must not beat a bound or an optimal front.

The new cases are the same on every run.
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
from bench.reference.model import Json, Scenario, evaluate, faults
from bench.reference.score import SLACK, height

KINDS = ["paper", "choice", "full", "pathway"]
METHODS = ["auto", "weight-sets", "nsga2", "all-orders"]
ALL_ORDERS_PROJECTS = 8
DECODED_PLANS = 10  # the reference decoder is slow on long orders
HIGHS_GAP = 1e-4  # the relative gap at which HiGHS stops


def small_cases(count: int, kinds: list[str], folder: Path) -> Iterator[Case]:
    for seed in range(count):
        kind = kinds[seed % len(kinds)]
        yield generated(
            f"{kind}-{3 + seed % 5 + (2 if kind == 'pathway' else 0)}-{3 + seed // 7 % 4}-{seed}",
            folder,
        )


def plan_faults(s: Scenario, result: Json) -> Iterator[str]:
    yield from faults(s, result)
    cost_scale, co2_scale = s.scales()
    for plan in [plan for plan in result["plans"] if "order" in plan][-DECODED_PLANS:]:
        cost, co2, _ = evaluate(s, decode(s, plan["order"]))
        if max(abs(cost - plan["cost"]) / cost_scale, abs(co2 - plan["co2"]) / co2_scale) > 1e-7:
            yield f"the order {plan['order']} decodes to ({cost}, {co2})"


def proof_faults(s: Scenario, result: Json, rival: Json) -> Iterator[str]:
    """What a result claims to have proved and a plan from HiGHS refutes."""
    cost_scale, co2_scale = s.scales()
    cap, co2 = rival["cost"] + SLACK * cost_scale, rival["co2"] - SLACK * co2_scale
    refuted = f"but HiGHS cuts {rival['co2']} t for {rival['cost']}"
    if result["outcome"] == "infeasible":
        yield f"it is called infeasible, {refuted}"
    if result.get("bound") and height(result["bound"], cap) < co2:
        yield f"the bound is {height(result['bound'], cap)} t, {refuted}"
    matches = (plan["cost"] <= cap and plan["co2"] >= co2 for plan in result["plans"])
    if result.get("optimal") and "thinned_from" not in result and not any(matches):
        yield f"the front is called optimal, {refuted}"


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


def optima(case: Case) -> Iterator[tuple[str, float | None, Json | None]]:
    """Flags for `convert`, each with its optimum and plan: the proved ones on file, or new ones."""
    if case.path.with_suffix(".best.json").exists():
        for point in (point for point in case.best["points"] if point["proven"]):
            yield f"--cost-cap={point['cap']}", point["co2"], point | {"cost": point["cap"]}
        return
    s, weight = case.scenario, 0.6
    program = Program(s, seconds=60)
    plan = program.best(weight)
    score = 1e6 * s.score(weight, plan["cost"], plan["co2"]) if plan else None
    yield f"--weight={weight}", score, plan
    cap = 0.4 * s.scales()[0]
    plan = program.best(1, cap)
    yield f"--cost-cap={cap}", plan["co2"] if plan else None, plan


def case_faults(
    ours: Greenberth, case: Case, methods: list[str], with_highs: bool, folder: Path
) -> Iterator[str]:
    results = {}
    for method in methods:
        if method != "all-orders" or case.size <= ALL_ORDERS_PROJECTS:
            flags = ("--generations", 30 if case.size <= 60 else 3, "--threads", 1)
            results[method] = ours.solve(case.path, "--method", method, *flags).result
            yield from (f"{method}: {f}" for f in plan_faults(case.scenario, results[method]))
    for flag, expected, plan in optima(case) if with_highs else ():
        found = lp_optimum(ours, case, flag, folder)
        if found is None or expected is None:
            agree = found == expected
        else:
            agree = math.isclose(found, expected, rel_tol=HIGHS_GAP, abs_tol=1e-3)
        if not agree:
            yield f"lp: with {flag} the optimum is {found}, not {expected}"
        for method, result in results.items() if plan else ():
            yield from (f"{method}: {f}" for f in proof_faults(case.scenario, result, plan or {}))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.crosscheck", description=__doc__)
    parser.add_argument("program", type=Path, help="the command line to check")
    parser.add_argument("cases", nargs="*", type=Path, help="scenario files")
    parser.add_argument("--new", type=int, default=0, metavar="N", help="generate N small cases")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS, help="of new cases")
    parser.add_argument("--methods", nargs="*", choices=METHODS, default=METHODS)
    parser.add_argument("--highs", action="store_true", help="also check LP files and proofs")
    args = parser.parse_args()
    ours, wrong = Greenberth(args.program), list[str]()
    with TemporaryDirectory() as name:
        folder = Path(name)
        cases = [Case(path) for path in args.cases if not path.name.endswith(".best.json")]
        cases += small_cases(args.new, args.kinds, folder)
        for case in cases:
            found = case_faults(ours, case, args.methods, args.highs, folder)
            wrong += [f"{case.name}, {fault}" for fault in found]
    print(*wrong[:50], f"{len(cases)} cases, {len(wrong)} faults", sep="\n")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
