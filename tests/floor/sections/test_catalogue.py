import re
from pathlib import Path

import numpy as np
import pytest

from beamrules.floor.sections.catalogue import Sections
from beamrules.floor.sections.materials import CONCRETE, STEEL
from beamrules.floor.sections.stock import shelf

INCH = 0.0254
CM = {"A": 2, "I_y": 4, "W_el": 3, "W_pl": 3, "I_z": 4, "I_t": 4, "I_w": 6}


def section(name):
    (found,) = Sections().read(name, Path())
    return found.numbers


# The European mills' tables to EN 10365, in powers of cm, to the three or four digits that they print.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("IPE 200", (28.5, 1943, 194, 221, 142, 6.98, 13.0e3)),
        ("IPE 270", (45.9, 5790, 429, 484, 420, 15.9, 70.6e3)),
        ("IPE 400", (84.5, 23130, 1156, 1307, 1318, 51.1, 490e3)),
        ("IPE 600", (156, 92080, 3069, 3512, 3387, 165, 2846e3)),
        ("HEA 300", (112.5, 18260, 1260, 1383, 6310, 85.2, 1200e3)),
        ("HEB 200", (78.1, 5696, 570, 643, 2003, 59.3, 171e3)),
        ("HEM 300", (303.1, 59200, 3482, 4078, 19400, 1408, 4386e3)),
    ],
)
def test_computed_properties_match_the_mills(name, published):
    assert [section(name)[column] * 100**power for column, power in CM.items()] == pytest.approx(published, rel=3e-3)


# AISC Design Examples I.1 and I.2: A, I_x, S_x, Z_x.
@pytest.mark.parametrize(
    ("name", "published"), [("W21X50", (14.7, 984, 94.5, 110)), ("W24X76", (22.4, 2100, 176, 200))]
)
def test_american_shapes_are_as_tabulated(name, published):
    assert [section(name)[column] / INCH ** CM[column] for column in list(CM)[:4]] == pytest.approx(published)


FAMILIES = {"IPE": 18, "hea": 24, "HE-B": 24, "W": 289, "M": 16, "S": 28, "HP": 22, "UB": 107, "UKC": 46}
SERIES = {"AU UB": 28, "AU-UC": 13, "W5": 2, "W130": 2, "UB 457": 13, "UB 457x191": 8, "460UB": 3}


@pytest.mark.parametrize(("family", "count"), (FAMILIES | SERIES).items())
def test_families(family, count):
    assert len(Sections().read(family, Path())) == count


# The Blue Book, and the Australian mill's tables: A, I_y, W_el, W_pl, I_z, I_t, I_w, to three digits.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("UB 457x191x67", (85.5, 29400, 1300, 1470, 1450, 37.1, 705e3)),
        ("UB 127x76x13", (16.5, 473, 74.6, 84.2, 55.7, 2.85, 2e3)),
        ("UC 254x254x73", (93.1, 11400, 898, 992, 3910, 57.6, 562e3)),
        ("610UB125", (160, 98600, 3230, 3680, 3930, 156, 3450e3)),
    ],
)
def test_british_and_australian_sections_match_their_tables(name, published):
    found = [section(name)[column] * 100**power for column, power in CM.items()]
    assert found[:-1] == pytest.approx(published[:-1], rel=5e-3)
    assert found[-1] == pytest.approx(published[-1], rel=5e-3, abs=50)  # printed to 0.0001 dm6


def by_strips(h, b, t_w, t_f, r, **_):
    """Area, second moment and plastic modulus, by integration over the depth."""
    edges = np.concatenate([np.linspace(*ends, 201) for ends in ((0, h / 2 - t_f), (h / 2 - t_f, h / 2))])
    z, dz = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    fillet = r - np.sqrt(r**2 - np.clip(z - (h / 2 - t_f - r), 0, r) ** 2)
    areas = 2 * np.where(z > h / 2 - t_f, b, t_w + 2 * fillet) * dz
    return areas.sum(), areas @ z**2, areas @ z


def test_every_row_agrees_with_its_dimensions():
    """An American k is no true fillet, so those shapes lie between the plates alone and the plates with fillets."""
    for item in shelf("sections").items:
        numbers = item.value.numbers
        found = np.array([numbers[each] for each in ("A", "I_y", "W_pl")])
        if item.aliases:
            low, high = np.array(by_strips(**numbers | {"r": 0})), np.array(by_strips(**numbers))
            assert all(0.98 * low < found) and all(found < 1.02 * high), item.name
        else:
            assert found == pytest.approx(by_strips(**numbers), rel=2e-3), item.name


def test_every_row_has_the_mass_in_its_names():
    """To 2 %, and the rounding of the name."""
    odd = set()
    for item in (each for each in shelf("sections").items if not each.name.startswith(("IPE", "HE"))):
        for name in (item.name, *item.aliases):
            pounds = bool(item.aliases) and name == item.name
            mass = 7850 * item.value.numbers["A"] * (0.3048 / 0.45359237 if pounds else 1)
            stated = re.search(r"[\d.]+$", name)[0]
            if abs(mass - float(stated)) > 0.02 * mass + (0.05 if "." in stated else 0.5):
                odd.add(name)
    # AISC's own areas of these two small shapes weigh 6 and 7 % more than their names say.
    assert odd == {"M3X2.9", "M100X4.3", "M4X4.08", "M100X6.1"}


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("W410x60", "W16X40"),
        ("W310X39", "W12X26"),
        ("W310X38.7", "W12X26"),
        ("S380x64", "S15X42.9"),
        ("W-Wide Flange: W12X26", "W12X26"),
        ("UB305x165x40", "UB 305x165x40"),
        ("305 x 165 x 40 UKB", "UB 305x165x40"),
        ("305×165 UB 40", "UB 305x165x40"),
        ("UB-Universal Beams: 305x165x40", "UB 305x165x40"),
        ("254x254x73", "UC 254x254x73"),
        ("460 UB 67.1", "460UB67.1"),
        ("530UB82", "530UB82.0"),
    ],
)
def test_spellings_of_sections(typed, name):
    assert [each.text for each in Sections().read(typed, Path())] == [name]


@pytest.mark.parametrize("typed", ["UC 305x165x40", "WT12X38", "C15X50", "230PFC", "S355", "", ":", "UB 0x0x0", "X"])
def test_what_is_no_section_gets_no_suggestion(typed):
    with pytest.raises(ValueError, match="Unknown section .* Give a name"):
        Sections().read(typed, Path())


KSI = 6.894757


@pytest.mark.parametrize(
    ("typed", "f_y"),
    [
        ("A992Fy50", 50 * KSI),
        ("A992/A992M", 50 * KSI),
        ("ASTM A7", 33 * KSI),
        ("350W", 350),
        ("CSA G40.21 300WT", 300),
        ("300+", 280),
        ("AS/NZS 3679.1-300", 280),
        ("AS 3679.1 Grade 350", 330),
    ],
)
def test_grades(typed, f_y):
    assert STEEL.read(typed, Path())[0].number == pytest.approx(f_y * 1e6)


@pytest.mark.parametrize("typed", ["A992Fy65", "A709", "A9", "360W", "Grade 300", "350"])
def test_what_is_no_grade(typed):
    with pytest.raises(ValueError):
        STEEL.read(typed, Path())


def test_a_grade_that_depends_on_thickness_says_so():
    assert "300PLUS is taken as 280 MPa" in STEEL.doubt(STEEL.read("300plus", Path())[0])
    assert STEEL.doubt(STEEL.read("350W", Path())[0]) is None


@pytest.mark.parametrize(("typed", "f_ck"), [("C28/35", 28), ("c 18/22", 18), ("C8/10", 8), ("C100/115", 100)])
def test_any_class_of_concrete(typed, f_ck):
    assert CONCRETE.read(typed, Path())[0].number == f_ck * 1e6
