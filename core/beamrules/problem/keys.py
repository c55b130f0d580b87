"""The keys that parts declare, and which of them a typed key means."""

from __future__ import annotations

import re
from functools import reduce
from typing import Any

from beamrules import registry
from beamrules.errors import closest, did_you_mean
from beamrules.rules.inputs import Input, inputs_of

GENERAL = ("format", "title", "units", "code", "cost", "driver", "cost_basis", "beam.type")
"""The keys that no part declares."""

_OTHER_WORDS = dict.fromkeys(("imposed", "variable", "ll", "qk", "q_k"), "live") | dict.fromkeys(
    ("dead", "permanent", "finishes", "sdl", "dl", "gk", "g_k"), "superimposed"
)
"""What engineers call the loads. By its spelling alone, the Eurocodes' imposed load would pass for a permanent one."""

_NOT_COVERED = {
    r"opening|hole|penetration|cell(ular)?\b|castellat": "Openings in the web are not covered. Check them separately.",
    r"cover_?plate|flange_?plate|doubler": "Cover plates are not covered. Use a welded beam with a larger flange.",
    r"precast|plank|hollow_?core": "Precast planks are not covered. The slab is solid, or cast on a steel deck.",
    r"skew|angle": 'A skewed deck is not covered. Check the beam with deck.ribs "transverse" and with "parallel".',
    r"cantilever": "A cantilever is covered only beside a span. Give beam.overhang_left or beam.overhang_right.",
}

Known = dict[str, tuple[str, Input[Any]]]


def declared_by(parts: list[Any]) -> Known:
    """For each key and alias of `parts`: the key, and its declaration."""
    inputs = {key: declared for part in parts for key, declared in inputs_of(part, part.id).items()}
    return {name: (key, declared) for key, declared in inputs.items() for name in (key, *declared.aliases)}


def look_up(key: str, known: Known) -> tuple[str, Input[Any]] | None:
    """The proper spelling of `key`, and its declaration. A * in a declared key stands for a number."""
    if "*" in key:
        return None
    if found := known.get(key) or next((known[name] for name in known if name.lower() == key.lower()), None):
        return found
    for name in filter(lambda name: "*" in name, known):
        if numbers := re.fullmatch(re.escape(name).replace(r"\*", "([0-9]{1,6})"), key, re.IGNORECASE):
            pattern, declared = known[name]
            return reduce(lambda made, n: made.replace("*", str(int(n)), 1), numbers.groups(), pattern), declared
    return None


def spellings(key: str) -> list[str]:
    """`key`, and the other names that members have for the same input."""
    known = declared_by(registry.installed().parts("member"))
    found = look_up(key, known)
    return [key, *(name for name in known if found and known[name][0] == found[0] and name != key.lower())]


def unknown_key(key: str, known: Known) -> str:
    """The message for a key that none of the problem's parts declares."""
    words = re.sub(r"[\s-]", "_", key.lower()) if not key.lower().startswith(("settings.", "project.")) else ""
    return next(
        (why for pattern, why in _NOT_COVERED.items() if re.search(pattern, words)),
        f"Unknown key.{hint_for(key, known)}",
    )


def hint_for(key: str, known: Known) -> str:
    """What to do about a key that none of the problem's parts declares."""
    if members := [member.id for member in registry.installed().parts("member") if look_up(key, declared_by([member]))]:
        return f" It belongs to the type {' or '.join(members)}. Remove it, or change beam.type."
    if array := re.match(r"(?i)(loads\.point|loads\.line|rules)(\.\D|$)", key):
        return f" Start each entry with [[{array[1].lower()}]], in double brackets."
    holder, _, last = key.lower().rpartition(".")
    if last in GENERAL:
        return f" Move {last} to the top of the file, above the first [table]."
    number = next(iter(re.findall(r"\.([0-9]+)\.", key)), "1")
    names = [name.replace("*", number) for name in [*known, *GENERAL, "rules.*.name", "rules.*.require"]]
    beside = [name.rpartition(".")[2] for name in names if name.lower().rpartition(".")[0] == holder]
    words = {name: name for name in beside} | {word: name for word, name in _OTHER_WORDS.items() if name in beside}
    if holder and (close := closest(last, words)):
        note = " The weights of slab and steel are added for you." * (words[close] == "superimposed" != close)
        return f" Did you mean {holder}.{words[close]}?{note}"
    if (homes := [name for name in names if name.endswith(f".{last}")]) and (beside or len(homes) == 1):
        return f" Did you mean {' or '.join(homes)}?"
    if holder and beside:
        return f" {holder} has: {', '.join(beside)}."
    return did_you_mean(key, names) or " `beamrules show ID` lists the keys of each part."
