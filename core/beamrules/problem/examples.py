"""The bundled problem files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from beamrules.errors import Fault, InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from beamrules.problem.problem import Problem


def example_files() -> dict[str, Path]:
    package = Path(__file__).parents[1]
    editable = package.parent.name == "core" and (package.parents[1] / "pyproject.toml").is_file()
    folder = package.parents[1] / "examples" if editable else package / "example_files"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def example_file(name: str) -> Path:
    files = example_files()
    if name not in files:
        hint = did_you_mean(name, files)
        raise InputError(Fault("", f"No example is called {quoted(name)}.{hint} `beamrules example` lists them."))
    return files[name]


def example(name: str) -> Problem:
    """A bundled problem, by a name that `beamrules example` lists."""
    from beamrules.problem.problem import load

    return load(example_file(name))
