"""Checks `greenberth risk` and `solve --confidence` against the plain futures of `reference.risk`.

agree: the chances and percentiles of a plan must be the reference's, within sampling error.
safer: plans asked for at 80% must hold in 78% of the reference's futures. They are compared with
the plans that hold in 80% after one margin is taken off every budget and added to every goal.
"""

import argparse
import copy
import json
import math
import subprocess
import sys
import time
from pathlib import Path
from statistics import fmean

import numpy as np

from bench.case import CASES
from bench.reference import generate
from bench.reference.model import TOLERANCE, Books, Json, Scenario, faults, read_json
from bench.reference.risk import draw, risk
from bench.reference.score import most_co2

CONFIDENCE, LEAST_HELD = 0.8, 0.78
AGREEING_FUTURES, JUDGING_FUTURES = 2_000, 10_000
STANDARD_ERRORS = 4
MARGINS = [percent / 100 for percent in range(8, 29)]
COSTS_COMPARED = 50
RANGES: Json = {"format": 2, "cost_range": [-0.1, 0.3], "effect_range": [-0.25, 0.1]}


def run(program: Path, command: str, raw: Json, *flags: object) -> tuple[Json, float]:
    words = [str(word) for word in [program, command, "-", "--json", *flags]]
    began = time.perf_counter()
    done = subprocess.run(words, input=json.dumps(raw), capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{' '.join(words)} failed: {done.stderr}")
    return json.loads(done.stdout), time.perf_counter() - began


def agree(program: Path) -> bool:
    cases: dict[str, Json] = {"harbour": read_json(CASES / "harbour.json")}
    for seed, correlation in enumerate([0, 0.5, 1], 1):
        raw: Json = {**generate.pathway(10, 6, seed), **RANGES, "correlation": correlation}
        for carrier in raw["carriers"]:
            carrier |= {"price_range": [-0.3, 0.6], "co2_range": [-0.2, 0.4]}
        cases[f"pathway, seed {seed}"] = raw
        cases[f"full, seed {seed}"] = generate.scenario("full", 10, 6, seed) | RANGES
    errors: list[float] = []
    for name, raw in cases.items():
        ours, _ = run(program, "risk", raw)
        theirs = risk(raw, ours["plan"], AGREEING_FUTURES)
        own: list[float] = []
        for key in ("within_budgets", "goals_met", "all_kept"):
            variance = max(ours[key] * (1 - ours[key]), 1 / AGREEING_FUTURES)
            own.append(abs(ours[key] - theirs[key]) / math.sqrt(variance / AGREEING_FUTURES))
        for key in ("cost", "co2"):
            # For a bell curve, this is the standard error of the 10th and the 90th percentile.
            error = 0.67 * (ours[key]["p90"] - ours[key]["p10"]) / math.sqrt(AGREEING_FUTURES)
            own += [abs(ours[key][p] - theirs[key][p]) / error for p in ours[key]]
        print(
            f"{name:16} all kept {ours['all_kept']:.3f}, reference {theirs['all_kept']:.3f}; "
            f"the worst of 9 figures is {max(own):.1f} standard errors off"
        )
        errors += own
    return max(errors) <= STANDARD_ERRORS


class Judge:
    """The reference's futures in arrays, as doing the books of each for every plan takes hours."""

    def __init__(self, raw: Json) -> None:
        self.s = s = Scenario(raw)
        if s.total_budget is not None or s.total_goal is not None:
            sys.exit("The judge knows only yearly limits.")
        self.years = list(s.annual_goal)
        costs, cuts, goals = [], [], []
        for future in draw(raw, JUDGING_FUTURES, 1):
            projects = future.projects.values()
            costs.append([p.unit_cost / (s.projects[p.id].unit_cost or 1) for p in projects])
            cuts.append([[p.cuts[t] for t in self.years] for p in projects])
            goals.append([future.annual_goal[t] for t in self.years])
        self.costs, self.cuts, self.goals = np.array(costs), np.array(cuts), np.array(goals)
        self.positive_cuts = np.maximum(self.cuts, 0)

    def held(self, plan: Json) -> float:
        s, books = self.s, Books(self.s, plan)
        spent = np.zeros((len(s.projects), s.years))
        working, lost = np.zeros((2, len(s.projects), len(self.years)))
        for entry in plan["projects"]:
            p, k = s.projects[entry["id"]], list(s.projects).index(entry["id"])
            start, finish = books.window[p.id]
            spent[k, start : finish + 1] = np.array(entry["ratios"]) * p.paid(start, finish)
            working[k] = [books.working[p.id][t] for t in self.years]
            lost[k] = working[k] * [1 - books.effect_left(p, t) for t in self.years]
        over = self.costs @ spent - np.array(s.budget) * (1 + TOLERANCE)
        over = over.cumsum(axis=1) if s.carry_over else over
        cut = np.einsum("fpt,pt->ft", self.cuts, working)
        cut -= np.einsum("fpt,pt->ft", self.positive_cuts, lost)
        return float(((over <= 0).all(axis=1) & (cut >= self.goals).all(axis=1)).mean())


def eased(name: str) -> Json:
    """The case with ranges, and with its binding target eased by ten points."""
    raw = RANGES | read_json(CASES / f"{name}.json")
    for target in raw["targets"]:
        target["cut"] -= 0.1 * target.get("binding", True)
    return raw


def with_margin(raw: Json, margin: float) -> Json:
    s, padded = Scenario(raw), copy.deepcopy(raw)
    padded["annual_budget"] = [budget * (1 - margin) for budget in s.budget]
    goals = [max(0, s.annual_goal.get(t, 0)) for t in range(s.horizon)]
    padded["annual_co2_goal"] = [goal * (1 + margin) for goal in goals]
    return padded


def lead(ours: list[Json], theirs: list[Json]) -> str:
    """How much more CO2 `ours` cut, from the cheapest of `theirs` to the dearest of all."""
    costs = np.linspace(
        min(plan["cost"] for plan in theirs),
        max(plan["cost"] for plan in ours + theirs),
        COSTS_COMPARED,
    )
    leads = [most_co2(ours, cost) / most_co2(theirs, cost) - 1 for cost in costs]
    ahead = sum(share >= -TOLERANCE for share in leads)
    return (
        f"as much or more at {ahead} of {len(leads)} costs, "
        f"{fmean(leads):+.2%} on average, {min(leads):+.2%} at worst"
    )


def uniform_fronts(program: Path, raw: Json, judge: Judge) -> dict[float, list[Json]]:
    """For each margin that has any, its plans that hold."""
    fronts = {}
    for margin in MARGINS:
        result, _ = run(program, "solve", with_margin(raw, margin))
        fronts[margin] = [plan for plan in result["plans"] if judge.held(plan) >= CONFIDENCE]
    return {margin: plans for margin, plans in fronts.items() if plans}


def safer(program: Path) -> bool:
    all_hold = True
    for name in ("harbour", "pathway-30"):
        raw = eased(name)
        judge = Judge(raw)
        _, default_seconds = run(program, "solve", raw)
        result, seconds = run(program, "solve", raw, "--confidence", CONFIDENCE)
        ours, wrong = result["plans"], faults(judge.s, result)
        least = min(judge.held(plan) for plan in ours)
        all_hold &= least >= LEAST_HELD and not wrong
        print(
            f"{name}: {len(ours)} plans, {len(wrong)} faults, the least safe holds in {least:.1%}; "
            f"{seconds:.1f} s, {seconds / default_seconds:.1f} times a default solve"
        )
        fronts = uniform_fronts(program, raw, judge)
        costs = [plan["cost"] for plan in ours]
        best = max(fronts, key=lambda margin: sum(most_co2(fronts[margin], c) for c in costs))
        print(f"  against the best margin, {best:.0%}: {lead(ours, fronts[best])}")
        pooled = [plan for plans in fronts.values() for plan in plans]
        print(f"  against the best margin at each cost: {lead(ours, pooled)}")
    return all_hold


if __name__ == "__main__":
    checks = {"agree": agree, "safer": safer}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("check", choices=checks)
    parser.add_argument("--program", type=Path, default=Path("target/release/greenberth"))
    arguments = parser.parse_args()
    sys.exit(0 if checks[arguments.check](arguments.program) else 1)
