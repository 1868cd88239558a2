"""Writes the stored figures into docs/: the tables of benchmarks.md, and the chart."""

import re
from collections.abc import Callable, Iterable

import matplotlib
from matplotlib.figure import Figure

from bench.case import ROOT
from bench.reference.model import Json

PAGE = ROOT / "docs" / "benchmarks.md"
CHART = ROOT / "docs" / "gap-against-time.svg"
CHARTED = ["full-30", "choice-60", "harbour", "pathway-60"]
LINES = [  # part, label, colour, marker
    ("curve", "Greenberth", "#00715d", "o"),
    ("highs", "HiGHS", "#0072b2", "s"),
    ("cpsat", "CP-SAT", "#8a4fb0", "D"),
    ("pymoo", "pymoo NSGA-II", "#d55e00", "^"),
]
PEERS = {"cpsat": "CP-SAT", "highs": "HiGHS", "highs-on-file": "HiGHS, longer", "pymoo": "pymoo"}
NOT_MEASURED = "not run"

Row = list[str]


def of_part(figures: Json, part: str) -> dict[str, Json]:
    """One part's measurements by case, smallest first."""
    found = {
        key.split(" ", 1)[1]: value for key, value in figures.items() if key.split()[0] == part
    }
    return dict(sorted(found.items(), key=lambda item: (item[1].get("projects", 0), item[0])))


def seconds(value: float) -> str:
    return f"{value:.0f} s" if value >= 10 else f"{value:.2g} s"


def percent(share: float | None) -> str:
    if share is None:
        return NOT_MEASURED
    if share < 1e-7:
        return "0"
    return "<0.001%" if share < 1e-5 else f"{share:.{3 if share < 1e-3 else 2}%}"


def to_bound(run: Json) -> str:
    return "optimal" if run.get("optimal") else percent(run["to_bound"])


def gap_and_time(run: Json | None) -> str:
    return f"{percent(run['gap'])} in {seconds(run['seconds'])}" if run else NOT_MEASURED


def worst_cap(run: Json, peers: list[Json | None]) -> str:
    """The most by which a peer beats a run under any one cap."""
    theirs = [peer["co2"] for peer in peers if peer and "co2" in peer]
    leads = [their - our for cuts in theirs for their, our in zip(cuts, run["co2"], strict=True)]
    return percent(max(leads) / max(run["co2"]) if leads else None)


def side_by_side(figures: Json) -> Iterable[Row]:
    yield ["case", "projects", "Greenberth", "to its bound", "worst cap", *PEERS.values()]
    for case, run in of_part(figures, "default").items():
        peers = [figures.get(f"{peer} {case}") for peer in PEERS]
        ours = [gap_and_time(run), to_bound(run), worst_cap(run, peers)]
        yield [case, f"{run['projects']:,}", *ours, *map(gap_and_time, peers)]


def published(figures: Json) -> Iterable[Row]:
    yield ["case", "projects", "gap", "to its bound"]
    for case, run in of_part(figures, "longer").items():
        if f"default {case}" not in figures:
            yield [case, f"{run['projects']:,}", gap_and_time(run), to_bound(run)]


TABLES: dict[str, Callable[[Json], Iterable[Row]]] = {
    table.__name__: table for table in (side_by_side, published)
}


def markdown(table: Iterable[Row]) -> str:
    head, *body = table
    rule = ["---"] + ["---:"] * (len(head) - 1)
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, rule, *body])


def draw(figures: Json) -> None:
    figure = Figure(figsize=(8, 5.6), layout="constrained")
    grid = figure.subplots(2, 2, sharex=True, sharey=True)
    for axes, case in zip(grid.flat, CHARTED, strict=True):
        for part, label, colour, marker in LINES:
            curve = figures.get(f"{part} {case}", {}).get("curve", [])
            times, gaps = [point[0] for point in curve], [100 * point[1] for point in curve]
            if curve:
                axes.plot(times, gaps, color=colour, marker=marker, markersize=4, label=label)
        axes.set_title(case, loc="left", fontsize=10, fontweight="bold")
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=0.01, linscale=0.5)
        axes.set_xticks([0.01, 0.1, 1, 10], ["0.01", "0.1", "1", "10"])
        axes.set_yticks([0, 0.01, 0.1, 1, 10, 100], ["0", "0.01%", "0.1%", "1%", "10%", "100%"])
        axes.set_ylim(-0.004, 200)
        axes.minorticks_off()
        axes.grid(color="#e6e6e6")
        axes.spines[["top", "right"]].set_visible(False)
    figure.supxlabel("Seconds", fontsize=10)
    figure.supylabel("Mean gap to the best known plans", fontsize=10)
    figure.legend(handles=grid[0, 0].lines, loc="outside upper center", ncols=4, frameon=False)
    # With a fixed salt and no date, the same figures give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "greenberth", "svg.fonttype": "none"}):
        figure.savefig(CHART, metadata={"Date": None, "Creator": None})


def write(figures: Json) -> None:
    def fill(marker: re.Match[str]) -> str:
        return f"<!-- table: {marker[1]} -->\n{markdown(TABLES[marker[1]](figures))}"

    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(re.sub(r"<!-- table: (\w+) -->\n(?:\|.*\n)*", fill, page), encoding="utf-8")
    draw(figures)
