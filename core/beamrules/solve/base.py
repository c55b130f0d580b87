"""What a driver is given, and what it returns."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, Self

from beamrules.errors import SolverError


@dataclass(frozen=True)
class Step:
    """One line of the iteration log."""

    number: int
    kind: str
    objective: float | None
    feasible: bool
    note: str


class Run:
    """One search: its log, and whether it is time to stop."""

    def __init__(self, time_limit: float | None = None, progress: Callable[[Step], None] | None = None) -> None:
        self.steps: list[Step] = []
        self.cut_short = False
        """Whether a driver was told to stop."""
        self.reason = "the time limit"
        self.failures: list[str] = []
        """What went wrong in the solvers that a driver went on without."""
        self._deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
        self._progress = progress

    @property
    def time_left(self) -> float:
        return max(self._deadline - time.monotonic(), 0.0)

    @property
    def stopped(self) -> bool:
        """Drivers ask this often, and then return the best that they have."""
        self.cut_short = self.cut_short or self.time_left == 0
        return self.cut_short

    def interrupt(self) -> None:
        self._deadline, self.reason = -math.inf, "an interrupt"

    @contextmanager
    def surviving(self) -> Iterator[None]:
        """Leave the block if a solver fails in it, and record that."""
        try:
            yield
        except SolverError as error:
            self.failures += [str(error)] * (str(error) not in self.failures)

    def log(self, kind: str, objective: float | None = None, feasible: bool = True, note: str = "") -> None:
        """Record a step. Steps of one kind ("NLP", "MILP") are numbered from 1."""
        value = float(objective) if objective is not None and math.isfinite(objective) else None
        step = Step(1 + sum(step.kind == kind for step in self.steps), kind, value, bool(feasible), note)
        self.steps.append(step)
        if self._progress:
            self._progress(step)


@dataclass(frozen=True)
class Outcome:
    status: Literal["optimal", "feasible", "infeasible", "unsolved"]
    """"optimal" and "infeasible" are claims of proof."""
    points: Sequence[Any] = ()
    """ComponentMaps from variable to value, the best first. If none is feasible, the nearest miss."""
    bound: float | None = None
    multipliers: Mapping[Any, float] = field(default_factory=dict)
    """For each active constraint at the best point: how much the objective improves per unit that it is relaxed."""
    driver: str = ""
    """The driver that did the work, if it was handed on."""


@dataclass
class Driver:
    """A search. Subclass it with an id: `class Mine(Driver, id="mine")`.

    Dataclass fields with a number, flag or text as default are its `settings.<id>`.
    """

    id: ClassVar[str] = ""

    def __init_subclass__(cls, id: str = "", **options: Any) -> None:
        super().__init_subclass__(**options)
        cls.id = id

    @classmethod
    def summary(cls) -> str:
        return (cls.__doc__ or "").strip().partition("\n")[0]

    @classmethod
    def configured(cls, settings: Mapping[str, Mapping[str, Any]]) -> Self:
        """An instance, given the settings of all drivers by id."""
        return cls(**settings.get(cls.id, {}))

    def solve(self, model: Any, run: Run) -> Outcome:
        """Search a Pyomo ConcreteModel. Raise UnsupportedError for what this driver cannot handle."""
        raise NotImplementedError
