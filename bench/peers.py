"""Measures HiGHS, CP-SAT and pymoo.

HiGHS and pymoo run on one thread, and are timed by their own CPU time. CP-SAT has every core, and
is timed by the clock.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from importlib.metadata import version
from typing import Protocol

from pymoo.algorithms.moo.nsga2 import NSGA2

from bench.case import ROOT, Case
from bench.reference import milp, peer
from bench.reference.model import Json
from bench.reference.score import caps

PYMOO_SECONDS = 30.0
CHECKPOINTS = [0.003, 0.01, 0.03, 0.1, 0.3, 1.0]  # shares of that time, for the chart


class Progress(Protocol):
    objective_function_value: float


class Event(Protocol):
    """What HiGHS gives a callback."""

    data_out: Progress

    def interrupt(self, interrupt_value: bool) -> None: ...


class CappedRun:
    """One search by HiGHS for the most CO2 under a cost cap, with the time of each improvement."""

    def __init__(self, case: Case, cap: float, seconds: float, start: Json | None) -> None:
        # HiGHS's own limit counts wall time, so it only backs up the limit on CPU time.
        program = milp.Program(case.scenario, 2 * seconds)
        self.found: list[tuple[float, Json]] = []
        began = time.process_time()

        def note(event: Event) -> None:
            co2 = event.data_out.objective_function_value * program.co2_scale
            self.found.append((time.process_time() - began, {"cost": cap, "co2": co2}))

        def stop_if_late(event: Event) -> None:
            event.interrupt(time.process_time() - began > seconds)

        program.highs.cbMipImprovingSolution.subscribe(note)
        program.highs.cbMipInterrupt.subscribe(stop_if_late)
        self.plan = plan = program.best(1, cap, start)
        self.seconds = time.process_time() - began
        if plan:
            self.found.append((self.seconds, {"cost": cap, "co2": plan["co2"]}))


def highs(case: Case, seconds: float) -> Json:
    """HiGHS is told the caps that it is scored at, and its time is shared evenly among them.

    It goes from the lowest cap up, and starts each search from the last plan that it found.
    """
    limits, runs, start = caps(case.scenario, case.best), [], None
    for cap in limits:
        runs.append(CappedRun(case, cap, seconds / len(limits), start))
        start = runs[-1].plan or start
    timed = [(run.seconds, run.found) for run in runs]
    return of_capped_runs(case, version("highspy"), timed, seconds)


def cpsat(case: Case, seconds: float) -> Json:
    """CP-SAT likewise. CPSAT_PYTHON names an interpreter that has OR-Tools, if this one has not."""
    python = os.environ.get("CPSAT_PYTHON", sys.executable)
    each = seconds / len(case.best["points"])
    command = [python, "-m", "bench.reference.cpsat", str(case.path.resolve()), str(each)]
    result = json.loads(subprocess.check_output(command, cwd=ROOT))
    runs = [
        (run["seconds"], [(when, {"cost": run["cap"], "co2": co2}) for when, co2 in run["found"]])
        for run in result["runs"]
    ]
    return of_capped_runs(case, result["version"], runs, seconds)


def of_capped_runs(
    case: Case, release: str, runs: Sequence[tuple[float, list[tuple[float, Json]]]], seconds: float
) -> Json:
    """The figures of a peer that had these seconds, from each cap's time and its timed plans."""

    def after(limit: float) -> list[float]:
        plans = [plan for _, found in runs for when, plan in found if when <= limit]
        return [sum(min(limit, taken) for taken, _ in runs), case.gap(plans)]

    each = seconds / len(runs)
    curve = [after(each * share) for share in CHECKPOINTS[:-1]] + [after(float("inf"))]
    plans = [plan for _, found in runs for _, plan in found]
    return summary(release, curve) | {"co2": case.co2_under_caps(plans)}


def highs_on_file(case: Case) -> Json:
    """The longer run of HiGHS that the .best.json records, if it records one."""
    if "cpu_seconds" not in case.best:
        return {}
    points = case.best["points"]
    plans = [{"cost": p["cap"], "co2": p.get("highs_co2", p["co2"]) or 0} for p in points]
    co2 = case.co2_under_caps(plans)
    return {"seconds": case.best["cpu_seconds"], "gap": case.gap(plans), "co2": co2}


def pymoo(case: Case) -> Json:
    """NSGA-II until the paper's last generation or the time limit. Every plan it met counts."""
    memo: peer.Memo = {}
    algorithm = NSGA2(pop_size=peer.POPULATION, eliminate_duplicates=False)
    problem = peer.Planning(case.scenario, None, memo)
    algorithm.setup(problem, termination=("n_gen", peer.GENERATIONS), seed=1)
    began, seconds = time.process_time(), 0.0
    marks: list[tuple[float, int]] = []  # for each generation, its time and the plans met so far
    while algorithm.has_next() and seconds < PYMOO_SECONDS:
        algorithm.next()
        seconds = time.process_time() - began
        marks.append((seconds, len(memo)))

    def after(limit: float) -> list[float]:
        when, count = next((mark for mark in marks if mark[0] >= limit), marks[-1])
        met = list(memo.values())[:count]
        return [when, case.gap([{"cost": x, "co2": y} for x, y, broken in met if not broken])]

    curve = [after(PYMOO_SECONDS * share) for share in CHECKPOINTS]
    return summary(version("pymoo"), curve) | {"generations": len(marks)}


def summary(release: str, curve: Sequence[list[float]]) -> Json:
    seconds, gap = curve[-1]
    return {"version": release, "seconds": seconds, "gap": gap, "curve": curve}
