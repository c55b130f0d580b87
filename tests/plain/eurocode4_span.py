"""What the checks of EN 1994-1-1 read along the span: combinations of load, and the studs that stand there."""

import itertools
import math

from plain.beam import SAME_PLACE, Load, patterns

GAMMA_G, GAMMA_Q = 1.35, 1.5  # EN 1990 Eq. 6.10


def ratio(demand, capacity):
    return demand / capacity if capacity > 0 else math.inf


class Span:
    def __init__(self, beam):
        self.beam = beam
        own, finishes = beam.load("self_weight"), beam.load("superimposed")
        self.on_steel, self.lasting = (Load(), own + finishes) if beam.shored else (own, finishes)
        self.live = beam.load("live") + beam.load("partitions")
        self.ultimate = self.arrangements(GAMMA_G * (own + finishes), GAMMA_Q)  # The first has all the live load.
        self.peak = self.ultimate[0].peak
        self.segments = list(itertools.pairwise(sorted({0.0, *beam.load_places, beam.span})))

    def arrangements(self, permanent, gamma_Q):
        """The statics of a permanent load with each pattern of the live load, EN 1991-1-1 6.2.1(1)."""
        return [self.beam.statics(permanent + gamma_Q * live) for live in patterns(self.live)]

    def flows(self, section, gammas_G=(GAMMA_G, 1.0), gamma_Q=GAMMA_Q):
        """Loads times S / I, so that shear is the elastic shear flow and moment the force in the slab.

        Permanent load acts before and after creep, and may be favourable.
        """
        factors = [gamma * aged.flow for gamma in gammas_G for aged in (section.short, section.long)]
        return [each for k in factors for each in self.arrangements(k * self.lasting, gamma_Q * section.short.flow)]

    def wet(self):
        """Wet concrete is a variable action, EN 1991-1-6 4.11.2. Only the beam's own steel is taken as permanent."""
        beam = self.beam
        steel = 7850 * 9.80665 * beam.section.A if beam.beam_weight is None else beam.beam_weight
        variable = beam.load("self_weight") + Load(-steel) + beam.load("construction")
        return beam.statics(Load(GAMMA_G * steel) + GAMMA_Q * variable)

    def studs_to(self, x):
        """Between a section and a support, on the side that has fewer. A row at the section counts."""
        studs = self.beam.studs
        return min(sum(count for _, count in studs.between(*side)) for side in ((0.0, x), (x, self.beam.span)))

    def studs_in(self, start, end):
        """A row under a point load gives half to each side."""
        cuts = [x for x in (start, end) if 0 < x < self.beam.span]
        rows = self.beam.studs.between(start, end)
        return sum(count / (2 if any(abs(x - cut) < SAME_PLACE for cut in cuts) else 1) for x, count in rows)

    def gaps(self, near=None):
        """Between neighbouring rows: all, or those at one place."""
        pairs = list(itertools.pairwise(x for x, _ in self.beam.studs.rows))
        if near is not None:
            pairs = [(a, b) for a, b in pairs if a - SAME_PLACE <= near <= b + SAME_PLACE]
        return [b - a for a, b in pairs] or [self.beam.span]

    def elastic_stud_force(self, cases):
        """The greatest force on one stud under `flows`: as the outer row gathers it, and at its very peak.

        The studs of a segment share its length. So that bunched rows cannot hide behind that mean, the rows up to each
        place must also hold the slab's force there.
        """
        gathered = peak = 0.0
        for a, b in self.segments:
            if count := self.studs_in(a, b):
                inset = min(0.5, self.beam.studs.per_rib / count / 2) * (b - a)
                gathered = max(gathered, greatest_shear(cases, a + inset, b - inset) * (b - a) / count)
                peak = max(peak, greatest_shear(cases, a, b) * (b - a) / count)
        rib = self.beam.deck.rib_pitch / 2 if self.beam.transverse else 0.0  # A row can only stand in the nearest rib.
        rows = self.beam.studs.rows
        held = max(min(cases[0].moment(x + side * rib) for side in (-1, 1)) / self.studs_to(x) for x, _ in rows)
        return max(gathered, held), max(peak, held)


def greatest_shear(cases, start, end):
    return max(max(abs(each.shear(start, "right")), abs(each.shear(end, "left"))) for each in cases)


def shear_at(statics, x):
    """On the worse side of a section."""
    return greatest_shear([statics], x, x)
