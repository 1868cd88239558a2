"""Writes the stored figures into docs/: the tables of benchmarks.md, and the chart."""

import re
from collections.abc import Callable, Iterable

import matplotlib
from matplotlib.figure import Figure

from bench.case import ROOT
from bench.reference.model import Json

PAGE = ROOT / "docs" / "benchmarks.md"
CHART = ROOT / "docs" / "gap-against-time.svg"
CHARTED = ["port-8", "choice-30", "full-60", "choice-200"]
LINES = [  # part, label, colour, marker
    ("curve", "Greenberth", "#00715d", "o"),
    ("highs", "HiGHS", "#0072b2", "s"),
    ("pymoo", "pymoo NSGA-II", "#d55e00", "^"),
]
PEERS = ["highs", "highs-on-file", "pymoo"]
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


def side_by_side(figures: Json) -> Iterable[Row]:
    yield ["case", "projects", "Greenberth", "to its bound", "HiGHS", "HiGHS, longer", "pymoo"]
    for case, run in of_part(figures, "default").items():
        peers = [gap_and_time(figures.get(f"{peer} {case}")) for peer in PEERS]
        if any(f"{peer} {case}" in figures for peer in PEERS):
            yield [case, f"{run['projects']:,}", gap_and_time(run), to_bound(run), *peers]


def longer(figures: Json) -> Iterable[Row]:
    yield ["case", "projects", "gap", "to its bound"]
    for case, run in of_part(figures, "longer").items():
        yield [case, f"{run['projects']:,}", gap_and_time(run), to_bound(run)]


def speed(figures: Json) -> Iterable[Row]:
    yield ["work", "Greenberth", "peer", "ratio"]
    for case, ours in of_part(figures, "one-thread").items():
        for work, method, part in [
            ("the whole front, against ten points by HiGHS", "auto", "highs-to-proof"),
            ("the paper's full run, against pymoo", "weight-sets", "pymoo-weight-sets"),
        ]:
            if peer := figures.get(f"{part} {case}"):
                ratio = f"{peer['seconds'] / ours[method]:,.0f}"
                yield [work, seconds(ours[method]), seconds(peer["seconds"]), ratio]


def papers_methods(figures: Json) -> Iterable[Row]:
    yield ["case", "`weight-sets`", "`nsga2`", "`auto`", "largest lead over `auto`"]
    for case, default in of_part(figures, "default").items():
        if run := figures.get(f"papers-methods {case}"):
            shares = [run["weight-sets"], run["nsga2"], default["gap"], run["lead"]]
            yield [case, *map(percent, shares)]


def scaling(figures: Json) -> Iterable[Row]:
    yield ["kind", "projects", "years", "run", "time", "peak memory", "to its bound"]
    for part, effort in [("scaling", "to 1% of the bound"), ("limits", "default")]:
        for case, run in sorted(of_part(figures, part).items()):
            size = [case.split("-")[0], f"{run['projects']:,}", str(run["years"])]
            memory = f"{run['megabytes']:.0f} MB"
            yield [*size, effort, seconds(run["seconds"]), memory, to_bound(run)]


TABLES: dict[str, Callable[[Json], Iterable[Row]]] = {
    table.__name__: table for table in (side_by_side, longer, speed, papers_methods, scaling)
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
    figure.supxlabel("Seconds on one thread", fontsize=10)
    figure.supylabel("Mean gap to the best known plans", fontsize=10)
    figure.legend(handles=grid[0, 0].lines, loc="outside upper center", ncols=3, frameon=False)
    # With a fixed salt and no date, the same figures give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "greenberth", "svg.fonttype": "none"}):
        figure.savefig(CHART, metadata={"Date": None, "Creator": None})


def write(figures: Json) -> None:
    def fill(marker: re.Match[str]) -> str:
        return f"<!-- table: {marker[1]} -->\n{markdown(TABLES[marker[1]](figures))}"

    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(re.sub(r"<!-- table: (\w+) -->\n(?:\|.*\n)*", fill, page), encoding="utf-8")
    draw(figures)
