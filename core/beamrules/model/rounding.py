"""Turn a driver's point into a design in printable numbers that passes the exact checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice, product
from pathlib import Path
from typing import Any

import numpy as np

from beamrules.model.compiler import Compiled
from beamrules.model.model import Model
from beamrules.model.verdict import Verdict
from beamrules.rules.kinds import Value
from beamrules.rules.units import Constant

_DIGITS = (6, 8, 10, 12)
_MOST_TRIALS = 24


def design_at(compiled: Compiled, point: Any, allowed: Callable[[dict[str, float]], bool] | None = None) -> Verdict:
    """The design at `point`, with each continuous input rounded up or down so that every check still holds.

    More digits are used only where fewer cannot pass. `allowed` judges the rounded inputs by the user's own
    constraints. If no rounding passes, the verdict is that of the nearest.
    """
    model, pyomo = compiled.model, compiled.pyomo
    picked = {index for index, binary in pyomo.pick.items() if point[binary] > 0.5}
    free = {key: offer.values for key, offer in model.offers.items() if offer.free}
    chosen = {key: value for key, values in free.items() for value in values if (key, str(value.text)) in picked}
    variables = {key: pyomo.input[key] for key in free if model.offers[key].continuous and key in pyomo.input}
    exact = {key: variable.value if variable.fixed else point[variable] for key, variable in variables.items()}

    @cache
    def judge(values: tuple[Value, ...]) -> Verdict:
        return Verdict(model, model.design(chosen | dict(zip(exact, values, strict=True))))

    tried: list[Verdict] = []
    for digits in _DIGITS if exact else _DIGITS[:1]:
        options = [_neighbours(model, key, number, digits) for key, number in exact.items()]
        for verdict in map(judge, _safest_first(options, judge)):
            if verdict.passed and (allowed is None or allowed({key: verdict.design[key].number for key in exact})):
                return verdict
            tried.append(verdict)
        if (
            min(max((each.utilization for each in verdict.findings if not each.passed), default=1) for verdict in tried)
            > 1.01
        ):
            break  # no rounding will mend this
    return tried[0]


def _neighbours(model: Model, key: str, number: float, digits: int) -> list[Value]:
    """The printable values on each side of `number`, the nearer first; or the end of the range that it rests on."""
    low, high = model.offers[key].values
    for end in (low, high):
        if abs(number - end.number) <= 10**-digits * (abs(end.number) or high.number - low.number):
            return [end]
    unit = low.unit.shown_in(model.definition.system)
    shown = number / unit.scale
    step = 10 ** (math.floor(math.log10(abs(shown) or 1)) - digits + 1)
    sides = sorted({math.floor(shown / step), math.ceil(shown / step)}, key=lambda steps: abs(steps * step - shown))
    kind = model.definition.declared[key].kind
    values = [kind.read(Constant(float(f"{steps * step:.12g}"), unit), Path())[0] for steps in sides]
    return [low if value.number < low.number else high if value.number > high.number else value for value in values]


def _safest_first(
    options: list[list[Value]], judge: Callable[[tuple[Value, ...]], Verdict]
) -> Iterator[tuple[Value, ...]]:
    """The nearest values, then the other roundings by the worst utilization that their separate effects add up to."""
    base = tuple(values[0] for values in options)
    yield base

    def utilizations(verdict: Verdict) -> Any:
        findings = map(verdict.finding, verdict.model.constraints)
        return np.array([finding.utilization if finding.has_capacity else 0 for finding in findings])

    start = utilizations(judge(base))
    effects = [
        [0 * start] + [utilizations(judge((*base[:i], other, *base[i + 1 :]))) - start for other in values[1:]]
        for i, values in enumerate(options)
    ]
    combinations = list(islice(product(*(range(len(values)) for values in options)), 1, 4096))
    combinations.sort(
        key=lambda sides: np.max(start + sum(effects[i][side] for i, side in enumerate(sides)), initial=0)
    )
    for sides in combinations[:_MOST_TRIALS]:
        yield tuple(values[side] for values, side in zip(options, sides, strict=True))
