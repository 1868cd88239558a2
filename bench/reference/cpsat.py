"""The model of docs/model.md on OR-Tools CP-SAT, set up as a practised user would.

usage: python -m bench.reference.cpsat SCENARIO.json [SECONDS_EACH]

Solves under the cost caps of SCENARIO.best.json, from the lowest, with eight search workers and the
last plan as a hint. Prints each plan that it improves on, with the seconds into its cap's search,
as JSON.
"""

import json
import math
import sys
import time
from collections import defaultdict
from pathlib import Path

import ortools
from ortools.sat.python import cp_model

from bench.reference.model import Json, Project, Scenario, evaluate, read_json

PARTS = 1000  # an inseparable project is built in thousandths, and so is a unit's effect lost
GRAIN = 1e11  # all projects' money, tonnes or use of a capacity, in whole steps
Terms = list[tuple[float, cp_model.IntVar]]


class Program:
    """One flag for each window of a project, and one amount for each year of that window."""

    def __init__(self, s: Scenario) -> None:
        self.s, self.model = s, cp_model.CpModel()
        self.money, self.tonnes = (GRAIN / scale for scale in s.scales())
        self.windows: dict[str, list[tuple[int, int, cp_model.IntVar, Terms]]] = defaultdict(list)
        self.working: dict[tuple[str, int], Terms] = defaultdict(list)  # units, by year
        self.spend: list[Terms] = [[] for _ in range(s.years)]
        self.cut: list[Terms] = [[] for _ in range(s.horizon)]
        self.cost: Terms = []
        for p in s.projects.values():
            self._add_project(p)
        for p in s.projects.values():
            self._add_effect(p)
        self._add_links()
        self._add_capacities()
        co2 = [term for year in self.cut for term in year]
        self._add_limits(co2)
        self.model.maximize(whole_sum(co2, self.tonnes))

    def at_most(self, terms: Terms, limit: float, scale: float) -> cp_model.Constraint:
        return self.model.add(whole_sum(terms, scale) <= math.ceil(limit * scale))

    def _shares(self, p: Project, duration: int, flag: cp_model.IntVar) -> Terms:
        """The share that is built in each year of a window."""
        if p.phasing or duration == 1:
            return [(share, flag) for share in p.phasing or [1.0]]
        whole = p.units if p.separable else PARTS
        least = 1 if p.separable else math.ceil(self.s.min_share * PARTS - 1e-9)
        amounts = [self.model.new_int_var(0, whole, "") for _ in range(duration)]
        self.model.add(sum(amounts) == whole * flag)
        for amount in amounts:
            self.model.add(amount >= least * flag)
        return [(1 / whole, amount) for amount in amounts]

    def _add_project(self, p: Project) -> None:
        s = self.s
        for start, duration in p.windows if p.status != "excluded" else ():
            finish, flag = start + duration - 1, self.model.new_bool_var("")
            shares, paid = self._shares(p, duration, flag), p.paid(start, finish)
            for t, (share, x) in enumerate(shares, start):
                self.spend[t].append((share * paid, x))
                later = s.later_cost(p, t, start, finish)
                self.cost.append((share * (paid * s.discount[t] + later), x))
            for t, (share, x) in enumerate(shares if p.separable else [(1.0, flag)], start):
                for year in s.working_years(p, t, finish):
                    self.working[p.id, year].append((share * p.units, x))
            self.windows[p.id].append((start, finish, flag, shares))
        add = self.model.add_exactly_one if p.status == "required" else self.model.add_at_most_one
        add([w[2] for w in self.windows[p.id]])

    def _add_effect(self, p: Project) -> None:
        s, m = self.s, self.model
        for t in range(s.horizon):
            working = self.working[p.id, t]
            self.cut[t] += [(units * p.cuts[t], x) for units, x in working]
            self.cost += [(-units * p.savings[t] * s.discount[t], x) for units, x in working]
            left = whole_sum(working, PARTS)
            # An overlap never helps a plan, so a lower limit on each loss is enough.
            for q, share in p.reduced_by.items() if working else ():
                other, lost = s.projects[q], m.new_int_var(0, PARTS * p.units, "")
                at_work = m.new_bool_var("")
                flags = [w[2] for w in self.windows[q] if s.at_work(other, w[0], w[1], t)]
                m.add(at_work == sum(flags))
                m.add(PARTS * lost >= math.ceil(PARTS * share - 1e-9) * left).only_enforce_if(
                    at_work
                )
                left = left - lost
                self.cut[t].append((-max(0, p.cuts[t]) / PARTS, lost))
                self.cost.append((max(0, p.savings[t]) * s.discount[t] / PARTS, lost))

    def _add_links(self) -> None:
        for p in self.s.projects.values():
            for q, lag in p.links:
                for t in range(self.s.years):
                    started = sum(w[2] for w in self.windows[p.id] if w[0] <= t)
                    ready = sum(w[2] for w in self.windows[q] if w[1] + lag <= t)
                    self.model.add(started <= ready)
        for group in self.s.one_of:
            self.model.add_at_most_one([w[2] for i in group for w in self.windows[i]])

    def _add_capacities(self) -> None:
        for c in self.s.capacities:
            users = [p for p in self.s.projects.values() if c.id in p.uses]
            size = sum(abs(p.uses[c.id]) * p.units for p in users) or 1.0
            for t, amount in enumerate(c.amount):
                taken: Terms = []
                for p in users:
                    building = [(1.0, w[2]) for w in self.windows[p.id] if w[0] <= t <= w[1]]
                    counts = building if c.building else self.working[p.id, t]
                    taken += [(count * p.uses[c.id], x) for count, x in counts]
                self.at_most(taken, amount, 10 ** math.floor(math.log10(GRAIN / size)))

    def _add_limits(self, co2: Terms) -> None:
        s = self.s

        def spent(first: int, last: int) -> Terms:
            return [term for year in self.spend[first : last + 1] for term in year]

        for t in range(s.years):
            since = 0 if s.carry_over else t
            self.at_most(spent(since, t), sum(s.budget[since : t + 1]), self.money)
        if s.total_budget is not None:
            self.at_most(spent(0, s.years - 1), s.total_budget, self.money)
        goals = [(self.cut[t], goal) for t, goal in s.annual_goal.items()]
        for terms, goal in goals + ([] if s.total_goal is None else [(co2, s.total_goal)]):
            self.at_most([(-k, x) for k, x in terms], -goal, self.tonnes)

    def best(self, cap: float, seconds: float) -> list[tuple[float, float]]:
        """The seconds and the CO2 of each better plan that is found under the cap."""
        row, solver = self.at_most(self.cost, cap, self.money), cp_model.CpSolver()
        solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 8, seconds
        solver.parameters.relative_gap_limit = 1e-4
        progress = Progress()
        status = solver.solve(self.model, progress)
        row.proto.clear_linear()
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return []
        self.model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)
        entries = [
            {
                "id": name,
                "start": start + self.s.first_year,
                "ratios": [share * solver.value(x) for share, x in shares],
            }
            for name, windows in self.windows.items()
            for start, _, flag, shares in windows
            if solver.value(flag)
        ]
        _, co2, broken = evaluate(self.s, {"projects": entries}, tolerance=1e-5)
        assert not broken, broken
        found = [(when, min(co2, score / self.tonnes)) for when, score in progress.found]
        return [*found, (solver.wall_time, co2)]


class Progress(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]  # no types are loaded
    def __init__(self) -> None:
        super().__init__()
        self.found: list[tuple[float, float]] = []

    def on_solution_callback(self) -> None:
        self.found.append((self.wall_time, self.objective_value))


def whole_sum(terms: Terms, scale: float) -> cp_model.LinearExpr:
    """The sum of the terms, with each variable's coefficient scaled and then rounded once."""
    factors: dict[int, float] = defaultdict(float)
    for factor, x in terms:
        factors[x.index] += factor * scale
    variables = {x.index: x for _, x in terms}
    return cp_model.LinearExpr.weighted_sum(
        list(variables.values()), [round(factors[k]) for k in variables]
    )


def run(case: Path, seconds: float) -> Json:
    program, runs = Program(Scenario.load(case)), []
    for point in read_json(case.with_suffix(".best.json"))["points"]:
        began = time.perf_counter()
        found = program.best(point["cap"], seconds)
        runs.append({"cap": point["cap"], "seconds": time.perf_counter() - began, "found": found})
    return {"version": ortools.__version__, "runs": runs}


if __name__ == "__main__":
    json.dump(run(Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) > 2 else 3), sys.stdout)
