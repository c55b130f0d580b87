"""Drivers: searches over a Pyomo model. Nothing here knows about beams."""

from beamrules.errors import UnsupportedError
from beamrules.solve import factory  # noqa: F401  (registers with Pyomo)
from beamrules.solve.base import Driver, Outcome, Run, Step
from beamrules.solve.oaer.driver import OaEr

__all__ = ["Driver", "OaEr", "Outcome", "Run", "Step", "UnsupportedError"]
