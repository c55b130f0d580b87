"""Options that the commands share."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from beamrules.cli.streams import say
from beamrules.errors import Fault, Faults, InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from beamrules.problem.problem import Problem
    from beamrules.records.result import Iteration

File = Annotated[Path, typer.Argument(metavar="FILE", help="A problem file, or the name of a bundled example.")]
Codes = Annotated[
    list[str] | None, typer.Option("--code", metavar="ID", help="In place of the file's. Several combine, as does A+B.")
]
Cost = Annotated[str | None, typer.Option("--cost", metavar="ID", help="In place of the file's.")]
Driver = Annotated[str | None, typer.Option("--driver", metavar="ID", help="In place of the file's.")]
Sets = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help='Replace a value, as in "beam.span=12 m". No value removes the key.'
    ),
]
Plugins = Annotated[list[Path] | None, typer.Option("--plugin", metavar="FILE.py", help="Load the parts in this file.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of tables.")]
Report = Annotated[Path | None, typer.Option("--report", metavar="FILE.html", help="Write a calculation sheet.")]
TimeLimit = Annotated[
    float | None, typer.Option("--time-limit", metavar="SECONDS", help="Then return the best design so far.")
]


def load_plugins(files: list[Path] | None) -> None:
    from beamrules.registry import installed

    for file in files or ():
        installed().load_file(file)


def read_problem(
    file: Path,
    sets: list[str] | None,
    plugins: list[Path] | None,
    codes: list[str] | None = None,
    cost: str | None = None,
    driver: str | None = None,
) -> Problem:
    from beamrules.problem.examples import example_files
    from beamrules.problem.files import set_command_inputs
    from beamrules.problem.problem import files_of, load

    load_plugins(plugins)
    examples = example_files()
    if not os.path.exists(file) and not file.suffix and str(file) not in examples:
        hint = did_you_mean(str(file), examples)
        raise InputError(Fault("", f"No file or bundled example is called {quoted(str(file))}.{hint}"))
    problem = loaded = load(file if os.path.isfile(file) else examples.get(str(file), file))
    faults = Faults()
    for each in sets or ():
        with faults.under("--set"):
            key, value = assignment("--set", each)
            before, problem = problem, problem.replace({key: value})
            if value is None and problem == before:
                say(f"warning: --set {key}= removes nothing, since the problem does not give it.")
    faults.raise_any()
    named = {"code": " + ".join(codes or ()), "cost": cost, "driver": driver}
    set_command_inputs([*files_of(loaded), *files_of(problem), *(plugins or ())])
    return problem.replace({key: value for key, value in named.items() if value})


def assignment(option: str, text: str) -> tuple[str, Any]:
    from beamrules.problem.document import parse_value

    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(Fault(option, f'{quoted(text)} is not KEY=VALUE. Write {option} "beam.span=12 m".'))
    try:
        is_text = key.strip().lower() == "title"
        return key.strip(), (value.strip() or None) if is_text else from_here(parse_value(value))
    except ValueError as error:
        raise InputError(Fault(key.strip(), str(error))) from None


def from_here(value: Any) -> Any:
    """A table on the command line is looked for in the current folder first, and then beside the problem."""
    from beamrules.rules.text import table_reference

    if isinstance(value, list):
        return [from_here(each) for each in value]
    reference = table_reference(value, Path.cwd()) if isinstance(value, str) else None
    if reference and os.path.isfile(reference[0]):
        return ": ".join(filter(None, (reference[0].as_posix(), reference[1])))
    return value


@contextmanager
def live_progress() -> Iterator[Callable[[Iteration], None]]:
    """Each iteration on standard error: one line that changes on a terminal, and a line each in a log."""

    def line(step: Iteration) -> str:
        value = f"{step.objective:5}" if step.objective else "-"
        broken = "" if step.feasible else " (breaks a constraint)"
        return f"{step.number}. {step.step}: {value}{broken} {step.note}".strip()

    if not sys.stderr.isatty():
        yield lambda step: say(line(step))
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Building the model") as status:
        yield lambda step: status.update(Text(line(step)))
