"""What a formula's compiled code tells, which its result cannot: a check that returns None may have meant to."""

from __future__ import annotations

import dis
import inspect
from functools import cache
from itertools import pairwise
from types import CodeType


@cache
def drops_a_comparison(code: CodeType) -> bool:
    """Whether a comparison stands as a statement, or the function makes one and can only return None."""
    uses = _uses_of_comparisons(code)
    return "POP_TOP" in uses or (any("JUMP" not in use for use in uses) and not _gives_a_value(code))


def _uses_of_comparisons(code: CodeType) -> list[str]:
    """The operation that follows each <, <=, > and >=, in comprehensions too."""
    steps = (step for step in dis.get_instructions(code) if step.opname not in ("EXTENDED_ARG", "COPY", "TO_BOOL"))
    uses = [
        after.opname
        for step, after in pairwise(steps)
        if step.opname == "COMPARE_OP" and step.argval in ("<", "<=", ">", ">=")
    ]
    return uses + [
        use for inner in code.co_consts if isinstance(inner, CodeType) for use in _uses_of_comparisons(inner)
    ]


def _gives_a_value(code: CodeType) -> bool:
    return bool(code.co_flags & inspect.CO_GENERATOR) or any(
        step.opname == "RETURN_VALUE"
        and (step.is_jump_target or (before.opname, before.argval) != ("LOAD_CONST", None))
        for before, step in pairwise(dis.get_instructions(code))
    )


def own_attributes(*classes: type) -> set[str]:
    """The names that the methods of `classes` read as self.name, apart from their own."""
    found: set[str] = set()
    for name, value in (item for each in classes for item in vars(each).items()):
        functions = (value, *(getattr(value, inner, None) for inner in ("function", "default", "fget", "func")))
        for function in filter(inspect.isfunction, functions):
            found |= _read_from_self(function.__code__) - {name}
    return found


@cache
def _read_from_self(code: CodeType) -> frozenset[str]:
    steps = (step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG")
    names = {
        after.argval
        for step, after in pairwise(steps)
        if after.opname in ("LOAD_ATTR", "LOAD_METHOD")
        and "LOAD_" in step.opname
        and (step.argval[-1:] if isinstance(step.argval, tuple) else (step.argval,)) == ("self",)
    }
    return frozenset(names).union(*(_read_from_self(each) for each in code.co_consts if isinstance(each, CodeType)))
