"""The parts that a problem names: a member, design codes and costs."""

from __future__ import annotations

import inspect
import typing
from collections.abc import Mapping
from typing import Any, ClassVar, Generic, Literal, TypeVar

import pluggy

from beamrules.rules.annex import enlist
from beamrules.rules.base import Rules
from beamrules.rules.expression import Q
from beamrules.rules.inputs import Factor, Setting
from beamrules.rules.kinds import Currency, Offer
from beamrules.rules.units import Constant, Unit, money

Basis = Literal["area", "length", "member"]

hookimpl = pluggy.HookimplMarker("beamrules")
"""Marks a function of a plugin that gives its parts."""


class Part(Rules):
    """Rules with an id: `class Annex(Eurocode4Plastic, id="ec4-uk")`. The docstring's first line describes it."""

    id: ClassVar[str] = ""
    _is_annex: ClassVar[bool] = False
    _replacing: ClassVar[set[str]] = set()

    def __init_subclass__(cls, id: str = "", **options: Any) -> None:
        super().__init_subclass__(**options)
        cls.id = id
        for name, value in list(vars(cls).items()):
            inherited = getattr(super(cls, cls), name, None)
            if isinstance(inherited, Factor) and isinstance(value, Constant | int | float):
                factor = Factor(value, inherited.clause, inherited.doc)
                factor.__set_name__(cls, name)
                setattr(cls, name, factor)
        enlist(cls, [base for base in cls.__bases__ if issubclass(base, Part)])

    @property
    def here(self) -> Any:
        """In a quantity that replaces one of a component: that component, with the other quantities of its station."""
        active = self._site.annex.active if self._site.annex else []
        return active[-1][1] if active else self

    @classmethod
    def summary(cls) -> str:
        return (inspect.getdoc(cls) or "").partition("\n")[0]

    @classmethod
    def spelt_out(cls, offers: Mapping[str, Offer]) -> dict[str, Any]:
        """For a word that leaves an input to the search, such as "auto": its key, and the choices that it means."""
        return {}

    def prepare(self, member: Any) -> None:
        """Runs before any formula is read: the place to refuse(), warn() or omit()."""


class Member(Part):
    """What is designed: geometry, characteristic actions and the take-off. Its id is the problem's `beam.type`."""

    @classmethod
    def shorthands(cls, offers: Mapping[str, Offer]) -> dict[str, list[str]]:
        """Given keys that stand for several inputs, each to be chosen on its own, and the keys of those inputs."""
        return {}

    def extent(self, basis: Basis) -> Q:
        """What a cost is divided by: the floor area that one member carries, its length, or 1."""
        raise NotImplementedError

    def review(self, checks: set[str]) -> None:
        """Runs last, with the names of all checks: the place to warn() of what none of them covers."""

    def outline(self) -> Any:
        """Runs after review(). A floor gives the formulas of its reactions and of its rows of studs."""

    @property
    def codes(self) -> list[DesignCode[Any]]:
        """The codes of the problem."""
        return [rules for rules in self._site.graph.rules if isinstance(rules, DesignCode)]

    def from_codes(self, name: str) -> list[Any]:
        """The quantity `name` of each code of the problem that has one."""
        return [value for code in self.codes if (value := getattr(code, name, None)) is not None]


M = TypeVar("M", bound=Member, contravariant=True)


class _ForMember(Part, Generic[M]):
    member_types: ClassVar[tuple[type[Member], ...]] = (Member,)
    """The members that it fits, from its type argument."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for base in vars(cls).get("__orig_bases__", ()):
            for argument in typing.get_args(base):
                kinds = typing.get_args(argument) or (argument,)
                if all(isinstance(kind, type) and issubclass(kind, Member) for kind in kinds):
                    cls.member_types = kinds


class DesignCode(_ForMember[M]):
    """Factors, resistances and checks for members of type M."""

    edition: ClassVar[str] = ""
    """The document and its year. An id keeps its edition for good."""
    kind: ClassVar[Literal["standard", "paper", "supplement"]] = "standard"
    """A paper's model is no basis for a real design; a supplement adds checks to another code."""
    not_checked: ClassVar[list[str]] = []
    covers_bare_steel: ClassVar[bool] = False
    """Whether it checks a beam without studs. If not, a problem with none is refused."""
    covers_overhangs: ClassVar[bool] = False
    """Likewise a beam that reaches beyond its supports."""

    n_full: Any = None
    """As a quantity: the studs on the whole span that `count = "full"` stands for."""
    auto_camber: Any = None
    """As a quantity: the camber that `camber = "auto"` stands for."""

    def __init_subclass__(cls, **options: Any) -> None:
        """An annex with a check of bending that is wholly its own must say for itself that it covers bare steel."""
        super().__init_subclass__(**options)
        own = getattr(vars(cls).get("bending"), "function", None)
        if cls._is_annex and own and "super" not in own.__code__.co_names and "covers_bare_steel" not in vars(cls):
            cls.covers_bare_steel = False


class Cost(_ForMember[M]):
    """The items whose sum a search minimizes, for members of type M."""

    unit: ClassVar[Unit] = money
    basis: ClassVar[Basis] = "area"
    """What the objective is per, unless the problem sets `cost_basis`."""

    def note(self, *rates: str) -> str:
        """The note for an item, which marks it unless the problem gives all of these factors itself."""
        return "" if all(self.gives(f"settings.{self.id}.{rate}") for rate in rates) else "indicative rate"


class MoneyCost(Cost[M]):
    """A cost in a currency. A problem that changes the currency must give every rate in it."""

    currency = Setting(Currency(), "EUR", doc="Currency of every rate.")
