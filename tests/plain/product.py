"""A plain beam as a problem of the product, and the studs of its result."""

import beamrules
from plain.beam import CASES, FOOT, INCH, MM, Load


def _length(value):
    return f"{value:.12f} m"


def _force(value, per=""):
    return f"{value / 1e3:.12f} kN{per}"


def _stress(value):
    return f"{value / 1e6:.12f} MPa"


def _beam_table(beam):
    section = beam.section
    table = {"span": _length(beam.span), "spacing": _length(beam.spacing), "steel": _stress(beam.f_y)}
    table |= {"shored": beam.shored, "camber": _length(beam.camber)}
    if section.name:
        table |= {"type": "rolled", "section": section.name}
    else:
        table |= {"type": "welded", "depth": _length(section.h), "web_thickness": _length(section.t_w)}
        top, bottom = (section.b_top, section.t_top), (section.b_bottom, section.t_bottom)
        for side, (b, t) in ({"": top} if top == bottom else {"top_": top, "bottom_": bottom}).items():
            table |= {f"{side}flange_width": _length(b), f"{side}flange_thickness": _length(t)}
    if beam.edge_distance is not None:
        table["edge_distance"] = _length(beam.edge_distance)
    if beam.braces:
        table["braces"] = beam.braces if beam.braces == "continuous" else ", ".join(map(_length, beam.braces))
    return table


def _loads_table(beam):
    table, points, lines = {}, {}, {}
    for case in CASES:
        load = beam.loads.get(case, Load())
        if case == "self_weight":
            assert not load.uniform, "Give a uniform self-weight as slab_weight or beam_weight."
        elif load.uniform or case != "partitions":
            table[case] = _force(load.uniform, "/m")
        assert len(dict(load.points)) == len(load.points), "Give one point load of a case at each place."
        assert len({line[:2] for line in load.lines}) == len(load.lines), "Give one line of a case on each stretch."
        for x, force in load.points:
            points.setdefault(x, {"at": _length(x)})[case] = _force(force)
        for a, b, w_a, w_b in load.lines:
            text = _force(w_a, "/m") if w_a == w_b else f"{_force(w_a, '/m')} to {_force(w_b, '/m')}"
            lines.setdefault((a, b), {"from": _length(a), "to": _length(b)})[case] = text
    for key, weight in (("slab_weight", beam.slab_weight), ("beam_weight", beam.beam_weight)):
        if weight is not None:
            table[key] = _force(weight, "/m")
    for key, entries in (("point", points), ("line", lines)):
        if entries:
            table[key] = [entries[place] for place in sorted(entries)]
    return table


def as_problem(beam, code, changes=None, **tables):
    """The beam as a Problem. The product gets the number of studs, and lays them out itself: see `studs_of`.

    `tables` adds top-level keys such as `cost` and `settings`. `changes` replaces dotted keys, as in
    `{"beam.section": "W21", "studs.count": {"min": 10, "max": 60}}`.
    """
    slab, deck, studs = beam.slab, beam.deck, beam.studs
    own = {
        "beam": _beam_table(beam),
        "slab": {"depth": _length(slab.depth), "concrete": _stress(slab.f_c), "density": _force(slab.density, "/m3")},
        "studs": {"diameter": _length(studs.diameter), "height": _length(studs.height), "count": studs.count},
        "loads": _loads_table(beam),
        "limits": {"live_deflection": f"L/{beam.live_limit:g}", "total_deflection": f"L/{beam.total_limit:g}"},
    }
    if slab.reinforcement is not None:
        own["slab"] |= {"reinforcement": f"{slab.reinforcement * 1e6:.9f} mm2/m", "cover": _length(slab.cover)}
    if studs.per_rib != 1:
        own["studs"]["per_rib"] = studs.per_rib
    if studs.f_u is not None:
        own["studs"]["strength"] = _stress(studs.f_u)
    if deck:
        own["deck"] = {key: _length(getattr(deck, key)) for key in ("height", "rib_width", "rib_pitch", "thickness")}
        own["deck"] |= {"ribs": deck.ribs, "welding": deck.welding}
    problem = beamrules.Problem(code=code, **(own | tables))
    return problem.replace(changes) if changes else problem


def metres(measure):
    """A length of a result's JSON."""
    return measure["value"] * {"m": 1.0, "cm": 0.01, "mm": MM, "ft": FOOT, "in": INCH}[measure["unit"]]


def studs_of(result):
    """The rows (x, count) of a result."""
    return tuple((metres(row["x"]), row["count"]) for row in result.to_dict()["studs"])
