"""Describe a part from its declarations and formulas: what `show` prints, and the pages of docs/reference."""

from __future__ import annotations

import dataclasses
import inspect
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from beamrules.errors import InputError
from beamrules.model.model import Model, build
from beamrules.problem.samples import samples
from beamrules.records.reference import Reference, Section
from beamrules.registry import Role, installed
from beamrules.report.notation import as_plain_text
from beamrules.rules.graph import Node
from beamrules.rules.inputs import Factor, Input, inputs_of

_COLUMNS = {
    "Scope": ["Name", "Condition", "Clause", "Meaning"],
    "Checks": ["Name", "Condition", "Clause", "Meaning"],
    "Advice": ["Name", "Condition", "Clause", "Warning"],
    "Quantities": ["Symbol", "Formula", "Unit", "Clause", "Meaning"],
}
_ROLES = {"scope": "Scope", "check": "Checks", "advice": "Advice"}
_STATION = re.compile(r"[_,][a-z]?\d+\b")
"""The number of a station or segment, at which the same formula stands again."""
_REPEATS = 3


def describe(part: Any, role: Role) -> Reference:
    description, edition = inspect.getdoc(part) or "", getattr(part, "edition", "")
    if role == "driver":
        fields = [each for each in dataclasses.fields(part) if isinstance(each.default, int | float | str)]
        rows = [[f"settings.{part.id}.{each.name}", _as_typed(each.default)] for each in fields]
        sections = [Section("Settings", ["Key", "Default"], rows)] if rows else []
        return Reference(part.id, role, description, edition, "", sections)
    models: dict[str, Model] = {}
    with suppress(InputError):
        models = dict(samples(part, build))
    sections = [*_keys(part, list(models.values())), _not_checked(part, models), *_formulas(part.id, models)]
    members = [each.id for each in installed().parts("member") if issubclass(each, getattr(part, "member_types", ()))]
    sample = next(iter(models), "")
    return Reference(part.id, role, description, edition, sample, [each for each in sections if each.rows], members)


def _keys(part: Any, models: list[Model]) -> Iterator[Section]:
    read = {key for model in models for key in model.graph.inputs}
    rows: dict[bool, list[list[str]]] = {False: [], True: []}
    for key, each in inputs_of(part, part.id).items():
        idle = bool(models) and isinstance(each, Factor) and key not in read
        rows[idle].append([key, _default(each), each.clause, each.doc])
    yield Section("Keys", ["Key", "Default", "Clause", "Meaning"], rows[False])
    yield Section("Keys that no formula below reads", ["Key", "Default", "Clause", "Meaning"], rows[True])


def _default(declared: Input[Any]) -> str:
    if declared.default is None:
        return "optional" if declared.optional else "required"
    return "depends" if callable(declared.default) else _as_typed(declared.default)


def _as_typed(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _not_checked(part: Any, models: dict[str, Model]) -> Section:
    rows = dict.fromkeys(getattr(part, "not_checked", ()), "")
    for name, model in models.items():
        for omission in model.graph.omissions:
            owner, _, what = omission.partition(": ")
            if owner == part.id:
                always = all(omission in other.graph.omissions for other in models.values())
                rows.setdefault(what, "" if always else f" (as for: {name})")
    return Section("Not checked", [""], [[what + when] for what, when in rows.items()])


def _formulas(owner: str, models: dict[str, Model]) -> Iterator[Section]:
    """All of the first model, and of each other one the formulas that no earlier one has."""
    seen: Counter[object] = Counter()
    borrowed: dict[str, Node] = {}
    first: dict[str, None] = {}
    for number, (name, model) in enumerate(models.items()):
        rows: dict[str, list[list[str]]] = {title: [] for title in _COLUMNS}
        for title, (label, expr, *rest) in _entries(owner, model, sums=not number):
            written, shape, read = _written(expr, model.graph.nodes, owner)
            row = [label, written, *rest]
            kind, repeat = (title, _stem(label), shape), (title, _stem(label), _stem(written))
            if row not in rows[title] and not (seen[kind] if number else seen[repeat] >= _REPEATS):
                seen.update({kind, repeat})
                rows[title].append(row)
                borrowed = {node.label: node for node in read if node.owner != owner} | borrowed
        checks = dict.fromkeys(each.name for each in model.formulation.requirements("check") if each.owner == owner)
        first = first if number else checks
        variant = f" ({name})" if number else ""
        yield from (Section(title + variant, _COLUMNS[title], rows[title]) for title in _COLUMNS)
        yield Section(f"Checks that fall away{variant}", ["Name"], [[each] for each in first if each not in checks])
    symbols = [[label, node.unit.label(), node.doc] for label, node in borrowed.items()]
    yield Section(
        "Symbols from the member", ["Symbol", "Unit", "Meaning"], sorted(symbols, key=lambda row: row[0].lower())
    )


def _entries(owner: str, model: Model, sums: bool) -> Iterator[tuple[str, list[Any]]]:
    """`sums` asks for the total and the objective of a cost too."""
    for each in model.graph.requirements:
        if each.owner == owner:
            yield _ROLES[each.role], [each.name, each.condition.expr, each.clause, each.doc]
    for node in model.graph.nodes.values():
        if (
            node.owner == owner
            and node.formula is not None
            and not node.analysis
            and (sums or not node.name.startswith("cost."))
        ):
            yield "Quantities", [node.label, node.formula, node.unit.label(), node.clause, node.doc]


def _written(expr: Any, nodes: dict[str, Node], owner: str) -> tuple[str, str, list[Node]]:
    """A formula as text; its shape, which ignores what members call a thing (t_f or t_t); and the nodes it reads."""
    read = []

    def stem(name: str) -> str:
        read.append(nodes[name])
        return _stem(nodes[name].label) if nodes[name].owner == owner else "?"

    return as_plain_text(expr, lambda name: nodes[name].label), as_plain_text(expr, stem), read


def _stem(label: str) -> str:
    return _STATION.sub("", label)
