"""What a user's program may rely on. It can grow, by a new line in tests/frozen/surface.txt, and can never shrink.

`python tests/test_public_surface.py` prints today's surface.
"""

import dataclasses
import importlib
import inspect
import typing
from pathlib import Path

import typer.main

import beamrules
from beamrules import registry
from beamrules.cli import app
from beamrules.rules.inputs import inputs_of

PINNED = Path(__file__).parent / "frozen" / "surface.txt"
MODULES = ("beamrules", "beamrules.rules", "beamrules.floor", "beamrules.solve", "beamrules.testing")


def arguments(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if not each.name.startswith("_") and each.name not in ("self", "cls"):
            where = "keyword" if each.kind is each.KEYWORD_ONLY else f"at {place}"
            yield f"{name}({each.name}) {where}{', required' if each.default is each.empty else ''}"


def python_names():
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            path, value = f"{module.__name__}.{name}", getattr(module, name)
            yield path
            if inspect.isfunction(value):
                yield from arguments(path, value)
            elif inspect.isclass(value) and module is beamrules:
                fields = [each.name for each in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
                members = {
                    key: each
                    for base in value.__mro__[::-1]
                    if "beamrules" in base.__module__
                    for key, each in vars(base).items()
                }
                for member in (each for each in (*members, *fields) if not each.startswith("_")):
                    yield f"{path}.{member}"
                    if inspect.isfunction(method := members.get(member)):
                        yield from arguments(f"{path}.{member}", method)


def commands():
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}"
        yield from (f"command {name} {option}" for each in command.params for option in each.opts)


def parts():
    for role in registry.ROLES:
        for part in registry.installed().parts(role):
            yield f"{role} {part.id}"
            if role == "driver":
                names = (each.name for each in dataclasses.fields(part) if not each.name.startswith("_"))
                yield from (f"key settings.{part.id}.{name}" for name in names)
            else:
                yield from (f"key {key}" for key in inputs_of(part, part.id))


def keys_of(value, path):
    if isinstance(value, list):
        for each in value:
            yield from keys_of(each, f"{path}[]")
    elif isinstance(value, dict) and not path.endswith("design"):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from keys_of(inner, f"{path}.{key}")


def json_keys():
    small = beamrules.example("office").replace({"slab.depth": "130 mm", "slab.reinforcement": "R335"})
    comparison = beamrules.compare(small, ["aisc-lrfd", "aisc-asd"]).to_dict()
    with_curves = beamrules.check(beamrules.example("aisc-i1").replace({"code": "aisc-lrfd + silva-2019"}))
    with_multipliers = beamrules.optimize(beamrules.example("bhatti-1"))
    for result in (comparison["results"][0], with_curves.to_dict(), with_multipliers.to_dict()):
        yield from keys_of(result, "json result")
    yield from keys_of(comparison | {"results": []}, "json comparison")


def surface():
    return {*python_names(), *commands(), *parts(), *json_keys()}


def test_the_surface_is_the_pinned_one():
    pinned, today = set(PINNED.read_text("utf-8").splitlines()), surface()
    assert sorted(pinned - today) == [], "These were released, and must keep working."
    assert sorted(today - pinned) == [], "If these are meant to be public for good, pin them."


def test_every_status_is_pinned():
    statuses = typing.get_args(importlib.import_module("beamrules.records.result").Status)
    assert statuses == ("pass", "fail", "optimal", "feasible", "infeasible", "unsolved")


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
