"""Problems that bring out a part's formulas. Which ones are written depends on the problem, so it takes several."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from beamrules import registry
from beamrules.errors import InputError
from beamrules.problem.definition import Definition, define
from beamrules.problem.examples import example_files
from beamrules.problem.problem import Problem, load
from beamrules.problem.tree import flatten
from beamrules.rules.inputs import inputs_of
from beamrules.rules.kinds import Flag, Word
from beamrules.rules.parts import DesignCode, Member

T = TypeVar("T")


def _between(low: int, high: int) -> dict[str, str]:
    return {"min": f"{low} mm", "max": f"{high} mm"}


_FLANGES = {
    f"beam.{flange}_flange_{size}": _between(*ends)
    for flange in ("top", "bottom")
    for size, ends in (("width", (100, 400)), ("thickness", (6, 40)))
}
_WELDED = {"beam.section": None, "beam.depth": _between(250, 1200), "beam.web_thickness": _between(5, 20)} | _FLANGES
_POINT = {"at": "2 m", "self_weight": "10 kN", "superimposed": "5 kN", "live": "20 kN", "construction": "3 kN"}

_VARIANTS: dict[str, dict[str, Any]] = {
    "shored": {"beam.shored": True},
    "unshored": {"beam.shored": False},
    "solid slab": {"deck": None},
    "parallel ribs": {"deck.ribs": "parallel", "beam.unbraced_length": "2 m"},
    "welded": {"beam.type": "welded"} | _WELDED,
    "point load": {"loads.point": [_POINT]},
    "bearing": {"beam.bearing": "100 mm", "loads.point": [_POINT | {"bearing": "100 mm"}]},
    "overhang": {"beam.overhang_right": "1 m"},
    "edge beam": {"beam.edge_distance": "0.3 m"},
    "full connection": {"studs.count": "full"},
    "given width and stud resistance": {"slab.effective_width": "0.5 m", "studs.resistance": "70 kN"},
    "construction limit": {"beam.shored": False, "limits.construction_deflection": "L/300"},
}


def samples(part: Any, build: Callable[[Definition], T]) -> Iterator[tuple[str, T]]:
    """The first bundled example that `part` fits, variants of it, and an example of each other member that it fits.

    Each is given as `build` makes it. Raises the InputError of the likeliest example if the part fits none.
    """
    examples = _examples(part)
    refusals = []
    for name, problem in examples.items():
        try:
            first = build(definition := with_part(problem, part))
        except InputError as error:
            refusals.append(error)
            continue
        yield name, first
        break
    else:
        raise refusals[0]

    given = dict(flatten(problem.to_dict()))
    for name, changes in _variants(part):
        if any(given.get(key, ...) != value for key, value in changes.items()):
            yield from _if_it_fits(name, problem.replace(changes), part, build)
    seen = {definition.member.id}
    for name, problem in examples.items():
        member = _named(problem, "beam.type")[0]
        if member not in seen and not issubclass(part, Member):
            for sample in _if_it_fits(f"{member}, as in {name}", problem, part, build):
                seen.add(member)
                yield sample


def with_part(problem: Problem, part: Any) -> Definition:
    """`problem` with `part` in the place of its own member, code or cost. A supplement joins the problem's codes."""
    key = _key(part)
    joins = issubclass(part, DesignCode) and part.kind == "supplement"
    others = [each for each in _named(problem, key) if joins and getattr(each, "id", each) != part.id]
    definition = define(problem.replace({key: [*others, part]}))
    if not definition.costs:
        costs = registry.installed().parts("cost")
        fitting = [cost for cost in costs if issubclass(definition.member, cost.member_types)]
        fitting.sort(key=lambda cost: cost.id != "mass")
        definition = define(definition.problem.replace({"cost": fitting[0]})) if fitting else definition
    return definition


def _if_it_fits(name: str, problem: Problem, part: Any, build: Callable[[Definition], T]) -> Iterator[tuple[str, T]]:
    try:
        yield name, build(with_part(problem, part))
    except InputError:
        return


def _variants(part: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    yield from (each for each in _VARIANTS.items() if _key(part) not in each[1])
    for key, declared in inputs_of(part, part.id).items():
        kind = declared.kind
        options = kind.words if isinstance(kind, Word) else (True, False) if isinstance(kind, Flag) else ()
        for option in options if key.startswith("settings.") else ():
            if option != declared.default:
                yield f"{declared.name} = {str(option).lower()}", {key: option}


def _examples(part: Any) -> dict[str, Problem]:
    """`office` first if the part can be expected to fit it, and else the examples that name the part or its parent."""
    problems = {name: load(path) for name, path in example_files().items()}
    lineage = {getattr(base, "id", "") for base in part.__mro__}
    general = getattr(part, "kind", "") == "standard"

    def rank(name: str) -> tuple[bool, ...]:
        named = bool(lineage & set(_named(problems[name], _key(part))))
        whole = "beam.span" in dict(flatten(problems[name].to_dict()))
        return not (general and name == "office"), not named, not whole, name != "office"

    return {name: problems[name] for name in sorted(problems, key=rank)}


def _key(part: Any) -> str:
    return "beam.type" if issubclass(part, Member) else "code" if issubclass(part, DesignCode) else "cost"


def _named(problem: Problem, key: str) -> list[Any]:
    raw = dict(flatten(problem.to_dict())).get(key, [])
    entries = raw if isinstance(raw, list) else [raw]
    return [name for each in entries for name in (map(str.strip, each.split("+")) if isinstance(each, str) else [each])]
