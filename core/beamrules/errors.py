"""The errors that beamrules raises on purpose."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any


class BeamrulesError(Exception):
    """Base of every error below."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input: where it is, and what to do about it."""

    key: str
    message: str
    line: int | None = None


class InputError(BeamrulesError):
    """The problem, or the way it was asked for, is wrong. Holds every fault that was found."""

    def __init__(self, *faults: Fault, source: str = "") -> None:
        super().__init__(*faults)
        self.faults = tuple(dict.fromkeys(faults))
        self.source = source

    def __str__(self) -> str:
        return "\n".join(map(self._describe, self.faults))

    def _describe(self, fault: Fault) -> str:
        place = f"{self.source}:{fault.line}" if self.source and fault.line else self.source
        return ": ".join(filter(None, (place, " ".join(fault.key[:120].split()), fault.message)))


class Faults(list[Fault]):
    """Collects what is wrong, so that the user hears of it all at once."""

    @contextmanager
    def under(self, key: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.extend(error.faults)
        except ValueError as error:
            self.append(Fault(key, str(error)))

    def raise_any(self) -> None:
        if self:
            raise InputError(*self)


class PluginError(BeamrulesError):
    """A member, code, cost or driver is written wrongly."""


class UnsupportedError(BeamrulesError):
    """A driver cannot solve this kind of model. The message names the construct."""


class SolverError(BeamrulesError):
    """HiGHS, Ipopt or another solver failed, which says nothing of whether there is a solution."""


class AnalysisError(BeamrulesError):
    """A numerical quantity has no value here. Every check that reads it fails with this reason."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the closest of `known`, or nothing if none is close."""
    return f" Did you mean {close}?" if (close := closest(word, known)) else ""


def closest(word: str, known: Iterable[str]) -> str | None:
    spellings: dict[str, list[str]] = {}
    for name in known:
        spellings.setdefault(name.lower(), []).append(name)
    for close in difflib.get_close_matches(word.lower()[:80], spellings, n=1):
        return difflib.get_close_matches(word[:80], spellings[close], n=1, cutoff=0)[0]
    return None


def printable(text: str) -> str:
    """`text` without the control characters through which it could command a terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text)


def quoted(value: Any) -> str:
    """A user's value for a message: escaped, and short."""
    text = repr(value[:100] if isinstance(value, str) else value)
    return text if len(text) <= 60 else text[:57] + "..."
