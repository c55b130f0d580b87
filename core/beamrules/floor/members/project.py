"""What a calculation belongs to, and who made it."""

from __future__ import annotations

from beamrules.rules import OptionalInput, Rules
from beamrules.rules.kinds import Text


def _text(key: str, doc: str) -> OptionalInput[str]:
    declared = OptionalInput(f"project.{key}", Text(), doc, free=False)
    declared.eager = True
    return declared


class Project(Rules):
    name = _text("name", "Name of the project.")
    number = _text("number", "Number of the project.")
    engineer = _text("engineer", "Who made the calculation.")
    checker = _text("checker", "Who checked it.")
    revision = _text("revision", "Its revision.")
    date = _text("date", "Its date.")
