"""Local solvers for a smooth program."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from beamrules.errors import SolverError
from beamrules.solve.oaer.smooth import NlpSolver, Smooth, Solved

_IPOPT_FAULTS = (-10, -11, -12, -100, -101, -102, -199)
"""Faults of the set-up or of Ipopt itself. Its other statuses end a descent at a point that can still be judged."""


def ipopt(problem: Smooth, tolerance: float, give_up: Callable[[], bool]) -> Solved:
    """Ipopt through cyipopt. Pyomo's own route to it needs a compiled library that pip does not install."""
    import cyipopt

    program = problem.space.scaling.program
    callbacks: Any = problem
    callbacks.intermediate = lambda *_: not give_up()
    solver = cyipopt.Problem(
        len(problem.start), len(problem.upper), callbacks, problem.low, problem.high, problem.lower, problem.upper
    )
    options: dict[str, Any] = {
        "print_level": 0,
        "sb": "yes",
        "option_file_name": "",
        "tol": tolerance,
        "max_iter": 80 if program.log_scale else 500,
        "bound_relax_factor": 0.0,
    }
    if program.log_scale:
        options |= _NEAR_THE_SOLUTION
    if program.has_calls:
        options |= {"hessian_approximation": "limited-memory", "tol": max(tolerance, 1e-5)}
    for name, value in options.items():
        solver.add_option(name, value)
    w, info = solver.solve(problem.start)
    if info["status"] in _IPOPT_FAULTS:
        raise SolverError(f"Ipopt failed: {info['status_msg'].decode().rstrip('.')}.")
    return Solved(w, info["mult_g"], info["status"] in (0, 1))


# In logarithms the program is well scaled and nearly linear, so the barrier can start low and fall fast.
_NEAR_THE_SOLUTION = {
    "nlp_scaling_method": "none",
    "mu_init": 1e-3,
    "mu_linear_decrease_factor": 0.05,
    "mu_superlinear_decrease_power": 1.8,
    "barrier_tol_factor": 1e4,
    "alpha_for_y": "bound-mult",
    "constr_mult_init_max": 0.0,
    "fast_step_computation": "yes",
    "bound_push": 1e-4,
    "bound_frac": 1e-4,
    "bound_mult_init_method": "mu-based",
    "min_refinement_steps": 0,
    "mumps_permuting_scaling": 0,
    "mumps_scaling": 0,
    "mumps_pivot_order": 0,
    "mumps_mem_percent": 100,
}


def slsqp(problem: Smooth, tolerance: float, give_up: Callable[[], bool]) -> Solved:
    """SciPy's sequential least squares."""
    from scipy.optimize import Bounds, minimize

    equal = problem.lower == problem.upper
    # It takes all variables to be of one size, which slacks at a high price are not.
    unit = np.ones(len(problem.start))
    unit[problem.slacks] = 1 / problem.penalty

    push = 0.01 * np.minimum(problem.high - problem.low, unit)  # on a bound, a power has no slope to leave it by

    def part(kind: str, rows: np.ndarray) -> dict[str, Any]:
        return {
            "type": kind,
            "fun": lambda v: (problem.upper - problem.constraints(v * unit))[rows],
            "jac": lambda v: -problem.dense_jacobian(v * unit)[rows] * unit,
        }

    def watch(intermediate_result: Any) -> None:
        if give_up():
            raise StopIteration

    found = minimize(
        lambda v: problem.objective(v * unit),
        np.clip(problem.start, problem.low + push, problem.high - push) / unit,
        jac=lambda v: problem.gradient(v * unit) * unit,
        method="SLSQP",
        bounds=Bounds(problem.low, problem.high),
        constraints=[part(kind, rows) for kind, rows in (("eq", equal), ("ineq", ~equal)) if rows.any()],
        callback=watch,
        options={"ftol": tolerance / 100, "maxiter": 300},
    )
    multipliers = np.zeros(len(equal))
    multipliers[np.argsort(~equal, kind="stable")] = found.multipliers
    return Solved(found.x * unit, multipliers, found.success)


NLP_SOLVERS: dict[str, NlpSolver] = {"ipopt": ipopt, "slsqp": slsqp}
