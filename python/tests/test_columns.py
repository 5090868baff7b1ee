"""Lists of columns for x and y, and numbers in ranges."""

import numpy as np
import pandas as pd
import pytest
from conftest import OPTIONS

import groupdyn


@pytest.fixture(scope="module")
def frame(orders):
    codes = np.array(["007", "a + b"])[orders.index % 2]
    return orders.assign(**{"state": orders["customer"] % 3, "a+b": codes})


@pytest.fixture(scope="module")
def wide(frame, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wide")
    columns = {"x": ["customer", "state"], "y": ["product", "a+b", "price"], "ranges": {"price": [0.25, 0.5]}}
    groupdyn.fit(frame, **{**OPTIONS, **columns}, quiet=True, out=folder)
    return groupdyn.load(folder)


def test_each_column_comes_back_with_its_type(wide, frame):
    pairs = wide.predict(frame[:50], quiet=True)
    pd.testing.assert_series_equal(pairs["customer"], frame["customer"][:50])
    pd.testing.assert_series_equal(pairs["a+b"], frame["a+b"][:50])
    assert set(pairs["price"]) == {"under 0.25", "0.25 to under 0.5", "0.5 or more"}
    assert set(wide.state_labels.query("column == 'state'")["label"]) == {0, 1, 2}


def test_the_factors_have_a_mode_for_each_column(wide, frame):
    parameters = wide.parameters
    assert [len(factor) for factor in parameters.factors] == [9, 3, 9, 2, 3, 4]
    product, code, price = parameters.y_columns.values()
    row = parameters.y_labels.get_loc("c + a ++ b + under 0.25")
    np.testing.assert_allclose(parameters.y[row], product.loc["c"] * code.loc["a + b"] * price.loc["under 0.25"])


def test_the_numbers_of_a_cut_column_are_not_saved(wide):
    assert (wide._results.path / "python.json").stat().st_size < 20_000
