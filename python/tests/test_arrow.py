"""Frames of polars, tables of Arrow, and Arrow's types within pandas. Each test needs its package."""

import datetime as dt
import json
from decimal import Decimal

import pandas as pd
import pytest
from conftest import OPTIONS

import groupdyn
from groupdyn._foreign import as_pandas
from groupdyn._frames import write_events
from groupdyn._stored import load_dtype
from groupdyn._types import Types

pa = pytest.importorskip("pyarrow")
pl = pytest.importorskip("polars")

PARIS = pd.Timestamp("2024-07-01 00:30", tz="Europe/Paris")


def read_back(frame, tmp_path):
    """The frame as it is written, and read with types that were saved and loaded."""
    types = write_events(frame, tmp_path / "events.csv", {})
    return Types.load(json.loads(json.dumps(types.dump()))).read(tmp_path / "events.csv", {})


def test_a_lazy_frame_fits_as_pandas_does_and_takes_arrow_questions(orders, fit):
    own = groupdyn.fit(pl.from_pandas(orders).lazy(), **OPTIONS, attributes=pl.DataFrame({"shop": [8], "seats": [4]}))
    pd.testing.assert_frame_equal(own.states, fit.states)
    assert "seats" in own.report()._repr_html_()
    pd.testing.assert_frame_equal(own.predict(pa.Table.from_pandas(orders[:5])), fit.predict(orders[:5]))


@pytest.mark.parametrize("make", [pl.DataFrame, pa.table, pa.record_batch])
def test_long_ids_with_gaps_zones_and_lists_survive(make):
    frame = as_pandas(make({"id": [2**62 + 1, None], "at": [PARIS.to_pydatetime()] * 2, "team": [[1, 2], [3]]}))
    assert frame["id"][0] == 2**62 + 1 and pd.isna(frame["id"][1])
    assert (frame["at"][0], frame["at"][0].hour) == (PARIS, 0)
    assert list(frame["team"][0]) == [1, 2]


@pytest.mark.parametrize("cells", [
    pa.array([Decimal("1.10"), Decimal("2.00")], pa.decimal128(5, 2)),
    pa.array(["007", None, "NA"], pa.string()),
    pa.array(["007", "a"], pa.large_string()),
    pa.array([2**62 + 1, None]),
    pa.array([dt.date(2024, 1, 2), dt.date(2024, 1, 3)]),
    pa.array(["a", "b"]).dictionary_encode(),
], ids=lambda cells: str(cells.type))
def test_arrow_labels_keep_their_type(cells, tmp_path):
    column = pd.Series(pd.arrays.ArrowExtensionArray(cells), name="source")
    pd.testing.assert_series_equal(read_back(column.to_frame().assign(x=1, y=1), tmp_path)["source"], column)


@pytest.mark.parametrize("cells", [
    pa.array([dt.date(2024, 1, 2), dt.date(2024, 1, 3)]),
    pa.array([dt.datetime(2024, 1, 2, 9), dt.datetime(2024, 1, 3)]),
    pa.array([PARIS]),
], ids=lambda cells: str(cells.type))
def test_arrow_times_keep_their_type(cells, tmp_path):
    column = pd.Series(pd.arrays.ArrowExtensionArray(cells), name="time")
    types = write_events(column.to_frame().assign(x=1, y=1), tmp_path / "events.csv", {})
    walls = [pd.Timestamp(one).tz_localize(None).isoformat() for one in column]
    times = Types.load(json.loads(json.dumps(types.dump()))).times
    pd.testing.assert_series_equal(times.restore(walls, {"time-zone": "Europe/Paris"}), column, check_names=False)


def test_views_come_back_as_strings(tmp_path):
    column = pd.Series(pd.arrays.ArrowExtensionArray(pa.array(["007", "a"], pa.string_view())))
    back = read_back(pd.DataFrame({"source": column, "x": 1, "y": 1}), tmp_path)["source"]
    assert (back.tolist(), back.dtype) == (["007", "a"], pd.ArrowDtype(pa.large_string()))


def test_a_decimal_type_that_was_saved_by_name_loads():
    assert load_dtype("decimal128(5, 2)[pyarrow]") is None
