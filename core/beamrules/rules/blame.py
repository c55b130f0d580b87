"""Turn an exception inside a formula into an error that names the plugin, the rule, its clause and the line."""

from __future__ import annotations

import importlib
import inspect
import re
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from beamrules.errors import BeamrulesError, PluginError, did_you_mean
from beamrules.rules.expression import FormulaError

_HERE = Path(__file__).parent

_REMEDIES = {
    r"'method'|bound method": "This is a plain method. Add @quantity(unit, clause) to it, or call it.",
    r"'(Q|Constant)' object is not callable": "A quantity is read without brackets: self.M_Rd, not self.M_Rd().",
    r"'NoneType'|not None\b": "A formula lacks its `return`, or an optional input needs a test with `is None`.",
    r"operand type\(s\) for \^": "Write a power with **.",
    r"missing \d+ required positional": "Give every argument. A formula itself takes self and at most the member.",
    r"__round__": "Use ceil() or floor() from beamrules.rules.",
    r"ufunc": "NumPy needs a value. Use sqrt, exp, log and the like from beamrules.rules.",
}


@contextmanager
def blamed(owner: str, name: str, clause: str = "", function: Callable[..., Any] | None = None) -> Iterator[None]:
    try:
        yield
    except BeamrulesError:
        raise
    except Exception as error:
        rule = f"{name} ({clause})" if clause else name
        raise PluginError(f"{_place(error, function)}{owner}, {rule}: {explain(error)}") from error


@cache
def _source(owner: type) -> tuple[list[str], int]:
    return inspect.getsourcelines(owner)


def place_of(owner: type, name: str = "") -> str:
    """The file and line of a class, or of the attribute `name` in the base that declares it. Empty without a source."""
    owner = next((base for base in owner.__mro__ if name in vars(base)), owner)
    try:
        lines, first = _source(owner)
    except (OSError, TypeError):
        return ""
    start = re.compile(rf"\s+(def {name}\(|{name}\s*[:=])" if name else r"\s*class ")
    offset = next((number for number, line in enumerate(lines) if start.match(line)), 0)
    return f"{inspect.getsourcefile(owner)}:{first + offset}: "


def _place(error: Exception, function: Callable[..., Any] | None) -> str:
    """The last line of the plugin itself, rather than of the mechanics or the library that it called."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not _is_plumbing(frame.filename)]
    home = Path(function.__code__.co_filename).parent if function else None
    frames = [frame for frame in frames if Path(frame.filename).parent == home] or frames
    if frames:
        return f"{frames[-1].filename}:{frames[-1].lineno}: "
    return f"{function.__code__.co_filename}:{function.__code__.co_firstlineno}: " if function else ""


def _is_plumbing(filename: str) -> bool:
    path = Path(filename)
    return path.parent == _HERE or path.name in ("contextlib.py", "<string>") or "sympy" in path.parts


def explain(error: BaseException) -> str:
    """What went wrong in a plugin, with the remedy if it is a usual mistake."""
    text = str(error) if isinstance(error, FormulaError) else f"{type(error).__name__}: {error}"
    if isinstance(error, NameError) and error.name:
        return f"{error.name} is not defined.{_whence(error.name)}"
    if isinstance(error, AttributeError) and error.name and error.obj is not None and not inspect.ismethod(error.obj):
        return f"{type(error.obj).__name__} has no {error.name}.{_instead(error.obj, error.name)}"
    if isinstance(error, AttributeError) and inspect.ismethod(error.obj):
        return f"{error.obj.__name__} is a plain method. Add @component() to it, or call it."
    remedy = next((remedy for pattern, remedy in _REMEDIES.items() if re.search(pattern, text)), None)
    return f"{text.rstrip('.')}. {remedy}" if remedy else text


def _whence(name: str) -> str:
    for module in ("beamrules.rules", "beamrules.floor"):
        if name in importlib.import_module(module).__all__:
            return f" Import it from {module}."
    if name in ("beam", "member"):
        return f" Add it to the formula's arguments: (self, {name})."
    return f" A factor or quantity of this part is read as self.{name}."


def _instead(holder: Any, name: str) -> str:
    member = getattr(getattr(holder, "_site", None), "member", None)
    if member is not None and name in dir(member):
        return f" The member has: take it as the formula's second argument, and write beam.{name}."
    public = [each for each in dir(holder) if not each.startswith("_")]
    return did_you_mean(name, public) or " Correct the name, or declare it."
