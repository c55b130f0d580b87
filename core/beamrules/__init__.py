"""Check, cost-optimize and compare steel-concrete composite floor members."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamrules.errors import BeamrulesError, InputError, PluginError

if TYPE_CHECKING:
    from beamrules.api import check, optimize, to_pyomo
    from beamrules.comparison import Comparison, compare
    from beamrules.problem.examples import example
    from beamrules.problem.problem import Problem, load
    from beamrules.result import Result
    from beamrules.sweeping.front import Front, pareto
    from beamrules.sweeping.table import Sweep, sweep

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
    "Comparison": "comparison",
    "Front": "sweeping.front",
    "Problem": "problem.problem",
    "Result": "result",
    "Sweep": "sweeping.table",
    "check": "api",
    "compare": "comparison",
    "example": "problem.examples",
    "load": "problem.problem",
    "optimize": "api",
    "pareto": "sweeping.front",
    "sweep": "sweeping.table",
    "to_pyomo": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'beamrules' has no attribute {name!r}")
    return getattr(import_module(f"beamrules.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
