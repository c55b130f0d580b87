"""Make a problem's driver from its `driver` and `settings.<id>` keys."""

from __future__ import annotations

import dataclasses
from pathlib import Path
from typing import Any

from beamrules.errors import Faults, did_you_mean
from beamrules.problem.definition import Definition, find_part
from beamrules.rules.kinds import Amount, Count, Flag
from beamrules.solve import Driver


def make_driver(definition: Definition) -> Driver:
    faults = Faults()
    kind = find_part("driver", definition.driver, "driver")
    options: dict[str, dict[str, Any]] = {}
    for key, raw in definition.driver_settings.items():
        _, owner, name = key.lower().split(".")
        owning = kind if owner == kind.id else find_part("driver", owner, key)
        defaults = {
            each.name: each.default
            for each in dataclasses.fields(owning)
            if isinstance(each.default, int | float | str)
        }
        with faults.under(key):
            if name not in defaults:
                raise ValueError(
                    f"Unknown key.{did_you_mean(name, defaults)} It has: {', '.join(defaults) or 'no settings'}."
                )
            options.setdefault(owner, {})[name] = _option(raw, defaults[name])
            owning(**options[owner])
    faults.raise_any()
    driver: Driver = kind.configured(options)
    return driver


def _option(raw: Any, default: int | float | str) -> Any:
    kind = {bool: Flag(), int: Count(zero=True), float: Amount(zero=True)}.get(type(default))
    if kind is None:
        return str(raw)
    value = kind.read(raw, Path())[0]
    return value.number if type(default) is float else value.text
