import pytest

import beamrules
from support import welded_floor


@pytest.fixture(scope="module")
def result():
    return beamrules.optimize(welded_floor(beam__depth=["1250 mm", "1300 mm", "1400 mm"]))


@pytest.mark.parametrize("table", ["checks", "inputs", "quantities", "costs", "iterations", "alternatives"])
def test_records_are_flat_and_share_their_keys(result, table):
    records = result.to_records(table)
    assert len(records) == len(getattr(result, table)) > 0
    assert len({tuple(record) for record in records}) == 1
    assert {type(value) for record in records for value in record.values()} <= {str, int, float, bool, type(None)}


def test_a_measure_gives_a_number_and_a_unit(result):
    inputs = {record["key"]: (record["value"], record["value_unit"]) for record in result.to_records("inputs")}
    assert inputs["beam.span"] == (20, "m")
    assert inputs["beam.steel"] == ("S355", None)


def test_an_unknown_table_is_refused(result):
    with pytest.raises(beamrules.InputError, match="not one of: checks, inputs"):
        result.to_records("status")
