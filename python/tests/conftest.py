"""The tests run against the installed wheel."""

import io
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import groupdyn
from groupdyn._java import _java

COLUMNS = {"source": "shop", "time": "date", "x": "customer", "y": "product"}
OPTIONS = {**COLUMNS, "period": "week", "states": [2, 2], "restarts": 1, "search": "none"}
FLAGS = "--source shop --time date --x customer --y product --period week --states 2,2 --restarts 1 --search none"


@pytest.fixture(scope="session", autouse=True)
def quick_java(tmp_path_factory):
    """Short runs end sooner without the optimising compiler, and with an archive of the classes that a fit loads."""
    options = os.environ["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    # Such an archive breaks picocli on Java 25.
    if b'version "17' in subprocess.run([_java(), "-version"], capture_output=True).stderr:
        folder = tmp_path_factory.mktemp("classes")
        (folder / "events.csv").write_text("time,x,y\n2024-01-01,a,b\n2024-01-02,c,d\n")
        os.environ["JAVA_OPTS"] = f"{options} -XX:ArchiveClassesAtExit={folder / 'classes.jsa'}"
        cli("fit", folder / "events.csv", "--states", "2", "--out", folder)
        os.environ["JAVA_OPTS"] = f"{options} -XX:SharedArchiveFile={folder / 'classes.jsa'}"


def cli(*arguments):
    """What the wheel's groupdyn command prints."""
    command = [Path(sys.executable).with_name("groupdyn"), *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def assert_same_table(table, csv):
    """The table has the CSV's columns and, bit for bit, its numbers."""
    expected = pd.read_csv(io.StringIO(csv), float_precision="round_trip")
    assert list(table.columns) == list(expected.columns)
    assert len(table) == len(expected) > 0
    for name in expected:
        if expected[name].dtype.kind in "iuf":
            np.testing.assert_array_equal(table[name].astype(float), expected[name], name)
        else:
            assert table[name].dropna().astype(str).tolist() == expected[name].dropna().astype(str).tolist(), name


@pytest.fixture(scope="session")
def orders():
    """Two kinds of shop, each of which changes what it sells after 8 of 16 weeks."""
    random = np.random.default_rng(1)
    shop, day = random.integers(0, 4, 4000), random.integers(0, 112, 4000)
    regime = shop // 2 * 2 + day // 56
    return pd.DataFrame({
        "shop": shop + 8,
        "date": pd.Timestamp("2024-01-01") + pd.to_timedelta(day, unit="D"),
        "customer": 100 + shop // 2 * 4 + random.integers(0, 5, 4000),
        "product": np.array(list("abcdefghi"))[regime * 2 + random.integers(0, 3, 4000)],
        "price": random.random(4000),
    })


@pytest.fixture(scope="session")
def fit(orders):
    return groupdyn.fit(orders, **OPTIONS)


@pytest.fixture(scope="session")
def by_hand(orders, tmp_path_factory):
    """A folder with orders.csv, and the command line's results for it."""
    folder = tmp_path_factory.mktemp("by hand")
    orders.to_csv(folder / "orders.csv", index=False)
    cli("fit", folder / "orders.csv", *FLAGS.split(), "--out", folder / "results")
    return folder
