"""Find the faults that the first ones hide, so that the user hears of them all at once.

Formulas stop at a value that is unreadable or missing. With a stand-in for it they go on to the next missing key, to
the user's rules and to the limits of scope.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from beamrules.errors import BeamrulesError, Fault, Faults, InputError
from beamrules.floor.sections.catalogue import Sections
from beamrules.model.formulation import formulate
from beamrules.model.model import scoped
from beamrules.problem.definition import Definition, Unfinished
from beamrules.problem.keys import declared_by, look_up
from beamrules.rules.kinds import Amount, AmountOr, Flag, Kind, Offer, Value, Word

_ROUNDS = 8


def completed(error: InputError) -> InputError:
    """`error`, with the other faults of its problem."""
    if not isinstance(error, Unfinished):
        return error
    with suppress(BeamrulesError, ValueError):
        return InputError(*error.faults, *_hidden(error.definition, error.faults), source=error.source)
    return error


def _hidden(definition: Definition, seen: tuple[Fault, ...]) -> list[Fault]:
    known = declared_by(definition.parts)
    unread = [key for key in definition.declared if key not in definition.offers]
    unread += [fault.key for fault in seen if _is_missing(fault)]
    faults = Faults()
    for _ in range(_ROUNDS):
        kinds = {key: found[1].kind for key in unread if (found := look_up(key, known))}
        offers = {key: Offer((value,)) for key, kind in kinds.items() if (value := _stand_in(kind))}
        trial = replace(definition, offers=definition.offers | offers)
        try:
            scoped(trial, formulate(trial, faults, past_refusals=True), faults, unknown=frozenset(unread))
            break
        except InputError as error:
            missing = [fault for fault in error.faults if _is_missing(fault) and fault.key not in unread]
        if not missing:
            break
        faults += [fault for fault in missing if all(fault.key != other.key for other in seen)]
        unread += [fault.key for fault in missing]
    return faults


def _is_missing(fault: Fault) -> bool:
    return fault.message.startswith("Missing.")


def _stand_in(kind: Kind[Any]) -> Value | None:
    amount = kind.amount if isinstance(kind, AmountOr) else kind
    if isinstance(amount, Amount):
        return Value("", {"": 1.0}, amount.units[0])
    raw = kind.words[0] if isinstance(kind, Word) else {Flag: "true", Sections: "IPE 300"}.get(type(kind))
    return kind.read(raw, Path())[0] if raw else None
