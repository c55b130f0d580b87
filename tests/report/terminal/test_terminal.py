import io

import pytest
from rich.console import Console

import beamrules
from beamrules.report.summary import utilization
from beamrules.report.terminal.result import table


def printed(view, width):
    console = Console(file=io.StringIO(), width=width, color_system=None, legacy_windows=False)
    console.print(view)
    return console.file.getvalue()


@pytest.mark.parametrize("width", [80, 120])
@pytest.mark.parametrize("name", ["ec4-a3", "aisc-i2"])
def test_no_name_or_measure_of_a_check_is_split(checked, name, width):
    result = checked(name)
    shown = printed(result, width)
    assert max(map(len, shown.splitlines())) <= width
    for check in result.checks:
        assert check.name in shown and f"{check.demand:4}" in shown and f"{check.capacity:4}" in shown


def test_four_codes_fit_80_columns():
    codes = ["ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd"]
    comparison = beamrules.compare(beamrules.example("ec4-a3"), codes)
    lines = [line.split() for line in printed(comparison, 80).splitlines()]
    assert codes in lines
    assert set(comparison.limit_states()) <= {line[0] for line in lines if line}


def test_a_narrow_table_loses_no_letter():
    shown = printed(table("", ["", ""], [["x" * 50, "y" * 50]]), 30)
    assert (shown.count("x"), shown.count("y")) == (50, 50)


def test_markup_and_control_characters_stay_text():
    assert "[bold]a[/x] :smile: ?[2J" in printed(table("[/t]", ["[/c]"], [["[bold]a[/x] :smile: \x1b[2J"]]), 80)


def test_a_failed_check_never_rounds_to_one():
    assert (utilization(1.0001, False), utilization(0.99999, True)) == ("1.001", "1.000")
