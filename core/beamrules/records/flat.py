"""Results as flat records, for pandas and the like."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from beamrules.errors import Fault, InputError, quoted
from beamrules.records.comparison import Comparison
from beamrules.records.result import Measure, Result

_TABLES = (
    "checks",
    "inputs",
    "quantities",
    "reactions",
    "studs",
    "costs",
    "iterations",
    "sensitivities",
    "alternatives",
    "curves",
)


def records(result: Result, table: str) -> list[dict[str, Any]]:
    """Every record has the same keys."""
    _known(table, _TABLES)
    if table == "curves":
        return list(_points(result))
    rows = [dict(_flat(vars(row))) for row in getattr(result, table)]
    keys = dict.fromkeys(key for row in sorted(rows, key=len, reverse=True) for key in row)
    return [keys | row for row in rows]


def compared_records(comparison: Comparison[Any], table: str) -> list[dict[str, Any]]:
    _known(table, (*_TABLES, "cross_check"))
    if table == "cross_check":
        return [dict(vars(row)) for row in comparison.cross_check]
    named = zip(comparison.codes, comparison.results, strict=True)
    return [{"under": code} | row for code, result in named for row in records(result, table)]


def _known(table: str, tables: tuple[str, ...]) -> None:
    if table not in tables:
        raise InputError(Fault("table", f"{quoted(table)} is not one of: {', '.join(tables)}."))


def _flat(row: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in row.items():
        if isinstance(value, Measure):
            yield from ((key, value.value), (f"{key}_unit", value.unit))
        elif isinstance(value, dict):
            yield from _flat(value)
        else:
            yield key, value


def _points(result: Result) -> Iterator[dict[str, Any]]:
    for curve in result.curves:
        for x, y in zip(curve.x.values, curve.y.values, strict=True):
            yield {
                "name": curve.name,
                "code": curve.code,
                "x": x,
                "x_unit": curve.x.unit,
                "y": y,
                "y_unit": curve.y.unit,
            }
