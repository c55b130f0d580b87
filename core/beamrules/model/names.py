"""The names by which a user's rule reaches inputs and quantities."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from beamrules.errors import BeamrulesError, InputError, did_you_mean, quoted
from beamrules.floor.members.base import Floor, Girder
from beamrules.rules.base import Rules, declarations, site_of
from beamrules.rules.expression import Q
from beamrules.rules.formulas import Quantity
from beamrules.rules.graph import Graph
from beamrules.rules.inputs import Input
from beamrules.rules.parts import Member

_SECTION = (
    *("h", "t_w", "b_t", "t_t", "b_b", "t_b", "h_w", "u", "A"),
    *("I_y", "I_z", "I_t", "I_w", "W_pl", "W_top", "W_bottom"),
)
_PLATES = {
    "web_depth": "h_w",
    "web_thickness": "t_w",
    "top_flange_width": "b_t",
    "top_flange_thickness": "t_t",
    "bottom_flange_width": "b_b",
    "bottom_flange_thickness": "t_b",
}


class Names:
    """Each node of the graph, and each input or quantity that a part declares but has not read."""

    def __init__(self, graph: Graph, member: Member) -> None:
        self._makers: dict[str, Callable[[], Any]] = {}
        self._short: dict[str, dict[str, None]] = {}
        settled: dict[str, Callable[[], Any]] = {}
        for rules in graph.rules:
            site = site_of(rules)
            for name, declared in declarations(type(rules)).items():
                make = partial(getattr, rules, name)
                if isinstance(declared, Input):
                    self._add(declared.key_for(site.owner).replace("*", site.tag), make, declared.symbol)
                elif isinstance(declared, Quantity):
                    self._add("_".join(filter(None, (f"{site.namespace}.{name}", site.tag.replace(",", "_")))), make)
                    settled |= {declared.settles: make} if declared.settles else {}
        for name, node in graph.nodes.items():
            self._add(name, partial(getattr, node, "symbol"), node.label.replace(",", "_"))
        self._makers |= settled
        for name, (holder, attribute) in _geometry(member).items():
            self._add(name, partial(getattr, holder, attribute))

    def _add(self, name: str, make: Callable[[], Any], symbol: str = "") -> None:
        self._makers[name] = make
        for short in filter(None, (name.rpartition(".")[2], symbol)):
            self._short.setdefault(short, {})[name] = None

    def find(self, typed: str) -> Q | None:
        """None for a name that nothing has. Raises ValueError for one that has no value here, or several."""
        if typed in self._makers:
            return self._value(typed)
        names = list(self._short.get(typed, ())) or [name for name in self._makers if name.lower() == typed.lower()]
        found: dict[Any, tuple[str, Q]] = {}
        for name in names:
            try:
                value = self._value(name)
                found.setdefault(value.expr, (name, value))
            except ValueError:
                if name == names[-1] and not found:
                    raise
        if len(found) > 1:
            raise ValueError(f"{quoted(typed)} could be {' or '.join(name for name, _ in found.values())}. Write one.")
        return next((value for _, value in found.values()), None)

    def hint(self, typed: str) -> str:
        close = did_you_mean(typed, self._makers if "." in typed else self._short)
        owner, _, short = typed.rpartition(".")
        if not close and short in self._short and not any(name.startswith(f"{owner}.") for name in self._makers):
            return f" Nothing in use is called {owner}. Write {short} alone, or name that part in the problem."
        return close or " A result lists the names, under inputs and quantities in --json."

    def _value(self, name: str) -> Q:
        try:
            value = self._makers[name]()
        except InputError as error:
            raise ValueError(f"{name} has no value here. {error}") from None
        except BeamrulesError:  # a formula that its part writes only for other problems
            value = None
        if value is None:
            raise ValueError(f"{name} has no value in this problem. Give it, or remove the rule.")
        if not isinstance(value, Q):
            raise ValueError(f"{name} is not a number. A rule compares numbers, such as beam.depth.")
        return value


def _geometry(member: Member) -> dict[str, tuple[Rules, str]]:
    """Names that mean the same on every type of beam, whether the number is typed, computed or from a catalogue."""
    names: dict[str, tuple[Rules, str]] = {"beam.depth": (member, "depth")} if isinstance(member, Floor) else {}
    if isinstance(member, Girder):
        section = member.section
        plates = _PLATES | ({"flange_width": "b_t", "flange_thickness": "t_t"} if section.symmetric else {})
        names |= {f"beam.{key}": (section, attribute) for key, attribute in plates.items()}
        names |= {f"member.{attribute}": (section, attribute) for attribute in _SECTION}
    return names
