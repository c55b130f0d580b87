"""How near OA/ER comes to the true optimum: python benchmarks/accuracy.py --help"""

from __future__ import annotations

import argparse
import hashlib
import json
import math
import statistics
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

import beamrules
from beamrules.solve import Run
from beamrules.solve.proof.driver import Global
from beamrules.solve.tape.program import Program
from brute_force import true_optimum
from problems import FAMILIES, problems

_CACHE = Path(__file__).parent.parent / ".cache" / "optima"


class Trial(NamedTuple):
    ours: float
    truth: float
    proved: bool
    seconds: float

    @property
    def excess(self) -> float:
        """Infinite for a feasible problem that was missed, and zero if both find nothing."""
        return 0.0 if self.ours == self.truth else self.ours / self.truth - 1


def proved_optimum(program: Program) -> tuple[float, bool]:
    """By enumeration, or by `global` to 0.02 %. Where that does not close, the better of its design and brute force."""
    if not program.continuous:
        return true_optimum(program), True
    outcome = Global(gap=2e-4, effort=300).search(program, Run())
    found = math.inf
    if outcome.status in ("optimal", "feasible"):
        found = float(program.assess([outcome.points[0][slot.variable] for slot in program.slots]).objective)
    return (found, True) if outcome.status in ("optimal", "infeasible") else (min(found, true_optimum(program)), False)


def cached_optimum(program: Program) -> tuple[float, bool]:
    """Proof is slow, so its results are kept under a digest of the whole model."""
    model = program.tape.nodes, program.batch.outputs, [slot[1:] for slot in program.slots]
    tables = [choice.table.tolist() for choice in program.choices]
    path = _CACHE / f"{hashlib.sha256(repr((model, tables)).encode()).hexdigest()}.json"
    if not path.exists():
        _CACHE.mkdir(parents=True, exist_ok=True)
        with np.errstate(all="ignore"):
            path.write_text(json.dumps(proved_optimum(program)))
    optimum, proved = json.loads(path.read_text())
    return optimum, proved


def trial(problem: beamrules.Problem, settings: dict[str, str]) -> Trial:
    truth, proved = cached_optimum(Program(beamrules.to_pyomo(problem)))
    model = beamrules.to_pyomo(problem.replace({f"settings.oa-er.{key}": value for key, value in settings.items()}))
    started = time.process_time()
    result = beamrules.optimize(model)
    return Trial(objective_of(result), truth, proved, time.process_time() - started)


def objective_of(result: beamrules.Result) -> float:
    """In SI base units."""
    return result._verdict.objective if result.passed else math.inf


def main(count: int, seed: int, settings: dict[str, str]) -> None:
    trials: dict[str, list[Trial]] = {family: [] for family in FAMILIES}
    for index, (family, problem) in enumerate(problems(count, seed)):
        trials[family].append(found := trial(problem, settings))
        print(
            f"{index} {family}: {found.ours:.6g} against {found.truth:.6g}, {found.excess:+.3%}, {found.seconds:.2f} s",
            file=sys.stderr,
        )
    print("| Problems | Count | Optimum proved | Feasible | Within 0.1 % | Within 1 % | Missed | Worst | Median time |")
    print("|---|" + "--:|" * 8)
    for family, group in (trials | {"all": sum(trials.values(), [])}).items():
        excesses = [each.excess for each in group if min(each.truth, each.ours) < math.inf]
        cells = [
            len(group),
            sum(each.proved for each in group),
            len(excesses),
            sum(excess <= 1e-3 for excess in excesses),
            sum(excess <= 1e-2 for excess in excesses),
            excesses.count(math.inf),
            f"{100 * max(excesses, default=0):.3f} %",
            f"{statistics.median(each.seconds for each in group):.2f} s",
        ]
        print(f"| {family} | {' | '.join(map(str, cells))} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Compare oa-er with true optima, and print a Markdown table.")
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--seed", type=int, default=3)
    parser.add_argument("settings", nargs="*", metavar="NAME=VALUE", help="of oa-er, such as stop=paper")
    options = parser.parse_args()
    main(options.count, options.seed, dict(each.split("=") for each in options.settings))
