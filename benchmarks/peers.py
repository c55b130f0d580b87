"""Speed side by side on the same compiled models: python benchmarks/peers.py --help

A solve runs from the Pyomo model to the solver's best point, in processor seconds on one thread. Each point is then
rounded and checked exactly, off the clock. Bonmin and MAiNGO run in a forked process, so this needs Linux or macOS.
"""

from __future__ import annotations

import argparse
import math
import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial
from statistics import median
from typing import Any, NamedTuple

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import beamrules
import peers_bonmin
import peers_evolution
import peers_maingo
from beamrules.model.rounding import design_at
from beamrules.records.findings import Display
from beamrules.solve import OaEr, Run
from beamrules.solve.proof.driver import Global
from beamrules.solve.tape.program import Program
from problems import problems

EXAMPLES = [f"zula-{member}-{method}" for member in ("welded", "ipe", "hea") for method in ("plastic", "elastic")]
OURS, PROOF, EVOLUTION = "oa-er", "global", "Differential evolution"
TARGETS = {EVOLUTION: 1, "Bonmin": 5, "MAiNGO": 50}
"""How many times as long as oa-er each peer is meant to take."""

Solver = Callable[[Program, float], Any]


class Timed(NamedTuple):
    cost: float
    """Infinite if there is no design, or it fails the exact check."""
    seconds: float


def ours(program: Program, cap: float) -> Any:
    return OaEr().search(program, Run()).points[0]


def timed(solver: Solver, model: Any, cap: float) -> Timed:
    started = time.process_time()
    point = solver(Program(model), cap)
    seconds = time.process_time() - started
    verdict = None if point is None else design_at(model._beamrules, point)
    return Timed(float(verdict.objective) if verdict is not None and verdict.passed else math.inf, seconds)


def isolated(solver: Solver, model: Any, cap: float) -> Timed:
    """For solvers that print, overrun their time or crash. A crash counts for the time that it took."""

    def child() -> None:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(2 * cap + 5),) * 2)
        sender.send(timed(solver, model, cap))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process, before = multiprocessing.get_context("fork").Process(target=child), sum(os.times()[2:4])
    process.start()
    process.join()
    if receiver.poll():
        return receiver.recv()
    print(f"  The solver ended abnormally, with exit code {process.exitcode}.", file=sys.stderr)
    return Timed(math.inf, min(sum(os.times()[2:4]) - before, cap))


def runs(name: str, model: Any, cap: float, seeds: int) -> list[Timed]:
    if name == OURS:
        return [timed(ours, model, cap) for _ in range(3)]
    if name == PROOF:
        return [timed(proved, model, cap)]
    if name == EVOLUTION:
        return [timed(partial(peers_evolution.solve, seed=seed), model, cap) for seed in range(seeds)]
    return [isolated({"Bonmin": peers_bonmin, "MAiNGO": peers_maingo}[name].solve, model, cap)]


def proved(program: Program, cap: float) -> Any:
    """No design counts unless it is proved to be within 0.1 % of the optimum."""
    outcome = Global().search(program, Run())
    return outcome.points[0] if outcome.status == "optimal" else None


class Case(NamedTuple):
    name: str
    building: float
    shown: Callable[[float], str]
    runs: dict[str, list[Timed]]

    def typical(self, solver: str) -> Timed:
        return Timed(*map(median, zip(*self.runs[solver], strict=True)))

    @property
    def best(self) -> float:
        return min(run.cost for each in self.runs.values() for run in each)


def measured(name: str, problem: beamrules.Problem, solvers: list[str], cap: float, seeds: int) -> Case:
    started = time.process_time()
    model = beamrules.to_pyomo(problem)
    building, inner = time.process_time() - started, model._beamrules.model

    def shown(cost: float) -> str:
        return f"{Display(inner).measure(cost, inner.formulation.objective.unit):5}"

    case = Case(name, building, shown, {solver: runs(solver, model, cap, seeds) for solver in solvers})
    print(name, *(f"{s}: {_cell(case, s, cap)}" for s in solvers), sep="; ", file=sys.stderr, flush=True)
    return case


def _cell(case: Case, solver: str, cap: float) -> str:
    cost, seconds = case.typical(solver)
    reached = f"{cost / case.best - 1:+.2%}".replace("%", " %") if cost < math.inf else "none"
    return f"{reached}, {seconds:.2f} s" + " (cap)" * (solver in TARGETS and seconds >= cap)


def _table(heads: list[str], rows: Iterable[list[str]]) -> None:
    print(f"| {' | '.join(heads)} |\n|---|{'--:|' * (len(heads) - 1)}")
    print(*(f"| {' | '.join(row)} |" for row in rows), "", sep="\n")


def report(cases: list[Case], solvers: list[str], cap: float) -> None:
    print(f"Cost above the best found, and processor time. Each peer is stopped after {cap:g} s.\n")
    _table(
        ["Problem", "Best cost", "Building", *solvers],
        (
            [case.name, case.shown(case.best) if case.best < math.inf else "none", f"{case.building:.2f} s"]
            + [_cell(case, solver, cap) for solver in solvers]
            for case in cases
        ),
    )
    yardstick = median(case.typical(OURS).seconds for case in cases)

    def summary(solver: str) -> list[str]:
        times = [case.typical(solver).seconds for case in cases]
        capped = sum(seconds >= cap for seconds in times) if solver in TARGETS else 0
        near = [run.cost <= 1.001 * case.best for case in cases if case.best < math.inf for run in case.runs[solver]]
        worse = sum(case.typical(OURS).cost > 1.0001 * case.typical(solver).cost for case in cases)
        ratio, least = median(times) / yardstick, "over " * (2 * capped >= len(cases))
        met = ratio >= TARGETS.get(solver, 0) and not (solver == EVOLUTION and worse)
        verdict = "met" if met else "not shown" if least else "missed"
        target = f"{TARGETS[solver]}: {verdict}" if solver in TARGETS else ""
        counts = [f"{sum(near)} of {len(near)}", str(worse), str(capped)]
        return [solver, f"{least}{median(times):.2f} s", f"{least}{ratio:.1f}", target, *counts]

    heads = ["Solver", "Median time", "Times oa-er", "Target", "Runs within 0.1 %", "Cheaper than oa-er", "Capped"]
    _table(heads, map(summary, solvers))
    print(f"Median time to build a model: {median(case.building for case in cases):.2f} s.")


def main() -> None:
    others = {"global": PROOF, "evolution": EVOLUTION, "bonmin": "Bonmin", "maingo": "MAiNGO"}
    parser = argparse.ArgumentParser(description="Time oa-er beside its peers, and print Markdown tables.")
    parser.add_argument("--examples", nargs="*", default=EXAMPLES, help="bundled examples (default: the six zula)")
    parser.add_argument("--seeded", type=int, default=5, help="how many seeded problems (default: 5)")
    parser.add_argument("--solvers", nargs="*", default=list(others), choices=list(others), help="beside oa-er")
    parser.add_argument("--cap", type=float, default=30, help="seconds for one run, at least 10 (default: 30)")
    parser.add_argument("--seeds", type=int, default=5, help="runs of differential evolution (default: 5)")
    options = parser.parse_args()
    if options.cap < 10 or options.seeds < 1 or not (options.examples or options.seeded > 0):
        parser.error("Give a cap of at least 10 s, which is MAiNGO's least, and at least one seed and one problem.")
    solvers = [OURS, *(others[name] for name in options.solvers)]
    chosen = [(name, beamrules.example(name)) for name in options.examples]
    chosen += [(f"{index}: {family}", problem) for index, (family, problem) in enumerate(problems(options.seeded))]
    # Loading the libraries is left off every clock.
    runs(OURS, beamrules.to_pyomo(beamrules.example("zula-ipe-plastic").replace({"beam.span": "9 m"})), 10, 1)
    peers_bonmin.casadi.load_nlpsol("bonmin")
    peers_bonmin.casadi.load_nlpsol("ipopt")
    report([measured(*each, solvers, options.cap, options.seeds) for each in chosen], solvers, options.cap)


if __name__ == "__main__":
    main()
