"""Allowable strength design, B3.2."""

from __future__ import annotations

from beamrules.rules import Factor, Q
from beamrules_lrfd.basis import Combination, LimitState
from beamrules_lrfd.specification import Aisc360


class AiscAsd(Aisc360, id="aisc-asd"):
    """AISC 360-22, allowable strength design of a simply supported composite beam."""

    edition = "ANSI/AISC 360-22 (ASD), with the combinations of ASCE/SEI 7-22"

    Omega_b = Factor(1.67, "F1, I3.2a", "Safety factor for flexure.")
    Omega_v = Factor(1.67, "G1", "Safety factor for shear.")
    Omega_v_rolled = Factor(1.50, "G2.1(a)", "Safety factor for shear in the stocky web of a rolled shape.")
    Omega_w = Factor(2.00, "Table J2.5", "Safety factor for fillet welds.")
    Omega_yielding = Factor(1.50, "J10.2", "Safety factor for local yielding of the web.")
    Omega_crippling = Factor(2.00, "J10.3", "Safety factor for crippling of the web.")
    Omega_sidesway = Factor(1.76, "J10.4", "Safety factor for sidesway of the web.")
    alpha_sidesway = 1.5

    def combinations(self) -> list[Combination]:
        return [Combination(1, 1)]  # ASCE 7 2.4.1: D + L

    def available(self, nominal: Q, limit_state: LimitState) -> Q:
        Omega = {
            "flexure": self.Omega_b,
            "shear": self.Omega_v,
            "rolled shear": self.Omega_v_rolled,
            "weld": self.Omega_w,
            "web yielding": self.Omega_yielding,
            "web crippling": self.Omega_crippling,
            "web sidesway": self.Omega_sidesway,
        }
        return nominal / Omega[limit_state]
