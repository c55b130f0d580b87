"""The commands list, show and example."""

from __future__ import annotations

import dataclasses
import json as jsonlib
import shutil
import sys
from typing import Annotated

import typer

from beamrules.cli.app import app
from beamrules.cli.options import Json, Plugins, load_plugins
from beamrules.cli.streams import emit, say, show_view
from beamrules.errors import Fault, InputError, did_you_mean, printable, quoted

_WIDTH = 100


@app.command("list")
def list_parts(plugin: Plugins = None, json: Json = False) -> None:
    """The installed members, codes, costs and drivers."""
    from rich.console import Group

    from beamrules.registry import ROLES, clash, installed
    from beamrules.report.terminal.result import table

    load_plugins(plugin)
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
    width = min(shutil.get_terminal_size((_WIDTH, 0)).columns, _WIDTH)
    for line in as_lines(page, max(width, 40)):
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
