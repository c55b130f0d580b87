"""Load and resistance factor design, B3.1."""

from __future__ import annotations

from beamrules.rules import Factor, Q
from beamrules_lrfd.basis import Combination, LimitState
from beamrules_lrfd.specification import Aisc360


class AiscLrfd(Aisc360, id="aisc-lrfd"):
    """AISC 360-22, load and resistance factor design of a simply supported composite beam."""

    edition = "ANSI/AISC 360-22 (LRFD), with the combinations of ASCE/SEI 7-22"

    gamma_D = Factor(1.2, "ASCE 7 2.3.1", "Factor on dead load that acts with live load.")
    gamma_L = Factor(1.6, "ASCE 7 2.3.1", "Factor on live load.")
    gamma_D_alone = Factor(1.4, "ASCE 7 2.3.1", "Factor on dead load that acts alone.")
    phi_b = Factor(0.90, "F1, I3.2a", "Resistance factor for flexure.")
    phi_v = Factor(0.90, "G1", "Resistance factor for shear.")
    phi_v_rolled = Factor(1.00, "G2.1(a)", "Resistance factor for shear in the stocky web of a rolled shape.")
    phi_w = Factor(0.75, "Table J2.5", "Resistance factor for fillet welds.")
    phi_yielding = Factor(1.00, "J10.2", "Resistance factor for local yielding of the web.")
    phi_crippling = Factor(0.75, "J10.3", "Resistance factor for crippling of the web.")
    phi_sidesway = Factor(0.85, "J10.4", "Resistance factor for sidesway of the web.")

    def combinations(self) -> list[Combination]:
        return [Combination(self.gamma_D, self.gamma_L), Combination(self.gamma_D_alone, 0)]

    def available(self, nominal: Q, limit_state: LimitState) -> Q:
        phi = {
            "flexure": self.phi_b,
            "shear": self.phi_v,
            "rolled shear": self.phi_v_rolled,
            "weld": self.phi_w,
            "web yielding": self.phi_yielding,
            "web crippling": self.phi_crippling,
            "web sidesway": self.phi_sidesway,
        }
        return phi[limit_state] * nominal
