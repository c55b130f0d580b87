"""The conformance kit: tests that every member, code and cost should pass, whatever its formulas say."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from beamrules.errors import InputError, PluginError
from beamrules.model.model import Model, build
from beamrules.problem.problem import Problem
from beamrules.problem.samples import samples, with_part
from beamrules.registry import Role, base_of, vetted
from beamrules.testing.compiled import disagreements
from beamrules.testing.declared import missing_clauses, unreached
from beamrules.testing.trial import Flaw, Trial
from beamrules.testing.values import not_finite, steps

__all__ = ["assert_conforms"]


def assert_conforms(part: type, *problems: Problem, designs: int = 300, seed: int = 0) -> None:
    """Raise an AssertionError that lists every flaw found in a member, code or cost.

    The part is tried on the bundled examples that it fits and on variants of them, and on `problems`, where it takes
    the place of their own member, code or cost. For each problem, `designs` random designs are drawn.
    """
    __tracebackhide__ = True
    roles: tuple[Role, ...] = ("member", "code", "cost")
    role = next((role for role in roles if isinstance(part, type) and issubclass(part, base_of(role))), None)
    if role is None:
        raise TypeError(f"Expected the class of a member, code or cost, not {part!r}.")
    if designs < 1:
        raise ValueError("designs must be 1 or more.")
    flaws: dict[tuple[str, str], Flaw] = {}
    for flaw in _flaws(part, role, problems, designs, seed):
        flaws.setdefault((flaw.test, flaw.subject), flaw)
    if flaws:
        lines = (f"[{flaw.test}] {flaw.message}" for flaw in flaws.values())
        raise AssertionError("\n".join([f"{part.__name__} does not conform:", *lines]))


def _flaws(part: Any, role: Role, problems: Sequence[Problem], designs: int, seed: int) -> Iterator[Flaw]:
    try:
        models = _models(vetted(part, role), problems)
    except PluginError as error:
        yield Flaw("formulas", "", str(error))
        return
    except InputError as error:
        refusal = "A problem is refused" if problems else "No bundled example fits, so pass a problem that does"
        yield Flaw("problems", "", f"{refusal}: {error}")
        return
    yield from unreached(part, [model for _, model in models])
    bisected: set[object] = set()
    for name, model in models:
        trial = Trial(part, name, model, designs, seed)
        yield from missing_clauses(trial)
        if not trial.count:
            yield Flaw("problems", name, f"{name}: no design drawn is within scope. Narrow the ranges.")
            continue
        yield from not_finite(trial)
        yield from steps(trial, bisected)
        yield from disagreements(trial)


def _models(part: Any, problems: Sequence[Problem]) -> list[tuple[str, Model]]:
    given = [(f"problem {number}", build(with_part(problem, part))) for number, problem in enumerate(problems, 1)]
    try:
        return given + list(samples(part, build))
    except InputError:
        if not given:
            raise
        return given
