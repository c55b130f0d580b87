"""What a comparison of codes holds."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from beamrules.records.result import Check, Result, plain
from beamrules.rules.formulas import stage_order

R = TypeVar("R", bound=Result)


@dataclass(frozen=True)
class CrossCheck:
    """The best design under one code, checked under another."""

    designed_to: str
    checked_to: str
    status: Literal["pass", "fail", "refused"]
    governing: str | None
    utilization: float | None
    reason: str = ""
    """Why the second code refuses the design."""


@dataclass(frozen=True, repr=False)
class Comparison(Generic[R]):
    codes: list[str]
    results: list[R]
    """One for each of `codes`."""
    cross_check: list[CrossCheck]
    """Empty for a fixed design."""
    notes: list[str]
    warnings: list[str]

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.results)

    def limit_states(self) -> dict[str, list[Check | None]]:
        """For each name of a check, the worst such check under each code. Detailing appears only where it fails."""
        checks = [each for result in self.results for each in result.checks]
        shown = (each for each in checks if each.stage != "detailing" or not each.passed)
        names = dict.fromkeys(each.name for each in sorted(shown, key=lambda each: stage_order(each.stage)))

        def worst(result: Result, name: str) -> Check | None:
            return max(
                (each for each in result.checks if each.name == name), key=lambda each: each.utilization, default=None
            )

        return {name: [worst(result, name) for result in self.results] for name in names}

    def to_dict(self) -> dict[str, Any]:
        """Plain dicts and lists, as in `to_json`."""
        return {"format": 1} | plain(self) | {"results": [result.to_dict() for result in self.results]}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def __repr__(self) -> str:
        statuses = (f"{code} {result.status}" for code, result in zip(self.codes, self.results, strict=True))
        return f"<Comparison: {', '.join(statuses)}>"
