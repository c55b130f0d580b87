"""A model that minimizes one cost while another stays within a limit: the epsilon-constraint method."""

from __future__ import annotations

from dataclasses import replace

from beamrules.errors import Faults
from beamrules.model.formulation import formulate, read_eager
from beamrules.model.model import Model, build
from beamrules.problem.definition import Definition
from beamrules.rules.base import Rules, Site, place
from beamrules.rules.functions import total
from beamrules.rules.graph import Node, Requirement
from beamrules.rules.kinds import Offer, Value
from beamrules.rules.units import Unit

_OWNER, _LIMIT = "pareto", "pareto.limit"


class Limited:
    """The limit is a check of the graph, so that rounding and the exact re-check keep it as they keep any other."""

    def __init__(self, minimized: Definition, limited: Definition, unit: Unit) -> None:
        """`unit` is that of the objective of `limited`."""
        definition = replace(
            minimized, offers=minimized.offers | limited.offers, declared=minimized.declared | limited.declared
        )
        formulation = formulate(definition)
        graph, member, own = formulation.graph, formulation.member, len(formulation.graph.items)
        for cost in limited.costs:
            place(cost(), Site(graph, cost.id, cost.id, member)).prepare(member)
        read_eager(graph, faults := Faults())
        faults.raise_any()
        items = [item.node.symbol for item in graph.items[own:]]
        del graph.items[own:]

        summary = place(Rules(), Site(graph, _OWNER, _OWNER, member))
        whole = summary.define("total", total(items), limited.costs[0].unit, doc="The other cost of one member.")
        limit = graph.add(Node(_LIMIT, "limit", _OWNER, unit, "", "The most of the other cost.", None, _LIMIT, ""))
        condition = whole / member.extent(limited.basis) <= limit
        graph.requirements.append(Requirement("check", "limit", _OWNER, "", "", condition, "detailing"))
        self._model = build(definition, replace(formulation))  # a copy has cached nothing of the smaller graph

    def within(self, limit: float) -> Model:
        """`limit` is in SI base units."""
        return replace(self._model, offers=self._model.offers | {_LIMIT: Offer((Value(limit, {"": limit}),))})
