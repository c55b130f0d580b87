"""Refuse an annex whose replacement of a quantity would change nothing, since its beams would pass without it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from weakref import WeakSet

from beamrules.errors import InputError, PluginError, did_you_mean
from beamrules.rules.annex import doubtful, reached
from beamrules.rules.base import Rules, declarations
from beamrules.rules.blame import place_of
from beamrules.rules.graph import Node
from beamrules.rules.parts import DesignCode

_sound: WeakSet[type] = WeakSet()


def require_reach(part: Any, samples: Iterable[tuple[list[Rules], list[Node]]]) -> None:
    """`samples` hold the rules of a problem, and the nodes that its result rests on.

    Which formulas are written depends on the problem, so it is enough that one of them reads a replacement.
    """
    if part in _sound:
        return
    waiting, known = doubtful(part) - set(dir(DesignCode)), set(declarations(part))
    with suppress(InputError):  # the part fits no example
        for rules, nodes in samples if waiting else ():
            waiting -= reached(next(each for each in rules if type(each) is part), nodes)
            known |= {node.label.partition(",")[0] for node in nodes if node.owner == part.id}
            if not waiting:
                break
    for name in sorted(waiting):
        remedy = did_you_mean(name, known - waiting) or " Use it in a formula, or remove it."
        fault = f"nothing reads {name}.{remedy} `beamrules show ID` lists the quantities that can be replaced."
        raise PluginError(f"{place_of(part, name)}{part.id}: {fault}")
    _sound.add(part)
