"""Load plugins from entry points and files, and list the parts that they give."""

from __future__ import annotations

import hashlib
import importlib
import os
import re
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any, Literal

import pluggy

from beamrules.errors import Fault, InputError, PluginError, did_you_mean, quoted
from beamrules.floor.sections.stock import GOODS, Goods, Shelf, supply_from, unpacked
from beamrules.registry import hooks

Role = Literal["member", "code", "cost", "driver"]

# By name, so that checking a beam does not import the solvers.
_BASES: dict[Role, str] = {
    "member": "beamrules.rules:Member",
    "code": "beamrules.rules:DesignCode",
    "cost": "beamrules.rules:Cost",
    "driver": "beamrules.solve:Driver",
}
ROLES = tuple(_BASES)


class PluginWarning(UserWarning):
    """A plugin could not be loaded, and was skipped."""


def base_of(role: Role) -> type:
    module, name = _BASES[role].split(":")
    base: type = getattr(importlib.import_module(module), name)
    return base


class Registry:
    """Each plugin is loaded and asked on its own, so that a broken one takes no other down."""

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager("beamrules")
        self._manager.add_hookspecs(hooks)
        self._found: dict[Role, dict[str, dict[type, str]]] = {}
        self._shelves: dict[Goods, Shelf] = {}
        self._files: set[str] = set()
        self.stocking: list[str] = []
        """The modules of the plugin files that supply sections, grades or meshes."""

    def register(self, plugin: object, name: str) -> None:
        """Add a module or object whose functions are marked with `hookimpl`."""
        try:
            self._manager.register(plugin, name)
            self._manager.check_pending()
        except pluggy.PluginValidationError:
            self._manager.unregister(name=name)
            raise
        self._found.clear()
        self._shelves.clear()

    def load_entry_points(self) -> None:
        for entry in entry_points(group="beamrules"):
            name = f"{entry.value} ({entry.dist.name})" if entry.dist else entry.value
            try:
                self.register(entry.load(), name)
            except (Exception, SystemExit) as error:
                _skip(name, error)

    def load_file(self, path: Path) -> None:
        """Run a Python file, and register its parts, sections, grades and meshes. A second call does nothing."""
        from beamrules.rules import hookimpl

        if path.suffix != ".py" or not os.path.isfile(path):
            raise InputError(Fault("--plugin", f"{path} is not a Python file. Give the path of a .py file."))
        name = f"beamrules_file_{hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:16]}"
        if name in self._files:
            return
        try:
            module = sys.modules.get(name) or _run(path, name)
            parts, goods = _parts_in(module), _goods_in(module, path)
            if not (goods or any(parts.values())):
                remedy = 'Write class MyCode(DesignCode[Beam], id="my-code").'
                raise PluginError(f"{path} defines no part with an id. {remedy}")
        except PluginError:
            sys.modules.pop(name, None)
            raise
        functions = {f"beamrules_{role}s": hookimpl(_giving(found)) for role, found in parts.items()}
        functions |= {hook: hookimpl(_giving(supplied)) for hook, supplied in goods.items()}
        self.register(
            type("Plugin", (), functions), str(path.resolve() if self._manager.has_plugin(str(path)) else path)
        )
        self._files.add(name)
        self.stocking += [name] * bool(goods)

    def shelf(self, goods: Goods) -> Shelf:
        """The sections, grades or meshes of all plugins."""
        if goods not in self._shelves:
            shelf = Shelf()
            for hook in getattr(self._manager.hook, f"beamrules_{goods}").get_hookimpls():
                try:
                    shelf.items |= dict.fromkeys(unpacked(goods, hook.function()), hook.plugin_name)
                except (Exception, SystemExit) as error:
                    _skip(hook.plugin_name, error)
            self._shelves[goods] = shelf
        return self._shelves[goods]

    def providers(self, role: Role) -> dict[str, dict[type, str]]:
        """For each id, the classes that claim it and the plugins that they come from."""
        if role not in self._found:
            found: dict[str, dict[type, str]] = {}
            for hook in getattr(self._manager.hook, f"beamrules_{role}s").get_hookimpls():
                try:
                    parts = [vetted(part, role) for part in hook.function()]
                except (Exception, SystemExit) as error:
                    _skip(hook.plugin_name, error)
                    continue
                for part in parts:
                    found.setdefault(part.id, {})[part] = hook.plugin_name
            self._found[role] = dict(sorted(found.items()))
        return self._found[role]

    def parts(self, role: Role) -> list[Any]:
        """Every class of this role."""
        return [part for claims in self.providers(role).values() for part in claims]

    def find(self, role: Role, id: str, key: str) -> Any:
        """The class with this id. `key` is where the problem asks for it."""
        known = self.providers(role)
        claims = next((claims for name, claims in known.items() if name.lower() == id.strip().lower()), None)
        if claims is None:
            hint = did_you_mean(id, known)
            raise InputError(Fault(key, f"No {role} is called {quoted(id)}.{hint} Installed: {', '.join(known)}."))
        if len(claims) > 1:
            raise PluginError(clash(role, id, claims))
        return next(iter(claims))


def clash(role: Role, id: str, claims: dict[type, str]) -> str:
    return f"The {role} {id} is provided by both {' and '.join(claims.values())}. Uninstall or rename one."


def vetted(part: Any, role: Role) -> Any:
    """`part`, if it is a class of this role with an id."""
    base = base_of(role)
    if not (isinstance(part, type) and issubclass(part, base)):
        raise PluginError(f"{part!r} is not a {role}. Give a subclass of {base.__name__}, not an instance.")
    id = getattr(part, "id", "")
    if not (isinstance(id, str) and re.fullmatch(r"\w[\w.-]*", id)):
        from beamrules.rules.blame import place_of

        fault = f"the id {quoted(id)}, but an id holds only letters, digits, dots, - and _" if id else "no id"
        remedy = f'Write class {part.__name__}(..., id="my-{role}").'
        raise PluginError(f"{place_of(part)}{part.__name__} has {fault}. {remedy}")
    return part


def _run(path: Path, name: str) -> ModuleType:
    """Compiled afresh, so that no cached bytecode hides an edit or litters the user's folder."""
    sys.modules[name] = module = ModuleType(name)
    module.__file__ = str(path.resolve())
    try:
        exec(compile(path.read_bytes(), module.__file__, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise PluginError(": ".join(_described(error, module.__file__))) from error
    return module


def _parts_in(module: ModuleType) -> dict[Role, list[type]]:
    """A class without an id must be a base of another: else its id was forgotten."""
    own = [each for each in vars(module).values() if isinstance(each, type) and each.__module__ == module.__name__]
    meant = [each for each in own if vars(each).get("id") or not each.__subclasses__()]
    roles = [role for role in ROLES if _BASES[role].partition(":")[0] in sys.modules]
    return {role: [vetted(each, role) for each in meant if issubclass(each, base_of(role))] for role in roles}


def _goods_in(module: ModuleType, path: Path) -> dict[str, Any]:
    """What its hooks for sections, grades and meshes return. The user asked for this file, so a fault is an error."""
    found = {}
    for goods in GOODS:
        if hook := getattr(module, f"beamrules_{goods}", None):
            try:
                supplied = hook()
                supplied = list(supplied) if isinstance(supplied, Iterator) else supplied
                unpacked(goods, supplied)
            except PluginError as error:
                raise PluginError(f"{path}: {error}") from None
            except (Exception, SystemExit) as error:
                place, reason = _described(error, module.__file__ or "")
                raise PluginError(f"{place}: beamrules_{goods}: {reason}") from error
            found[f"beamrules_{goods}"] = supplied
    return found


def _described(error: BaseException, file: str = "") -> tuple[str, str]:
    """The place and the explanation of an error from a plugin's module: in `file`, or in the last module imported."""
    from beamrules.rules.blame import explain

    if isinstance(error, SyntaxError):
        return f"{error.filename or file}:{error.lineno or 1}", f"SyntaxError: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    file = file or next((frame.filename for frame in reversed(frames) if frame.name == "<module>"), "")
    lines = [frame.lineno for frame in frames if frame.filename == file]
    return f"{file}:{lines[-1]}" if lines else file, explain(error)


def _giving(found: Any) -> Callable[[], Any]:
    return lambda: found


def _skip(name: str, error: BaseException) -> None:
    place, reason = ("", str(error)) if isinstance(error, PluginError) else _described(error)
    warnings.warn(
        f"Skipped the plugin {name}: {reason}{f' (at {place})' if place else ''}", PluginWarning, stacklevel=2
    )


@cache
def installed() -> Registry:
    """The registry of all installed plugins."""
    registry = Registry()
    registry.load_entry_points()
    return registry


supply_from(lambda goods: installed().shelf(goods))
