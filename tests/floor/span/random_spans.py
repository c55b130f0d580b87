"""Seeded girders for the tests of the span."""

import random

import beamrules

BASE = {
    "beam": {"type": "rolled", "spacing": "3 m", "section": "IPE 450", "steel": "S355", "braces": "at loads"},
    "slab": {"depth": "140 mm", "concrete": "C30/37", "reinforcement": "A393"},
    "studs": {"diameter": "19 mm", "height": "100 mm"},
    "loads": {"superimposed": "1 kPa", "live": "2.5 kPa"},
}
CODES = ("ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd")


def girder(seed, symmetric=False, most_loads=3):
    """A problem without a count of studs, with its span, the places of its loads, and the pitch of any ribs."""
    rng = random.Random(seed)
    span, number = rng.randrange(60, 101, 3) / 10, rng.randint(0 if symmetric else 1, most_loads)
    places = sorted(round(span * i / 20 + rng.uniform(-0.1, 0.1), 2) for i in rng.sample(range(2, 19, 2), number))
    forces = [rng.uniform(30, 240) / max(number, 1) for _ in places]
    if symmetric:
        half = [(span * (i + 1) / (number + 1) - rng.choice((0, 0.3)), P) for i, P in enumerate(forces[: number // 2])]
        pairs = half + [(span / 2, forces[-1])] * (number % 2) if number else []
        pairs += [(span - x, P) for x, P in reversed(half)]
        places, forces = [x for x, _ in pairs], [P for _, P in pairs]
    pitch = rng.choice((None, None, 0.15, 0.207, 0.3))
    deck = {"ribs": "transverse", "height": "55 mm", "rib_width": "110 mm", "rib_pitch": f"{pitch} m"}
    points = [
        {"at": f"{x} m", "superimposed": f"{P / 2} kN", "live": f"{P} kN"} for x, P in zip(places, forces, strict=True)
    ]
    changes = {"beam.span": f"{span} m", "beam.shored": rng.random() < 0.5, "studs.per_rib": rng.choice((1, 2))}
    changes |= {"deck": deck if pitch else None, "loads.point": points or None}
    return beamrules.Problem(code=CODES[seed % 4], **BASE).replace(changes), span, places, pitch


def rows_of(result):
    return [(row.x.value, row.count) for row in result.studs]


def counts_of(result):
    return [int(each) for each in result.label.partition("[")[2].partition("]")[0].split(",")]
