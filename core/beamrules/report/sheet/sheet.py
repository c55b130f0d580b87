"""What the page of one result shows. The templates only lay it out."""

from __future__ import annotations

import platform
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import metadata
from typing import Any, NamedTuple

from markupsafe import Markup

import beamrules
from beamrules.errors import InputError
from beamrules.problem.problem import path_of
from beamrules.records.result import InputValue, Result, verdict_of
from beamrules.report.plots import charts
from beamrules.report.plots.svg import Figure
from beamrules.report.sheet.calculation import Calculation, Chapter
from beamrules.report.sheet.cross_section import cross_section
from beamrules.report.sheet.elevation import elevation
from beamrules.report.sheet.mathml import Symbolic, as_markup
from beamrules.report.values import Values, typeset

_ALWAYS = ("sympy", "numpy")
_FOR_A_SEARCH = ("pyomo", "highspy", "cyipopt-wheels", "cyipopt", "scipy")


class InputRow(NamedTuple):
    entry: InputValue
    symbol: Markup
    number: str
    """What a name such as S355 or a limit such as L/360 enters the formulas as, or what "auto" comes to."""
    settled: bool
    clause: str
    offered: str


@dataclass
class Sheet:
    result: Result
    anchor: str = ""
    """Keeps the links of several sheets on one page apart."""

    @cached_property
    def _values(self) -> Values:
        return Values(verdict_of(self.result))

    @cached_property
    def drawings(self) -> list[Figure]:
        """Dimensions that break a limit of scope may describe no shape at all, so they are not drawn."""
        if any(check.stage == "scope" for check in self.result.checks):
            return []
        figures = []
        for draw in (cross_section, elevation):
            with suppress(InputError):  # it needs an input that the problem does not give, since no check reads it
                figures.append(draw(self._values))
        return [figure for figure in figures if figure]

    @cached_property
    def chapters(self) -> list[Chapter]:
        return Calculation(self._values).chapters()

    @property
    def convergence(self) -> Figure | None:
        return charts.convergence(self.result)

    @property
    def curves(self) -> list[Figure]:
        return charts.curves(self.result)

    def symbol(self, name: str) -> Markup:
        return as_markup([self._symbols.label(self._values.graph.nodes[name])])

    @property
    def source(self) -> str:
        """The problem file's name, without its folder."""
        path = path_of(self._values.model.definition.problem)
        return path.name if path else ""

    @property
    def member(self) -> str:
        return self._values.model.definition.member.summary()

    @cached_property
    def inputs(self) -> dict[str, list[InputRow]]:
        """Table by table: beam, slab and so on, then the settings of each part."""
        tables: dict[str, list[InputRow]] = {}
        for entry in sorted(self.result.inputs, key=lambda each: each.key.startswith("settings.")):
            tables.setdefault(entry.key.rpartition(".")[0], []).append(self._row(entry))
        return tables

    @property
    def foremost(self) -> list[InputRow]:
        """Every input but the factors and rates that keep their defaults."""
        rows = (row for table in self.inputs.values() for row in table)
        return [row for row in rows if row.entry.source != "default" or not row.entry.key.startswith("settings.")]

    def _row(self, entry: InputValue) -> InputRow:
        values, graph = self._values, self._values.graph
        node = graph.settled.get(entry.key) or graph.nodes.get(entry.key)
        declared = graph.inputs.get(entry.key)
        symbol, number, offered = Markup(), "", ""
        if node and node in values.model.formulation.evaluated:
            symbol = self.symbol(node.name)
            named = isinstance(entry.value, str) and values.node(node).unit or entry.key in graph.settled
            number = typeset(values.node(node)) if named else ""
        if isinstance(listed := values.verdict.design[entry.key].text, list):
            entry = replace(entry, value=_listed(listed))
        if entry.source == "chosen":
            offer = values.model.offers[entry.key]
            low, high = (each.label or each.text for each in (offer.values[0], offer.values[-1]))
            offered = f"Free from {low} to {high}." if offer.continuous else f"One of {len(offer.values)} offered."
        return InputRow(entry, symbol, number, entry.key in graph.settled, declared.clause if declared else "", offered)

    @cached_property
    def _symbols(self) -> Symbolic:
        return Symbolic(self._values)

    @property
    def versions(self) -> list[str]:
        """Of everything that the numbers came from."""
        found = [f"beamrules {beamrules.__version__}", *self._plugins(), f"Python {platform.python_version()}"]
        for package in _ALWAYS + (_FOR_A_SEARCH if self.result.driver else ()):
            found += [f"{package} {each.version}" for each in metadata.distributions(name=package)][:1]
        return list(dict.fromkeys(found))

    def _plugins(self) -> list[str]:
        """The parts that do not come with beamrules."""
        points = metadata.entry_points(group="beamrules")
        homes = {point.module.partition(".")[0]: point.dist for point in points if point.dist}
        found = []
        for part in self._values.model.definition.parts:
            home = homes.get(part.__module__.partition(".")[0])
            if home is None:
                found.append(f"{part.id} from the user's own code")
            elif home.name != "beamrules":
                found.append(f"{part.id} from {home.name} {home.version}")
        return found


def _listed(entries: list[Any]) -> str:
    return ", ".join(f"({_listed(each)})" if isinstance(each, list) else str(each) for each in entries)
