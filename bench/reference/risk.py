"""The futures of docs/risk.md, drawn plainly: each is a scenario, with its books done again."""

import copy
import math
import random
from collections.abc import Iterator
from statistics import NormalDist, quantiles

from bench.reference.model import Books, Json, Scenario


def factor(span: list[float], z: float) -> float:
    """1 plus the triangular draw, with its peak at 0, that a standard normal value stands for."""
    (low, high), u = span, NormalDist().cdf(z)
    if low == high:
        return 1.0
    if u < -low / (high - low):
        return 1 + low + math.sqrt(u * (high - low) * -low)
    return 1 + high - math.sqrt((1 - u) * (high - low) * high)


def scale(holder: Json, fields: list[str], by: float) -> None:
    for field in (f for f in fields if f in holder):
        given = holder[field]
        holder[field] = (
            {k: v * by for k, v in given.items()} if isinstance(given, dict) else given * by
        )


def future(raw: Json, rng: random.Random) -> Scenario:
    drawn, rho = copy.deepcopy(raw), raw.get("correlation", 0.5)
    for carrier in drawn.get("carriers", []):
        for field in ("price", "co2"):
            scale(carrier, [field], factor(carrier.get(f"{field}_range", [0, 0]), rng.gauss(0, 1)))
    for name, fields in (
        ("cost_range", ["unit_cost", "unit_speedup_saving"]),
        ("effect_range", ["unit_co2", "unit_annual_saving", "unit_energy_saved"]),
    ):
        shared = rng.gauss(0, 1)
        for p in drawn["projects"]:
            z = math.sqrt(rho) * shared + math.sqrt(1 - rho) * rng.gauss(0, 1)
            scale(p, fields, factor(p.get(name, raw.get(name, [0, 0])), z))
    return Scenario(drawn)


def draw(raw: Json, futures: int, seed: int) -> Iterator[Scenario]:
    if "baseline" in raw:
        raw = raw | {"baseline": {"reference_co2": Scenario(raw).baseline[0], **raw["baseline"]}}
    rng = random.Random(seed)
    return (future(raw, rng) for _ in range(futures))


def risk(raw: Json, plan: Json, futures: int, seed: int = 1) -> Json:
    books = [Books(drawn, plan) for drawn in draw(raw, futures, seed)]

    def spread(values: list[float]) -> Json:
        return dict(zip(("p10", "p50", "p90"), quantiles(values, n=10)[::4], strict=True))

    def kept(*words: str) -> float:
        return (
            sum(not any(word in rule for rule in b.broken for word in words) for b in books)
            / futures
        )

    return {
        "futures": futures,
        "cost": spread([b.cost for b in books]),
        "co2": spread([sum(b.cut) for b in books]),
        "within_budgets": kept("over budget", "total budget"),
        "goals_met": kept("CO2 goal"),
        "all_kept": kept("over budget", "total budget", "CO2 goal"),
    }
