"""The axes of the search: one for each free slot, and one for each choice.

A box has two ends on each axis: values of the slot, or places in the choice's sorted rows. Within a box a position
runs from -1 to 1. Every method takes arrays of ends, with an entry for each box.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from beamrules.solve.proof.enclosures import UNKNOWN
from beamrules.solve.tape.program import Choice, Program

Plane = tuple[Any, Any, Any, Any, Any]
"""The fields of a slot's Enclosure, with its slope along its own axis alone."""
Ends = tuple[np.ndarray, np.ndarray]

_NARROWEST = 1e-10


class Range:
    """Positions follow the logarithm where the box is positive."""

    def __init__(self, program: Program, slot: int) -> None:
        _, low, high, self.whole = program.slots[slot]
        self.slots = [slot]
        self.ends = (np.ceil(low), np.floor(high)) if self.whole else (float(low), float(high))

    def planes(self, low: np.ndarray, high: np.ndarray) -> list[Plane]:
        first, last = np.log(np.where(low > 0, low, 1.0)), np.log(np.where(low > 0, high, 1.0))
        return [(low, high, (first + last) / 2, (last - first) / 2, np.where(low > 0, 0.0, UNKNOWN))]

    def width(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        """Zero if the box cannot be split here."""
        first, last = self.ends
        width = np.log(high / low) if first > 0 else 2 * (high - low) / (last - first)
        return np.where(width > _NARROWEST, width, 0.0)

    def _at(self, low: np.ndarray, high: np.ndarray, position: Any) -> np.ndarray:
        share = (position + 1) / 2
        return np.clip(np.where(low > 0, low * (high / low) ** share, low + (high - low) * share), low, high)

    def nearest(self, low: np.ndarray, high: np.ndarray, position: Any) -> np.ndarray:
        return np.round(self._at(low, high, position)) if self.whole else self._at(low, high, position)

    def narrowed(self, low: np.ndarray, high: np.ndarray, first: np.ndarray, last: np.ndarray) -> Ends:
        """The ends of the part between two positions. They cross if it is empty."""
        start = np.where(first > -1, self._at(low, high, first) * (1 - 1e-12), low).clip(low)
        stop = np.where(last < 1, self._at(low, high, last) * (1 + 1e-12), high).clip(None, high)
        return (np.ceil(start), np.floor(stop)) if self.whole else (start, stop)

    def cut(self, low: np.ndarray, high: np.ndarray) -> Ends:
        """Where the lower half stops and the upper half starts."""
        middle = self._at(low, high, 0.0)
        stop = np.minimum(np.floor(middle), high - 1)
        return (stop, stop + 1) if self.whole else (middle, middle)


class Rows:
    """Positions follow the mean logarithm of a row's values, against which each column gets a line and its error."""

    whole = True

    def __init__(self, choice: Choice) -> None:
        table = choice.table
        positive = (table > 0).all(axis=0) & (np.ptp(table, axis=0) > 0)
        size = np.log(table[:, positive]).mean(axis=1) if positive.any() else table.sum(axis=1)
        self.order = np.argsort(size, kind="stable")
        self.slots, self.table, self.size = choice.slots, table[self.order], size[self.order]
        self.ends = 0.0, len(table) - 1.0
        self._fits: dict[int, np.ndarray] = {}

    def _fit(self, first: int, last: int) -> np.ndarray:
        table, size = self.table[first : last + 1], self.size[first : last + 1]
        position = 2 * (size - size[0]) / (size[-1] - size[0]) - 1 if size[-1] > size[0] else 0 * size
        positive = (table > 0).all(axis=0)
        logs, offsets = np.log(np.where(positive, table, 1.0)), position - position.mean()
        slope = offsets @ logs / (offsets @ offsets or 1.0)
        rest = logs - np.outer(position, slope)
        error = np.where(positive, np.ptp(rest, axis=0) / 2, UNKNOWN)
        return np.array([table.min(axis=0), table.max(axis=0), (rest.min(axis=0) + rest.max(axis=0)) / 2, slope, error])

    def _fitted(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        """By column, field of the Plane, and box."""
        keys, places = np.unique((low * len(self.size) + high).astype(int), return_inverse=True)
        for key in set(keys.tolist()) - self._fits.keys():
            self._fits[key] = self._fit(*divmod(key, len(self.size)))
        return np.array([self._fits[key] for key in keys.tolist()]).T.take(places, axis=2)

    def planes(self, low: np.ndarray, high: np.ndarray) -> list[Plane]:
        return [tuple(column) for column in self._fitted(low, high)]

    def width(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        least, most = self._fitted(low, high).swapaxes(0, 1)[:2]
        widths = np.where(least > 0, np.log(most / least), most > least)
        return np.where(high > low, widths.max(axis=0, initial=1e-3), 0.0)

    def _at(self, low: np.ndarray, high: np.ndarray, position: Any) -> Any:
        first, last = self.size[low.astype(int)], self.size[high.astype(int)]
        return first + (last - first) * (position + 1) / 2

    def nearest(self, low: np.ndarray, high: np.ndarray, position: Any) -> np.ndarray:
        places = np.interp(self._at(low, high, position), self.size, np.arange(len(self.size)))
        return np.clip(np.round(places), low, high)

    def narrowed(self, low: np.ndarray, high: np.ndarray, first: np.ndarray, last: np.ndarray) -> Ends:
        slack = 1e-12 * (1 + abs(self.size).max())
        start = np.searchsorted(self.size, self._at(low, high, first) - slack)
        stop = np.searchsorted(self.size, self._at(low, high, last) + slack, side="right") - 1
        return np.maximum(start, low), np.minimum(stop, high)

    def cut(self, low: np.ndarray, high: np.ndarray) -> Ends:
        stop = np.clip(np.searchsorted(self.size, self._at(low, high, 0.0), side="right") - 1, low, high - 1)
        return stop, stop + 1
