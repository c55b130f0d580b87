"""A design as a drawing gives it: its label, its reactions and its rows of studs."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from beamrules.floor import ISection
from beamrules.floor.members.outline import Outline
from beamrules.floor.span.layout import ROW
from beamrules.model.verdict import Verdict
from beamrules.problem.problem import Problem
from beamrules.rules import Q, inch, mm
from beamrules.rules.arithmetic import Exact

_MOST_ROWS = 5000


@dataclass
class AsBuilt:
    """Numbers are in SI base units."""

    verdict: Verdict

    @property
    def _outline(self) -> Outline:
        return self.verdict.model.formulation.outline or Outline()

    @cached_property
    def _exact(self) -> Exact:
        model = self.verdict.model
        return model.graph.evaluate(self.verdict.design, model.formulation.described, self.verdict.symbols)

    def _of(self, quantity: Q) -> float:
        with np.errstate(all="ignore"):
            return float(self._exact(quantity.expr))

    @property
    def reactions(self) -> list[tuple[str, str, float]]:
        """Each support, load case and force."""
        cases = self._outline.reactions.items()
        return [(side, case, self._of(pair[i])) for i, side in enumerate(("left", "right")) for case, pair in cases]

    @cached_property
    def counts(self) -> list[int]:
        """The studs in each segment. Empty if there are none, or if a model leaves their number fractional."""
        layout = self._outline.layout
        counts = [self._of(each) for each in layout.counts] if layout else []
        whole = all(math.isfinite(each) and abs(each - round(each)) < 1e-6 for each in counts)
        return [round(each) for each in counts] if whole and any(counts) else []

    @property
    def segments(self) -> str | None:
        """The value of studs.segments, if a code checks the layout and there is more than one way to make it."""
        return ", ".join(map(str, self.counts)) if len(self.counts) > 1 and self._outline.is_checked else None

    @property
    def rows(self) -> list[tuple[float, int]]:
        """The place of each row and its studs. Rows for which there is no rib join their neighbours."""
        rows: Counter[float] = Counter()
        for listed in self._outline.rows if self.counts else ():
            indices = np.arange(min(round(self._of(listed.rows)), _MOST_ROWS), dtype=float)
            exact = Exact({**self._exact.symbols, ROW.expr.name: indices})
            for x, studs in zip(*(exact(each.expr) for each in (listed.x, listed.studs)), strict=True):
                rows[round(float(x), 12)] += round(studs)
        return sorted(rows.items())

    @property
    def label(self) -> str:
        """Such as W16X26 [14] c=3/4"."""
        counts = self.counts if self._outline.is_checked else [sum(self.counts)] * bool(self.counts)
        studs = f"[{', '.join(map(str, counts))}]" if counts else ""
        return " ".join(filter(None, (self._steel(), studs, self._camber())))

    def _steel(self) -> str:
        model, design = self.verdict.model, self.verdict.design
        section: Any = vars(model.formulation.member).get("section")
        if "beam.section" in design:
            return str(design["beam.section"].label or design["beam.section"].text)
        names = ("h", "t_w", "b_t", "t_t", "b_b", "t_b")
        if not isinstance(section, ISection) or not all(hasattr(section, name) for name in names):
            return model.definition.member.id
        try:
            h, t_w, *flanges = (f"{self._of(getattr(section, name)) / self._unit:.4g}" for name in names)
        except KeyError:  # no formula reads this plate
            return model.definition.member.id
        plates = dict.fromkeys(("x".join(flanges[:2]), "x".join(flanges[2:])))
        return f"{model.definition.member.id} {h}x{t_w} / {' / '.join(plates)}"

    @property
    def _unit(self) -> float:
        return (inch if self.verdict.model.definition.system == "US" else mm).scale

    def _camber(self) -> str:
        camber = self.verdict.symbols.get("member.camber", 0) / self._unit
        if not 0 < camber < math.inf:
            return ""
        if self.verdict.model.definition.system != "US":
            return f"c={camber:.4g}mm"
        whole, part = divmod(Fraction(round(camber * 16), 16), 1)
        exact = math.isclose(whole + part, camber, rel_tol=1e-6)
        return f'c={"-".join(str(each) for each in (whole, part) if each) if exact else f"{camber:.3g}"}"'


def fixed_problem(verdict: Verdict) -> Problem:
    """The problem of `verdict`, with every free input fixed at its design."""
    definition = verdict.model.definition
    return definition.problem.replace({key: verdict.design[key].text for key in definition.free})


def laid_out(problem: Problem, verdict: Verdict) -> Problem:
    """`problem` with the proposed layout of `verdict` written in, so that any code checks the same studs."""
    built, given = AsBuilt(verdict), verdict.model.definition.offers
    if built.segments is None or "studs.segments" in given or "studs.spacing" in given:
        return problem
    return problem.replace({"studs.count": sum(built.counts), "studs.segments": built.segments})
