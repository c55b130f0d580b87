"""The truss member: its channels, its statics, its keys and its take-off."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

import beamrules
from beamrules import floor
from beamrules.errors import InputError
from beamrules.floor.sections.channels import Channels
from beamrules.model.model import build
from beamrules.problem.definition import define
from support import quantity

with (Path(floor.__file__).with_name("data") / "channels.csv").open(encoding="utf-8") as file:
    DIMENSIONS = {name: [float(cell) for cell in cells] for name, *cells in list(csv.reader(file))[1:]}

NUMBERED = [f"beam.diagonal_{n}" for n in range(1, 6)] + [f"beam.vertical_{n}" for n in range(1, 7)]


def truss(**beam):
    """30 m, ten panels, 1830 mm deep, with UPE 330 chords and UPE 200 bracing."""
    uniform = dict.fromkeys(NUMBERED) | {"beam.diagonals": "UPE 200", "beam.verticals": "UPE 200"}
    return beamrules.example("klansek-table6").replace(uniform).replace({f"beam.{k}": v for k, v in beam.items()})


def elevation(result):
    verdict = result._verdict
    return [
        (bar, *(np.array([verdict.value(each.expr) for each in end]) for end in (bar.start, bar.end)))
        for bar in verdict.model.formulation.member.bars
    ]


def outline(h, b, t_w, t_f, r):
    """Half a channel as a polygon, with z from the back of the web."""
    angles = np.linspace(math.pi / 2, math.pi, 400)
    arc = np.c_[t_w + r + r * np.cos(angles), h / 2 - t_f - r + r * np.sin(angles)]
    return np.vstack([[(0, 0), (0, h / 2), (b, h / 2), (b, h / 2 - t_f)], arc, [(t_w, 0)]])


@pytest.mark.parametrize("name", DIMENSIONS)
def test_channel_agrees_with_its_polygon(name):
    z, y = outline(*DIMENSIONS[name]).T

    def integral(antiderivative):
        """Over the whole section, by Green's theorem."""
        return 2 * np.sum((y + np.roll(y, -1)) / 2 * (antiderivative(np.roll(z, -1)) - antiderivative(z)))

    A = integral(lambda z: z)
    z_s = integral(lambda z: z**2 / 2) / A
    I_z = integral(lambda z: (z - z_s) ** 3 / 3)
    W_pl = min(integral(lambda z, c=c: (z - c) * abs(z - c) / 2) for c in np.arange(0, 40, 0.1))
    u = 2 * np.hypot(np.diff(z), np.diff(y)).sum()
    ours = Channels().read(name, Path())[0].numbers
    assert [ours["A"] * 1e6, ours["z_s"] * 1e3, ours["I_z"] * 1e12, ours["W_pl_z"] * 1e9, ours["u"] * 1e3] == (
        pytest.approx([A, z_s, I_z, W_pl, u], rel=1e-4)
    )


def test_channel_agrees_with_the_mill_table():
    ours = Channels().read("upe330", Path())[0].numbers
    assert [ours["A"] * 1e4, ours["I_z"] * 1e8, ours["W_pl_z"] * 1e6, ours["z_s"] * 100] == pytest.approx(
        [67.8, 681, 161.7, 2.9], rel=2e-3
    )


@pytest.mark.parametrize("panels", [2, 4, 10, 16])
def test_forces_agree_with_the_equilibrium_of_every_joint(panels):
    result = beamrules.check(truss(panels=panels))
    bars = elevation(result)
    a, low, high = 30 / panels, bars[1][1][1], bars[0][1][1]

    def joint(point):
        return 2 * round(point[0] / a) + int(point[1] > 1)

    chords = [("", np.array([i * a, y]), np.array([(i + 1) * a, y])) for i in range(panels) for y in (low, high)]
    members = [(bar.name, start, end) for bar, start, end in bars[2:]] + chords
    size = 4 * (panels + 1)
    matrix, loads = np.zeros((size, size)), np.zeros(size)
    for column, (_, start, end) in enumerate(members):
        direction = (end - start) / np.linalg.norm(end - start)
        matrix[2 * joint(start) : 2 * joint(start) + 2, column] = direction
        matrix[2 * joint(end) : 2 * joint(end) + 2, column] = -direction
    matrix[0, -3] = matrix[1, -2] = matrix[4 * panels + 1, -1] = 1  # a pin and a roller
    loads[3::4] = quantity(result, "klansek-2006.q_Ed", "kN/m") * a * np.r_[0.5, np.ones(panels - 1), 0.5]
    tensions = np.linalg.solve(matrix, loads)

    assert len(bars) == 2 * panels + 3
    for (name, _, _), tension in zip(members[: 2 * panels + 1], tensions, strict=False):
        sign = 1 if name.startswith("D") else -1
        assert sign * quantity(result, f"klansek-2006.N_Ed_{name}", "kN") == pytest.approx(tension), name


def test_a_key_for_one_bar_overrides_the_key_for_all():
    result = beamrules.check(truss(diagonal_2="UPE 80", top_chord="UPE 270"))
    sections = [(bar.name, result.design[bar.key]) for bar, _, _ in elevation(result)]
    assert sections[:2] == [("top chord", "UPE 270"), ("bottom chord", "UPE 330")]
    assert [each for each in sections[2:] if each[1] != "UPE 200"] == [("D2", "UPE 80")] * 2
    assert (result.status, result.governing.location) == ("fail", "D2")


def test_a_family_for_all_is_a_choice_for_each():
    offers = build(define(truss(panels=4, chords="UPE", diagonals="UPE", diagonal_1="UPE 200"))).offers
    free = {key: len(offer.values) for key, offer in offers.items() if offer.free}
    assert free == {"beam.top_chord": 14, "beam.bottom_chord": 14, "beam.diagonal_2": 14}


@pytest.mark.parametrize(
    ("measurement", "vertical", "girths"),
    [("nominal", 1.830 - 2 * 0.105, (1.080, 0.720)), ("exact", 1.830 - 2 * 0.011, (1.0425, 0.6968))],
)
def test_take_off_by_hand(measurement, vertical, girths):
    result = beamrules.check(truss(measurement=measurement, weld_throat="5 mm"))
    bracing = 11 * vertical + 10 * math.hypot(3, vertical)
    mass = 7850 * (60 * 67.77e-4 + bracing * 29.01e-4)
    assert quantity(result, "takeoff.steel_mass", "kg") == pytest.approx(mass, rel=2e-4)
    surface = 60 * girths[0] + bracing * girths[1]
    assert quantity(result, "manufacturing.surface", "m**2") == pytest.approx(surface, rel=2e-4)
    assert quantity(result, "manufacturing.weld_mass", "kg") == pytest.approx(7850 * 25e-6 * 42 * 0.6968, rel=2e-4)
    assert quantity(result, "manufacturing.sawing_time", "h") == pytest.approx(1.09 * 1.337 * 42 * 0.2)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"panels": 9}, "beam.panels", "even number"),
        ({"panels": 1000}, "beam.panels", "from 2 to 200"),
        ({"panels": None}, "beam.panels", "Missing"),
        ({"panels": [8, 10]}, "beam.panels", "sweep"),
        ({"diagonal_6": "UPE 80"}, "beam.diagonal_6", "from 1 to 5"),
        ({"vertical_0": "UPE 80"}, "beam.vertical_0", "from 1 to 6"),
        ({"verticals": None, "vertical_1": "UPE 200"}, "beam.verticals", "beam.vertical_2"),
        ({"chords": None, "top_chord": "UPE 200"}, "beam.chords", "beam.bottom_chord"),
        ({"diagonals": "UPE 205"}, "beam.diagonals", "Did you mean UPE 200"),
        ({"chords": "IPE 200"}, "beam.chords", "Unknown channel"),
        ({"depth": "210 mm"}, "beam.depth", "deeper than the flanges"),
    ],
)
def test_bad_input_names_the_key_and_the_remedy(changes, key, words):
    with pytest.raises(InputError, match=words) as raised:
        build(define(truss(**changes)))
    assert [fault.key for fault in raised.value.faults] == [key]
