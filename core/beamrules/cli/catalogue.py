"""The commands list, show and example."""

from __future__ import annotations

import dataclasses
import json as jsonlib
import shutil
import sys
import textwrap
from typing import Annotated, Any

import typer

from beamrules.cli.app import app
from beamrules.cli.options import Json, Plugins, load_plugins
from beamrules.cli.streams import emit, say, show_view
from beamrules.errors import Fault, InputError, did_you_mean, printable, quoted

_WIDTH = 100
_SHOWN = ("mass", "h", "b", "t_w", "t_f", "I_y", "W_pl")


@app.command("list")
def list_things(
    what: Annotated[str | None, typer.Argument(metavar="[sections|grades|meshes]")] = None,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A section, a family or a table.")] = None,
    section_units: Annotated[
        str | None, typer.Option("--section-units", metavar="mm|in", help="For a table that states no units.")
    ] = None,
    units: Annotated[str, typer.Option("--units", metavar="SI|US", help="How to show the numbers.")] = "SI",
    plugin: Plugins = None,
    json: Json = False,
) -> None:
    """The installed members, codes, costs and drivers, or the sections, grades or meshes."""
    from beamrules.floor.sections.stock import GOODS
    from beamrules.jobs.listing import catalogue
    from beamrules.records.result import plain

    load_plugins(plugin)
    if what is None:
        return _list_parts(json)
    what = what.lower()
    if what not in GOODS or (name and what != "sections"):
        remedy = "Write `list`, `list sections`, `list sections NAME`, `list grades` or `list meshes`."
        raise InputError(Fault("", f"Cannot list {quoted(f'{what} {name}' if name else what)}. {remedy}"))
    rows = catalogue(name or what, section_units=section_units, units=units)
    if json:
        return emit(jsonlib.dumps({"format": 1, what: plain(rows)}, indent=2))
    if what == "sections" and not name:
        return _list_families(rows)
    return _list_rows(what, rows)


def _list_families(sections: list[dict[str, Any]]) -> None:
    families: dict[str, list[str]] = {}
    for each in sections:
        aliases = f" ({', '.join(each['aliases'])})" if each["aliases"] else ""
        families.setdefault(each["family"], []).append(each["name"] + aliases)
    for family, names in families.items():
        typer.secho(printable(f"{family}: {len(names)} sections"), bold=True)
        unbroken = ", ".join(name.replace(" ", "\0") for name in names)
        lines = textwrap.fill(unbroken, _width(), initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
        emit(printable(lines.replace("\0", " ")))
    emit("`beamrules list sections NAME` shows the properties of a section, a family or a table.")


def _list_rows(what: str, rows: list[dict[str, Any]]) -> None:
    from beamrules.report.terminal.result import table

    keys = ["name", *_SHOWN] if what == "sections" else list(rows[0])
    units = {key: f"{rows[0][key]}".partition(" ")[2] for key in keys if not isinstance(rows[0][key], str)}
    headings = [f"{key}\n{units[key]}>" if key in units else key for key in keys]
    cells = ([f"{row[key]:4}".partition(" ")[0] if key in units else row[key] for key in keys] for row in rows)
    show_view(table(what.title(), headings, cells))


def _width() -> int:
    return max(min(shutil.get_terminal_size((_WIDTH, 0)).columns, _WIDTH), 40)


def _list_parts(json: bool) -> None:
    from rich.console import Group

    from beamrules.registry import ROLES, clash, installed
    from beamrules.report.terminal.result import table

    registry = installed()
    listing = {
        f"{role}s": [{"id": part.id, "summary": part.summary()} for part in registry.parts(role)] for role in ROLES
    }
    for role in ROLES:
        for id, claims in registry.providers(role).items():
            if len(claims) > 1:
                say(f"warning: {clash(role, id, claims)}")
    if json:
        emit(jsonlib.dumps({"format": 1} | listing, indent=2))
    else:
        show_view(
            Group(
                *(
                    table(role.title(), ["", ""], ([*each.values()] for each in parts))
                    for role, parts in listing.items()
                )
            )
        )


@app.command()
def show(
    id: Annotated[str, typer.Argument(metavar="ID", help="As `list` gives it.")],
    plugin: Plugins = None,
    json: Json = False,
) -> None:
    """The keys, factors, formulas and checks of one part."""
    from beamrules.jobs.describe import describe
    from beamrules.registry import ROLES, installed
    from beamrules.report.reference.text import as_lines

    load_plugins(plugin)
    registry = installed()
    roles = {known.lower(): role for role in reversed(ROLES) for known in registry.providers(role)}
    if id.lower() not in roles:
        raise InputError(Fault("", f"No part is called {quoted(id)}.{did_you_mean(id, roles)} See `beamrules list`."))
    page = describe(registry.find(roles[id.lower()], id, "ID"), roles[id.lower()])
    if json:
        emit(jsonlib.dumps({"format": 1} | dataclasses.asdict(page), indent=2))
        return
    for line in as_lines(page, _width()):
        typer.secho(printable(line.text), bold=line.heading or None)


@app.command()
def example(name: Annotated[str | None, typer.Argument(metavar="[NAME]")] = None) -> None:
    """Print a bundled problem file, or list them."""
    import tomllib

    from beamrules.problem.examples import example_file, example_files

    if name:
        sys.stdout.flush()
        sys.stdout.buffer.write(example_file(name).read_bytes())  # UTF-8, whatever the terminal's encoding
        return
    files = example_files()
    for each, path in files.items():
        emit(f"{each:{max(map(len, files))}}  {tomllib.loads(path.read_text('utf-8')).get('title', '')}")
