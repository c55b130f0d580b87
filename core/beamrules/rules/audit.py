"""Find the mistakes that would otherwise pass in silence: a misspelt override, a forgotten decorator."""

from __future__ import annotations

import dis
import inspect
import sys
from collections.abc import Iterator
from functools import cache
from types import CodeType
from typing import Any

from beamrules.errors import PluginError, did_you_mean
from beamrules.rules.base import Declaration, Rules, declarations
from beamrules.rules.blame import place_of
from beamrules.rules.bytecode import own_attributes
from beamrules.rules.formulas import Component, CostItem, Formula, Quantity, Rule
from beamrules.rules.inputs import Factor
from beamrules.rules.parts import Cost, DesignCode, Part
from beamrules.rules.units import Constant


@cache
def audit(part: Any) -> None:
    """Raise PluginError if a code or cost declares something that would not take effect as its author meant."""
    bases = [base for base in part.__mro__ if not base.__module__.startswith("beamrules.rules.")]
    if not any("member_types" in vars(base) for base in bases):
        kind = "Cost[Floor]" if issubclass(part, Cost) else "DesignCode[Beam]"
        remedy = f"Give its base a type argument from beamrules.floor, as in class {part.__name__}({kind}, ...)."
        raise PluginError(f"{place_of(part)}{part.id} does not say which members it fits. {remedy}")
    named = set(dir(DesignCode)) | {name for source in _sources(part) for name in _names_in(source)}
    for base in bases:
        inherited = {name: value for parent in reversed(base.__mro__[1:]) for name, value in vars(parent).items()}
        for name, value in vars(base).items():
            if name.startswith("_"):
                continue
            if name in part._replacing:
                continue  # only a model shows whether it reaches anything
            if name in inherited:
                mistake = _undecorated_override(name, value, inherited[name])
            elif vars(base).get("_is_annex") and _shadows_a_component(part, name, value):
                mistake = f"{name} belongs to a component, and only a quantity can replace it. Use @quantity(...)."
            else:
                mistake = "" if name in named else _unread(part, name, value, inherited, named)
            if mistake:
                raise PluginError(f"{place_of(base, name)}{part.id}: {mistake}")


def _undecorated_override(name: str, value: Any, inherited: Any) -> str:
    if not (inspect.isfunction(value) and isinstance(inherited, Formula)):
        return ""
    decorators = {Quantity: "quantity", CostItem: "item", Component: "component"}
    decorator = inherited.role if isinstance(inherited, Rule) else decorators.get(type(inherited))
    return f"{name} has no decorator, so it would remove the formula that it replaces. Add @{decorator}(...)."


def _shadows_a_component(part: type, name: str, value: Any) -> bool:
    """Whether a number or a plain method that the part never reads has the name of a component's quantity."""
    if isinstance(value, Formula) or name in own_attributes(*part.__mro__):
        return False
    classes = Rules.__subclasses__()
    for each in classes:  # grows
        if each is not Part:
            classes += each.__subclasses__()
    return any(isinstance(vars(each).get(name), Quantity) for each in classes)


def _unread(part: type, name: str, value: Any, inherited: dict[str, Any], named: set[str]) -> str:
    """What is wrong, if anything, with an attribute that replaces none and that no formula names."""
    unread = isinstance(value, Factor | Quantity) and not value.eager
    if unread or type(value) in (int, float, Constant):
        hint = did_you_mean(name, declarations(part).keys() & named)
        remedy = hint or " Use it in a formula, or remove it. A quantity only for show takes report=True."
        return f"nothing reads {name}.{remedy}"
    if meant := next((other for other in inherited if other not in vars(Rules) and _is_slip(name, other)), None):
        return f"{name} replaces nothing. Did you mean {meant}? If not, give it a name that differs more."
    if inspect.isfunction(value) and _compares(value):
        return f'nothing calls {name}, so it checks nothing. Add @check("clause") above it.'
    if inspect.isfunction(value) and issubclass(part, Cost):
        return f'nothing calls {name}, so it costs nothing. Add @item("group") above it.'
    return ""


def _is_slip(typed: str, name: str) -> bool:
    """Whether one slip of the hand makes `typed` of `name`. Short words are subscripts, which differ on purpose."""
    words, others = typed.lower().split("_"), name.lower().split("_")
    if "".join(words) == "".join(others):
        return len(name) > 4 and not name.startswith("_")
    differing = [pair for pair in zip(words, others, strict=False) if pair[0] != pair[1]]
    if len(words) != len(others) or len(differing) != 1:
        return False
    a, b = differing[0]
    if len(b) < 4 or not (a + b).isalpha():
        return False
    i = next((i for i, pair in enumerate(zip(a, b, strict=False)) if pair[0] != pair[1]), min(len(a), len(b)))
    a, b = a[i:], b[i:]
    return a[1:] == b[1:] or a == b[1:] or a[1:] == b or (a[:2] == b[1::-1] and a[2:] == b[2:])


def _compares(function: Any) -> bool:
    if "return" in function.__annotations__:
        return "Condition" in str(function.__annotations__["return"])
    return any(each.opname == "COMPARE_OP" and each.argval in ("<=", ">=") for each in dis.get_instructions(function))


def _sources(part: type) -> Iterator[Any]:
    """The part's classes, and all that the packages which hold them define."""
    yield from part.__mro__
    packages = {base.__module__.partition(".")[0] for base in part.__mro__} - {"builtins", "typing", "beamrules"}
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in packages:
            yield from (value for value in vars(module).values() if getattr(value, "__module__", None) == name)


def _names_in(source: Any) -> Iterator[str]:
    if isinstance(source, CodeType):
        if source.co_flags & inspect.CO_OPTIMIZED:  # a function; a class body names what it declares
            yield from source.co_names
        inner: Any = [constant for constant in source.co_consts if isinstance(constant, CodeType)]
    elif isinstance(source, type):
        inner = [value for value in vars(source).values() if not isinstance(value, type)]
    elif inspect.isfunction(source):
        inner = [source.__code__]
    elif isinstance(source, Declaration) or inspect.ismethoddescriptor(source) or isinstance(source, property):
        inner = [getattr(source, name, None) for name in ("function", "default", "fget", "func", "__func__")]
    else:
        inner = []
    for each in inner:
        yield from _names_in(each)
