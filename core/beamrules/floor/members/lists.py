"""A few numbers in one value, as in "12, 3, 12" or "10 ft, 20 ft"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from beamrules.rules import Amount, Kind, Q, Value, Word
from beamrules.rules.kinds import SymbolOf

_MOST = 100


class Several(Kind[Any]):
    """Formulas see a list of quantities, or one of `words`."""

    takes_list = True

    def __init__(self, amount: Amount, example: str, *words: str) -> None:
        self.amount, self.example, self.word, self.whole = amount, example, Word(*words), amount.whole

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if self.word.match(raw):
            return self.word.read(raw, folder)
        # A comma between digits is a decimal one, unless the numbers are whole.
        entries = (
            re.split(r"[;,]" if self.whole else r";|,(?!\d)|(?<!\d),", raw.strip(" []"))
            if isinstance(raw, str)
            else raw
        )
        entries = entries if isinstance(entries, list) else [entries]
        try:
            if not 0 < len(entries) <= _MOST:
                raise ValueError(f"Give 1 to {_MOST} values.")
            values = [self.amount.measure(each.strip() if isinstance(each, str) else each) for each in entries]
        except ValueError as error:
            others = "".join(f', or "{word}"' for word in self.word.words)
            raise ValueError(f'{error} Write a list such as "{self.example}"{others}.') from None
        numbers = {f"no{i}": value.number for i, value in enumerate(values, 1)}
        return [Value(", ".join(str(value.text) for value in values), numbers, data=len(values), named=True)]

    def bind(self, value: Value, symbol: SymbolOf) -> list[Q] | str:
        return [symbol(column, self.amount.units[0], "") for column in value.numbers] or str(value.data)
