"""Read a problem's parts into one graph of formulas."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import sympy

from beamrules.errors import Fault, Faults, PluginError
from beamrules.floor.members.outline import Outline
from beamrules.model.reach import require_reach
from beamrules.model.user_checks import add_rules
from beamrules.problem.definition import Definition
from beamrules.problem.samples import samples
from beamrules.rules.annex import Annex
from beamrules.rules.audit import audit
from beamrules.rules.base import Rules, Site, declarations, place, site_of
from beamrules.rules.blame import blamed
from beamrules.rules.functions import total
from beamrules.rules.graph import Graph, Node, Requirement
from beamrules.rules.inputs import Factor
from beamrules.rules.parts import Cost, Member, MoneyCost
from beamrules.rules.units import m, one

_PER = {"area": m**2, "length": m, "member": one}


@dataclass(eq=False)
class Formulation:
    """The formulas of a problem. Every number in it is a symbol, so it serves any problem of the same shape."""

    definition: Definition
    graph: Graph
    member: Member
    objective: Node | None
    currency: str
    essential: list[str]
    """The given inputs that some check must read."""
    outline: Outline | None = None

    def fits(self, definition: Definition) -> bool:
        """Whether `definition` would give the same formulas."""
        return self._shape(definition) == self._shape(self.definition)

    def _shape(self, definition: Definition) -> object:
        inputs = {
            (
                key,
                offer.free,
                value.form,
                definition.declared[key].kind.whole and not any(value.numbers.values()),  # none of a thing
                value.typed and value.typed.currency,
                key in self.graph.shaping and str(value.numbers),
            )
            for key, offer in definition.offers.items()
            for value in offer.values[:1]
        }
        return tuple(definition.parts), definition.basis, frozenset(inputs), tuple(definition.rules)

    def requirements(self, role: str) -> list[Requirement]:
        return [requirement for requirement in self.graph.requirements if requirement.role == role]

    @cached_property
    def scopes(self) -> dict[Requirement, list[Node]]:
        """Each limit of scope, and the nodes that it reads."""
        return {scope: self.graph.needed_by([scope.condition.expr]) for scope in self.requirements("scope")}

    @cached_property
    def checked(self) -> dict[str, set[str]]:
        """For each code, the inputs that its checks depend on."""
        checks = self.requirements("check")
        return {
            code.id: set(
                self.graph.keys_behind(*(test for each in checks if each.owner == code.id for test in each.tests))
            )
            for code in self.definition.codes
        }

    @cached_property
    def used(self) -> list[Node]:
        """The nodes behind checks, costs, warnings, curves and reported values."""
        graph = self.graph
        roots = [test for each in graph.requirements if each.role != "scope" for test in each.tests]
        roots += [argument.expr for curve in graph.curves for argument in curve.arguments]
        roots += [self.objective.symbol.expr] if self.objective else []
        return graph.needed_by(roots + graph.reported)

    @cached_property
    def shown(self) -> list[Node]:
        """The used nodes that a reader sees. Of an analysis, those are the results that the working reads."""
        working = [node.formula for node in self.used if node.formula is not None and not node.analysis]
        working += [each.condition.expr for each in self.requirements("check")]
        read = {symbol.name for symbol in sympy.Tuple(*working, *self.graph.reported).atoms(sympy.Symbol)}
        return [node for node in self.used if not node.analysis or node.name in read]

    @cached_property
    def described(self) -> list[Node]:
        """The further nodes that the outline needs."""
        roots = [each.expr for each in self.outline.formulas] if self.outline else []
        evaluated = set(self.evaluated)
        return [node for node in self.graph.needed_by(roots) if node not in evaluated]

    @cached_property
    def evaluated(self) -> list[Node]:
        """The used nodes, and those that only limits of scope read."""
        wanted = set(self.used).union(*self.scopes.values())
        return [node for node in self.graph.nodes.values() if node in wanted]


def formulate(definition: Definition, rule_faults: Faults | None = None, *, past_refusals: bool = False) -> Formulation:
    """Faults in the user's rules go to `rule_faults` if that is given, and those rules are left out.

    With `past_refusals`, the formulas of a part that refuses the problem are still read, to find more faults.
    """
    formulation = _written(definition, rule_faults, past_refusals)
    for part in definition.parts[1:]:
        tried = chain([formulation], (sample for _, sample in samples(part, _written)))
        require_reach(part, ((each.graph.rules, each.evaluated) for each in tried))
    return formulation


def _written(definition: Definition, rule_faults: Faults | None = None, past_refusals: bool = False) -> Formulation:
    graph = Graph(dict(definition.offers), frozenset(definition.offers))
    member = definition.member()
    place(member, Site(graph, member.id, "member", member))
    made = [part() for part in definition.parts[1:]]
    others = [place(part, Site(graph, part.id, part.id, member, annex=Annex.of(part))) for part in made]
    costs = [part for part in others if isinstance(part, Cost)]
    for part in others:
        audit(part.__class__)  # type: ignore[arg-type]

    faults = Faults()
    for part in (member, *others):
        with faults.under(""), blamed(part.id, "prepare"):
            part.prepare(member)
    if not past_refusals:
        faults.raise_any()
    read_eager(graph, faults)
    objective = None
    with faults.under("cost"), blamed(member.id, "extent"):
        objective = _objective(definition, graph, member, costs) if costs and not faults else None
        member.review({requirement.name for requirement in graph.requirements if requirement.role == "check"})
    currency = _currency(graph, costs, faults)
    faults.raise_any()
    if definition.rules:
        add_rules(definition.rules, graph, member, currency, faults if rule_faults is None else rule_faults)
        read_eager(graph, faults)  # a quantity that only a rule reads may bring limits of scope
    faults.raise_any()
    essential = [key for key, declared in definition.declared.items() if declared.is_essential_for(member)]
    return Formulation(definition, graph, member, objective, currency, essential, member.outline())


def read_eager(graph: Graph, faults: Faults) -> None:
    """Read every declaration that takes effect unasked: checks, limits of scope, cost items and components."""
    for rules in graph.rules:  # grows as components are included
        for name, declaration in declarations(type(rules)).items():
            annex = site_of(rules).annex
            if declaration.eager and not (annex and rules is annex.part and name in annex.replaced):
                with _reading(faults):
                    if declaration.applies(rules) is not False:
                        getattr(rules, name)
    for rules in graph.rules:
        if (annex := site_of(rules).annex) and rules is annex.part:
            with _reading(faults):
                annex.report()


@contextmanager
def _reading(faults: Faults) -> Iterator[None]:
    try:
        with faults.under(""):
            yield
    except PluginError:
        if not faults:  # else it follows from a formula that bad input left half written
            raise


def _objective(definition: Definition, graph: Graph, member: Member, costs: list[Cost[Member]]) -> Node:
    summary = place(Rules(), Site(graph, " + ".join(cost.id for cost in costs), "cost", member))
    if not graph.items:
        summary.refuse("cost", "These costs have no item for this member. Choose another cost.")
    items = total([item.node.symbol for item in graph.items])
    whole = summary.define("total", items, costs[0].unit, doc="Cost of one member.")
    per = whole / member.extent(definition.basis)
    objective = summary.define("objective", per, costs[0].unit / _PER[definition.basis], doc="What a search minimizes.")
    return graph.nodes[objective.expr.name]


def _currency(graph: Graph, costs: list[Cost[Member]], faults: Faults) -> str:
    """The one currency of all rates. Nothing is converted, so a rate in another currency is an error."""
    priced: list[MoneyCost[Member]] = [cost for cost in costs if isinstance(cost, MoneyCost)]
    if len({cost.currency for cost in priced}) > 1:
        faults.append(Fault("cost", "Costs in different currencies do not add. Give them one currency setting."))
    for cost in priced:
        for key, declared in list(graph.inputs.items()):
            if (
                key.startswith(f"settings.{cost.id}.")
                and isinstance(declared, Factor)
                and declared.value.dimension.has_money
            ):
                value = graph.offers[key].values[0]
                stated = value.typed.currency if value.typed and key in graph.given else type(cost).currency.default
                if value.number and stated not in (None, cost.currency):
                    example = f"1 {declared.value.unit.label(cost.currency)}"
                    remedy = f'Give it as in "{example}", or set settings.{cost.id}.currency to {stated}.'
                    faults.append(Fault(key, f"This rate is in {stated}, but the cost is in {cost.currency}. {remedy}"))
    return priced[0].currency if priced else "money"
