"""Checks the answers of `greenberth explain` against HiGHS.

no-plan: on small generated cases with a budget, goal or target tightened, no "infeasible" may be
contradicted, nearly all that HiGHS proves must be proved, and every repair must give a plan.
forced: for each project that the recommended plan leaves out, the most CO2 with it forced in, at
no higher cost, must be what HiGHS finds.
"""

import argparse
import copy
import json
import math
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import highspy

from bench.reference import generate
from bench.reference.milp import Program
from bench.reference.model import TOLERANCE, Json, Scenario, faults

KINDS = ["paper", "choice", "full", "pathway"]
HIGHS_SECONDS = 20
HIGHS_GAP = 1e-4  # the relative gap at which HiGHS stops
SHARE_TO_PROVE = 0.95
STATUS_SET_BY = {"force_out": "excluded", "force_in": "required", "make_optional": "optional"}


def run(program: Path, command: str, raw: Json) -> Json:
    words = [str(program), command, "-", "--json", "--threads", "1"]
    done = subprocess.run(words, input=json.dumps(raw), capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{' '.join(words)} failed: {done.stderr}")
    result: Json = json.loads(done.stdout)
    return result


def highs(raw: Json, cap: float = math.inf) -> tuple[Json | None, bool]:
    """The greenest plan under the cap, and whether it is proved that there is none."""
    program = Program(Scenario(raw), HIGHS_SECONDS)
    plan = program.best(1, cap)
    return plan, program.highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible


def tightened(seed: int) -> Json:
    """A case of 4 to 10 projects, with a limit drawn in to about where the plans run out."""
    rng = random.Random(seed)
    raw = generate.scenario(KINDS[seed % len(KINDS)], rng.randint(4, 10), rng.randint(3, 5), seed)
    greenest, _ = highs(raw)
    limit = rng.choice(["budgets", "year", "goal", "year goal"]) if greenest else None
    if greenest and raw.get("baseline") and rng.random() < 0.7:
        year = raw["first_year"] + rng.randint(1, len(raw["annual_budget"]))
        raw["targets"] = [{"year": year, "cut": rng.randint(15, 70) / 100}]
        return raw
    if limit == "budgets":
        share = (
            rng.uniform(0.88, 1) if KINDS[seed % len(KINDS)] == "paper" else rng.uniform(0.2, 0.8)
        )
        raw["annual_budget"] = [round(amount * share) for amount in raw["annual_budget"]]
    elif limit == "year":
        raw["annual_budget"][rng.randrange(len(raw["annual_budget"]))] *= rng.choice([0, 0.25, 0.5])
    elif limit == "year goal":
        everything = sum(p["units"] * p.get("unit_co2", 0) for p in raw["projects"])
        raw["annual_co2_goal"] = [0, 0, round(everything * rng.uniform(0.3, 0.9))]
    if greenest and (limit == "goal" or (limit == "year" and KINDS[seed % len(KINDS)] != "paper")):
        raw["total_co2_goal"] = round(greenest["co2"] * rng.uniform(0.95, 1.05))
    return raw


def add_to_budgets(raw: Json, amounts: list[float]) -> None:
    """A total budget follows the years unless it is a tighter limit than they are."""
    budgets = raw["annual_budget"]
    if raw.get("total_budget", -1) >= sum(budgets) * (1 - TOLERANCE):
        raw["total_budget"] += sum(amounts)
    padded = budgets + [0] * (len(amounts) - len(budgets))
    raw["annual_budget"] = [budget + amount for budget, amount in zip(padded, amounts, strict=True)]


def change_target(raw: Json, fields: Json) -> None:
    """Gives the binding target of a year its new cut or its new year. A cut of 0 is no target."""
    for target in raw["targets"]:
        if target["year"] == fields["year"] and target.get("binding", True):
            target["cut"] = fields.get("cut", target["cut"])
            target["year"] = fields.get("to", target["year"])
    raw["targets"] = [target for target in raw["targets"] if target["cut"] > 0]


def plus(series: float | Json, amount: float) -> float | Json:
    if isinstance(series, dict):
        return {year: figure + amount for year, figure in series.items()}
    return series + amount


def make(raw: Json, edit: str | Json) -> None:
    """One edit, as docs/what-if.md describes it."""
    kind, fields = (edit, {}) if isinstance(edit, str) else next(iter(edit.items()))
    years = range(raw["first_year"], raw["first_year"] + len(raw["annual_budget"]))
    project: Json = next((p for p in raw["projects"] if p["id"] == fields.get("project")), {})
    match kind:
        case "force_out" | "force_in" | "make_optional":
            project["status"] = STATUS_SET_BY[kind]
        case "make_all_optional":
            for p in raw["projects"]:
                p["status"] = p.get("status", "optional").replace("required", "optional")
        case "any_time":
            for field in ("earliest_start", "latest_start", "latest_finish"):
                project.pop(field, None)
        case "add_to_year":
            add_to_budgets(raw, [fields["amount"] * (year == fields["year"]) for year in years])
        case "add_to_each_year":
            add_to_budgets(raw, [fields["amount"]] * len(years))
        case "add_to_total":
            raw["total_budget"] += fields["amount"]
        case "add_years":
            add_to_budgets(raw, [0] * len(years) + raw["annual_budget"][-1:] * fields["years"])
        case "carry_over":
            raw["carry_over"] = True
        case "total_goal":
            raw["total_co2_goal"] = fields["goal"]
        case "year_goal":
            raw["annual_co2_goal"][fields["year"] - years.start] = fields["goal"]
        case "lower_target" | "move_target":
            change_target(raw, fields)
        case "add_to_capacity":
            capacity = next(c for c in raw["capacities"] if c["id"] == fields["capacity"])
            capacity["amount"] = plus(capacity["amount"], fields["amount"])
        case _:
            sys.exit(f"unknown edit {edit}")


def edited(raw: Json, edits: list[str | Json]) -> Json:
    raw = copy.deepcopy(raw)
    for edit in edits:
        make(raw, edit)
    return raw


def no_plan_faults(program: Path, seeds: range, tally: Counter[str]) -> Iterator[str]:
    for seed in seeds:
        raw = tightened(seed)
        plan, is_infeasible = highs(raw)
        outcome = run(program, "solve", raw)["outcome"]
        tally.update({"cases": 1, "infeasible by HiGHS": int(is_infeasible)})
        tally["of those, proved"] += is_infeasible and outcome == "infeasible"
        tally["plans that were missed"] += bool(plan) and outcome == "none_found"
        if plan and outcome == "infeasible":
            yield f"seed {seed}: HiGHS has a plan"
        if outcome == "solved":
            continue
        repairs = run(program, "explain", raw)["repairs"]
        tally["repairs"] += len(repairs)
        if not repairs:
            yield f"seed {seed}: no repair is offered"
        for repair in repairs:
            repaired = edited(raw, repair["offer"]["edits"])
            result = run(program, "solve", repaired)
            if not result["plans"] or faults(Scenario(repaired), result):
                yield f"seed {seed}: {repair['title']} gives no plan"
    if tally["of those, proved"] < SHARE_TO_PROVE * tally["infeasible by HiGHS"]:
        yield f"under {SHARE_TO_PROVE:.0%} of the infeasible cases are proved"


def forced_faults(program: Path, cases: list[Path], tally: Counter[str]) -> Iterator[str]:
    for case in cases:
        raw = json.loads(case.read_text(encoding="utf-8"))
        told = run(program, "explain", raw)
        cap = told["plan"]["cost"] + TOLERANCE * Scenario(raw).scales()[0]
        for project in (p for p in told["projects"] if p["start"] is None):
            offer = project["answers"][0]["offer"]
            ours = offer["co2"] if offer and offer["cost"] <= cap else None
            plan, _ = highs(edited(raw, [{"force_in": {"project": project["id"]}}]), cap)
            tally.update({"projects left out": 1, "with no plan under the cap": int(not plan)})
            if plan is None or ours is None:
                agree = plan is None and ours is None
            else:
                agree = math.isclose(ours, plan["co2"], rel_tol=HIGHS_GAP)
            if not agree:
                yield f"{case.stem}, {project['id']}: {ours} t, and by HiGHS {plan and plan['co2']}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.explanations", description=__doc__)
    parser.add_argument("program", type=Path, help="the command line to check")
    checks = parser.add_subparsers(dest="check", required=True)
    no_plan = checks.add_parser("no-plan")
    no_plan.add_argument("--count", type=int, default=200, help="cases to generate")
    no_plan.add_argument("--first", type=int, default=0, help="the seed of the first")
    checks.add_parser("forced").add_argument("cases", nargs="+", type=Path)
    args, tally = parser.parse_args(), Counter[str]()
    if args.check == "forced":
        wrong = list(forced_faults(args.program, args.cases, tally))
    else:
        seeds = range(args.first, args.first + args.count)
        wrong = list(no_plan_faults(args.program, seeds, tally))
    print(*wrong, *(f"{what}: {count}" for what, count in tally.items()), sep="\n")
    print(f"faults: {len(wrong)}")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
