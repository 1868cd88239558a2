"""A scenario file with the best plans known for it."""

import json
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from statistics import fmean

from bench.reference.model import Json, Scenario, read_json
from bench.reference.score import caps, gaps, most_co2

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "bench" / "cases"


class Case:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = path.stem
        self.scenario = Scenario.load(path)
        self.size = len(self.scenario.projects)

    @cached_property
    def best(self) -> Json:
        return read_json(self.path.with_suffix(".best.json"))

    def gap(self, plans: Sequence[Json]) -> float:
        """The mean gap from these plans to the best known, as `reference.score` defines it."""
        return fmean(gaps(self.scenario, self.best, plans))

    def co2_under_caps(self, plans: Sequence[Json]) -> list[float]:
        return [most_co2(plans, cap) for cap in caps(self.scenario, self.best)]

    def raise_best(self, plans: Sequence[Json]) -> None:
        """Records the checked plans that beat the best known, if the case is one of ours."""
        if self.path.resolve().parent != CASES:
            return
        for point, cap in zip(self.best["points"], caps(self.scenario, self.best), strict=True):
            if most_co2(plans, cap) > point["co2"] + 1e-6 * self.scenario.scales()[1]:
                point.setdefault("highs_co2", point["co2"])
                point["co2"] = most_co2(plans, cap)
                text = json.dumps(self.best, indent=1) + "\n"
                self.path.with_suffix(".best.json").write_text(text)


def with_best_known(paths: Sequence[Path]) -> list[Case]:
    """The cases among these files and folders that have a .best.json, smallest first."""
    files = [f for path in paths for f in (path.glob("*.json") if path.is_dir() else [path])]
    cases = [Case(file) for file in files if file.with_suffix(".best.json").exists()]
    return sorted(cases, key=lambda case: (case.size, case.name))
