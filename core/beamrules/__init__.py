"""Check, cost-optimize and compare steel-concrete composite floor members."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamrules.errors import BeamrulesError, InputError, PluginError

if TYPE_CHECKING:
    from beamrules.jobs.api import check, optimize, to_pyomo
    from beamrules.jobs.comparison import Comparison, compare
    from beamrules.jobs.listing import catalogue
    from beamrules.jobs.result import Result
    from beamrules.jobs.sweeping.front import Front, pareto
    from beamrules.jobs.sweeping.table import Sweep, sweep
    from beamrules.problem.examples import example
    from beamrules.problem.problem import Problem, load

__version__ = "0.1.0"

__all__ = [
    "BeamrulesError",
    "Comparison",
    "Front",
    "InputError",
    "PluginError",
    "Problem",
    "Result",
    "Sweep",
    "catalogue",
    "check",
    "compare",
    "example",
    "load",
    "optimize",
    "pareto",
    "sweep",
    "to_pyomo",
]

# Imported on first use, so that `beamrules --help` does not wait for SymPy.
_HOMES = {
    "Comparison": "jobs.comparison",
    "Front": "jobs.sweeping.front",
    "Problem": "problem.problem",
    "Result": "jobs.result",
    "Sweep": "jobs.sweeping.table",
    "catalogue": "jobs.listing",
    "check": "jobs.api",
    "compare": "jobs.comparison",
    "example": "problem.examples",
    "load": "problem.problem",
    "optimize": "jobs.api",
    "pareto": "jobs.sweeping.front",
    "sweep": "jobs.sweeping.table",
    "to_pyomo": "jobs.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'beamrules' has no attribute {name!r}")
    return getattr(import_module(f"beamrules.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
