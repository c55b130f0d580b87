"""A problem with its parts found and every value read."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from beamrules import registry
from beamrules.errors import Fault, Faults, InputError, quoted
from beamrules.problem.keys import GENERAL, Known, declared_by, look_up, unknown_key
from beamrules.problem.offers import read_offer
from beamrules.problem.problem import Problem
from beamrules.problem.tree import flatten
from beamrules.problem.user_rules import RULE_KEY, UserRule, read_rules
from beamrules.rules.inputs import Input
from beamrules.rules.kinds import Offer, Word
from beamrules.rules.parts import Cost, DesignCode, Member, Part
from beamrules.rules.units import System

FORMAT = 1
MAX_KEYS = 1000
MAX_ENTRIES = 50
"""Of [[rules]], of [[loads.point]], and of [[loads.line]]."""
_ARRAYS = ("loads.point", "loads.line", "rules")
_MOST_HINTS = 20


@dataclass(eq=False)
class Definition:
    problem: Problem
    member: type[Member]
    codes: list[type[DesignCode[Any]]]
    costs: list[type[Cost[Any]]]
    driver: Any
    """An id or a class. It is looked up only for a search."""
    title: str = ""
    system: System = "SI"
    basis: Any = None
    offers: dict[str, Offer] = field(default_factory=dict)
    declared: dict[str, Input[Any]] = field(default_factory=dict)
    """The declaration of each key in `offers`."""
    driver_settings: dict[str, Any] = field(default_factory=dict)
    """Raw values by their full key."""
    foreign: list[str] = field(default_factory=list)
    """Keys of installed codes and costs that this problem does not use."""
    rules: list[UserRule] = field(default_factory=list)

    @property
    def parts(self) -> list[type[Part]]:
        return [self.member, *self.codes, *self.costs]

    @property
    def free(self) -> list[str]:
        """The keys that are left to a search."""
        return [key for key, offer in self.offers.items() if offer.free]


class Unfinished(InputError):
    """Faults that may hide others, and the definition as far as it could be read."""

    definition: Definition

    @classmethod
    def of(cls, definition: Definition, *faults: Fault) -> Unfinished:
        error = cls(*faults)
        error.definition = definition
        return error

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.faults


def define(problem: Problem) -> Definition:
    faults = Faults()
    general: dict[str, Any] = {}
    rest: list[tuple[str, Any]] = []
    for key, raw in _entries(problem):
        if key.lower() not in GENERAL:
            rest.append((key, raw))
        elif general.setdefault(key.lower(), raw) != raw:
            faults.append(Fault(key, "Given twice. Keep one."))
    if str(general.get("format", FORMAT)).strip() != str(FORMAT):
        raise InputError(Fault("format", f"This version reads format {FORMAT} only. Upgrade beamrules."))

    members = _parts("member", "beam.type", general, faults)
    codes = _parts("code", "code", general, faults)
    costs = _parts("cost", "cost", general, faults) if "cost" in general else []
    if len(members) > 1:
        faults.append(Fault("beam.type", "Name one type. Use `sweep` to try several."))
    if not members:
        installed = registry.installed()
        every = declared_by(installed.parts("member") + installed.parts("code") + installed.parts("cost"))
        unknown = [key for key, _ in rest if not (look_up(key, every) or key.lower().startswith(("settings", "rules")))]
        _report_unknown(unknown, faults, every)
        faults.raise_any()
    definition = Definition(
        problem, members[0], codes, costs, general.get("driver", "auto"), str(general.get("title", ""))
    )
    _match_parts(definition, faults)
    parts_fit = not faults
    _read_inputs(definition, [entry for entry in rest if not RULE_KEY.fullmatch(entry[0])], faults)
    ids = [*(part.id for part in definition.parts), *registry.installed().providers("code")]
    definition.rules = read_rules(rest, ids, faults)

    span = definition.offers.get("beam.span")
    typed = span.values[0].typed if span else None
    with faults.under("units"):
        default = (typed.unit.system if typed else None) or "SI"
        definition.system = Word("SI", "US").read(general.get("units", default), problem._folder)[0].text
    with faults.under("cost_basis"):
        definition.basis = costs[0].basis if costs else "member"
        basis = general.get("cost_basis", definition.basis)
        definition.basis = Word("area", "length", "member").read(basis, problem._folder)[0].text
    if faults:
        raise Unfinished.of(definition, *faults) if parts_fit else InputError(*faults)
    raws = {key.lower(): raw for key, raw in rest}
    for shorthand, keys in definition.member.shorthands(definition.offers).items():
        return define(problem.replace({shorthand: None} | dict.fromkeys(keys, raws[shorthand])))
    for key, raw in {
        key: raw for part in definition.parts for key, raw in part.spelt_out(definition.offers).items()
    }.items():
        with faults.under(key):
            definition.offers[key] = read_offer(definition.declared[key], raw, problem)
    faults.raise_any()
    return definition


def _entries(problem: Problem) -> list[tuple[str, Any]]:
    entries = list(islice(flatten(problem._data), MAX_KEYS + 1))
    if len(entries) > MAX_KEYS:
        raise InputError(Fault("", f"A problem has at most {MAX_KEYS} keys."))
    for table in _ARRAYS:
        matches = [re.match(rf"{table}\.([0-9]{{1,6}})\b", key.lower()) for key, _ in entries]
        numbers = {int(match[1]) for match in matches if match}
        if len(numbers) > MAX_ENTRIES:
            raise InputError(Fault(table, f"A problem has at most {MAX_ENTRIES} of these."))
        if numbers != set(range(1, len(numbers) + 1)):
            raise InputError(Fault(table, f"Entries count from 1, without gaps. Start each with [[{table}]]."))
    return [(key, raw) for key, raw in entries if key.lower() not in _ARRAYS or raw != []]


def find_part(role: registry.Role, entry: Any, key: str) -> Any:
    """The class that an id names, or the class itself."""
    if isinstance(entry, type):
        return registry.vetted(entry, role)
    if not isinstance(entry, str):
        raise InputError(Fault(key, f"{quoted(entry)} is not the id of a {role}. `beamrules list` shows the ids."))
    return registry.installed().find(role, entry, key)


def _parts(role: registry.Role, key: str, general: dict[str, Any], faults: Faults) -> list[Any]:
    raw = general.get(key) or []
    entries = raw if isinstance(raw, list) else [raw]
    if len(entries) + str(raw).count("+") > MAX_ENTRIES:
        raise InputError(Fault(key, f"A problem has at most {MAX_ENTRIES} of these."))
    if not entries:
        faults.append(Fault(key, f"Missing. Add one of: {', '.join(registry.installed().providers(role))}."))
    parts: dict[str, Any] = {}
    for entry in (each for given in entries for each in (given.split("+") if isinstance(given, str) else [given])):
        with faults.under(key):
            part = find_part(role, entry, key)
            if parts.setdefault(part.id, part) is not part:
                raise ValueError(f"Two different classes have the id {part.id}. Give one another id.")
    return list(parts.values())


def _match_parts(definition: Definition, faults: Faults) -> None:
    member = definition.member
    fitted: list[tuple[str, Any]] = [("code", code) for code in definition.codes]
    for key, part in fitted + [("cost", cost) for cost in definition.costs]:
        if not issubclass(member, part.member_types):
            needs = " or ".join(
                kind.summary()[:1].lower() + kind.summary()[1:].rstrip(".") for kind in part.member_types
            )
            fitting = [
                other.id for other in registry.installed().parts("member") if issubclass(other, part.member_types)
            ]
            remedy = f"Choose another {key}, or one of the types: {', '.join(fitting)}."
            faults.append(Fault(key, f"{part.id} needs {needs}, which the type {member.id} is not. {remedy}"))
    if len({cost.unit.dimension for cost in definition.costs}) > 1:
        faults.append(Fault("cost", "Only costs of one unit add. Optimize one at a time, or ask for a Pareto front."))


def _read_inputs(definition: Definition, entries: list[tuple[str, Any]], faults: Faults) -> None:
    known = declared_by(definition.parts)
    others = declared_by(registry.installed().parts("code") + registry.installed().parts("cost"))
    unknown = []
    for typed, raw in entries:
        if found := look_up(typed, known):
            key, declared = found
            with faults.under(typed):
                if key in definition.declared:
                    raise ValueError(f"This gives {key} a second time. Keep one.")
                definition.declared[key] = declared
                definition.offers[key] = read_offer(declared, raw, definition.problem)
        elif isinstance(raw, dict) and not raw:
            faults.append(Fault(typed, "This entry is empty. Fill it in, or remove it."))
        elif not _set_aside(definition, typed, raw, others):
            unknown.append(typed)
    _report_unknown(unknown, faults, known)


def _set_aside(definition: Definition, key: str, raw: Any, others: Known) -> bool:
    """Keep a key of a driver, or of a code or cost that is not in use, so that one file serves several."""
    installed = registry.installed()
    if look_up(key, others):
        definition.foreign.append(key)
        return True
    table, _, owner = key.lower().rpartition(".")[0].partition(".")
    if table == "settings" and owner in (*installed.providers("driver"), getattr(definition.driver, "id", None)):
        definition.driver_settings[key] = raw
        return True
    return False


def _report_unknown(keys: list[str], faults: Faults, known: Known) -> None:
    for count, key in enumerate(keys):
        faults.append(Fault(key, unknown_key(key[:200], known) if count < _MOST_HINTS else "Unknown key."))
