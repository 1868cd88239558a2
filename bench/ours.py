"""Measures the command line. Times are those of the whole process, with its reading and writing."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory, TemporaryFile

from bench.case import Case
from bench.reference import generate
from bench.reference.model import Json, faults
from bench.reference.score import height, most_co2, score

CURVE_SECONDS = [0.03, 0.1, 0.3, 1, 3]
CLOSE_TO_BOUND = 0.01
LONGEST_SECONDS = 10


@dataclass(frozen=True)
class Run:
    result: Json
    seconds: float
    megabytes: float


def peak_megabytes(pid: int) -> float:
    """Read from /proc, as the figure that `wait4` gives starts at the size of this interpreter."""
    status = Path(f"/proc/{pid}/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((int(line.split()[1]) / 1e3 for line in lines if line.startswith("VmHWM")), 0.0)


def stop_on(wrong: list[str], name: str) -> None:
    if wrong:
        sys.exit("\n  ".join([f"{name} has faults:", *wrong[:5]]))


def distance_to_bound(result: Json) -> float:
    """The mean distance up to the result's own bound, at ten caps spread along that bound."""
    plans, bound = result["plans"], result.get("bound")
    if not plans or not bound:
        return 1.0
    (least, _), (most, top) = bound[0], bound[-1]
    caps = [most - (most - least) * k / 10 for k in range(10)]
    return fmean(height(bound, cap) - most_co2(plans, cap) for cap in caps) / float(top)


class Greenberth:
    def __init__(self, program: Path) -> None:
        self.program = program

    def solve(self, file: Path, *flags: object) -> Run:
        command = [str(word) for word in [self.program, "solve", file, "--json", *flags]]
        chunks, megabytes = [], 0.0
        with TemporaryFile() as errors:
            began = time.perf_counter()
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
                # The result comes last, so the peak is past while the pipe holds the process up.
                while process.stdout and (chunk := process.stdout.read(1 << 16)):
                    chunks.append(chunk)
                    if len(chunks) % 16 == 1:
                        megabytes = max(megabytes, peak_megabytes(process.pid))
            seconds = time.perf_counter() - began
            if process.returncode not in (0, 1):
                errors.seek(0)
                sys.exit(f"{' '.join(command)} failed: {errors.read().decode()}")
        return Run(json.loads(b"".join(chunks)), seconds, megabytes)

    def scored(self, case: Case, *flags: object) -> Json:
        run = self.solve(case.path, *flags)
        got = score(case.scenario, case.best, run.result)
        stop_on(got.faults, case.name)
        case.raise_best(run.result["plans"])
        return {
            "projects": case.size,
            "seconds": run.seconds,
            "plans": got.plans,
            "gap": got.mean_gap,
            "co2": case.co2_under_caps(run.result["plans"]),
            "to_bound": got.proven_gap,
            "optimal": run.result.get("optimal", False),
        }

    def default(self, case: Case) -> Json:
        return self.scored(case)

    def longer(self, case: Case) -> Json:
        return self.scored(case, "--seconds", 5)

    def curve(self, case: Case) -> Json:
        runs = [self.solve(case.path, "--seconds", s) for s in CURVE_SECONDS]
        return {"curve": [[run.seconds, case.gap(run.result["plans"])] for run in runs]}

    def scaling(self, name: str) -> Json:
        """The middle one of three times to come close to the bound."""
        with TemporaryDirectory() as folder:
            case = generated(name, Path(folder))
            runs = sorted((self.close_to_bound(case) for _ in range(3)), key=lambda r: r.seconds)
            return sampled(case, runs[1])

    def close_to_bound(self, case: Case) -> Run:
        """The first run to come close, of runs that each search at least half as long again."""
        seconds = 0.02
        while True:
            run = self.solve(case.path, "--seconds", seconds)
            if distance_to_bound(run.result) <= CLOSE_TO_BOUND or seconds > LONGEST_SECONDS:
                return run
            seconds = 1.5 * max(seconds, run.seconds / 2)


def generated(name: str, folder: Path) -> Case:
    """The synthetic case that a name of the form KIND-PROJECTS-YEARS-SEED stands for."""
    kind, *numbers = name.split("-")
    path = folder / f"{name}.json"
    path.write_text(generate.dumps(generate.scenario(kind, *map(int, numbers))))
    return Case(path)


def sampled(case: Case, run: Run) -> Json:
    """The figures of a large run. Python checks one plan in fifty, as all would take minutes."""
    stop_on(faults(case.scenario, {"plans": run.result["plans"][::50]}), case.name)
    return {
        "projects": case.size,
        "years": case.scenario.years,
        "seconds": run.seconds,
        "megabytes": run.megabytes,
        "to_bound": distance_to_bound(run.result),
    }
