"""The built-in drivers, and the one that picks among them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from beamrules.solve.base import Outcome, Run
from beamrules.solve.discrete.enumeration import Enumerate, combinations
from beamrules.solve.oaer.driver import OaEr
from beamrules.solve.oaer.nlp import Nlp
from beamrules.solve.oaer.round_up import RoundUp
from beamrules.solve.oaer.slp import Slp
from beamrules.solve.proof.driver import Global, proved, unboundable
from beamrules.solve.tape.program import Program, ProgramDriver


@dataclass
class Auto(ProgramDriver, id="auto"):
    """enumerate where it fits, else nlp for a continuous problem and for a mixed one oa-er and a short proof."""

    most_combinations: int = 5_000_000
    """The largest problem that is enumerated."""
    effort: float = 10.0
    """How long the proof after oa-er may work, as in the driver global. It takes a second or two."""
    _settings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @classmethod
    def configured(cls, settings: Mapping[str, Mapping[str, Any]]) -> Self:
        return cls(**settings.get(cls.id, {}), _settings=settings)

    def search(self, program: Program, run: Run) -> Outcome:
        driver: type[ProgramDriver] = OaEr if program.choices or program.integers else Nlp
        if combinations(program) <= (100 if program.has_calls else self.most_combinations):
            driver = Enumerate
        elif driver is OaEr and self.effort and not unboundable(program):
            proof = Global.configured(self._settings)
            return replace(proved(proof.start(program, run), proof.gap, self.effort), driver=OaEr.id)
        return replace(driver.configured(self._settings).search(program, run), driver=driver.id)


DRIVERS = (Auto, Enumerate, Global, Nlp, OaEr, RoundUp, Slp)
