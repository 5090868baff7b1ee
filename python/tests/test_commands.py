"""The client gives the command line's numbers, and has all its commands and options."""

import copy
import inspect
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import COLUMNS, assert_same_table, cli

import groupdyn
from groupdyn._frames import write_table
from groupdyn._options import arguments
from groupdyn._tables import table_of


@pytest.fixture(scope="module")
def declared():
    return json.loads(cli("help", "--json"))["commands"]


def test_every_command_that_takes_a_model_is_a_method_with_its_options(declared):
    on_models = [one for one in declared if {"MODEL", "[MODEL]", "DIR"} & set(one["operands"])]
    assert {"forecast", "update", "report"} < {command["name"] for command in on_models}
    # A fit's `changes` is its table.
    for command in (one for one in on_models if one["name"] != "changes"):
        method = getattr(groupdyn.Fit, command["name"].replace("-", "_"))
        keywords = {option["name"].replace("-", "_") for option in command["options"]}
        assert keywords <= set(inspect.signature(method).parameters)


def test_changes_need_no_model_and_a_fit_has_them_too():
    rows = [("ann", day, y, 60 if y == "jam" and day >= 12 else 20) for day in range(24) for y in ("tea", "jam")]
    frame = pd.DataFrame(rows, columns=["x", "time", "y", "count"])
    found = groupdyn.changes(frame, finders="shares", quiet=True)
    assert found[["change", "kind", "start", "before"]].to_numpy().tolist() == [[1, "step", 12, 0.5]]
    fit = groupdyn.fit(frame, finders="shares", states=1, model_only=True, quiet=True)
    assert fit.changes["text"].tolist() == found["text"].tolist()


def test_fit_shows_the_declared_options(declared):
    options = next(command for command in declared if command["name"] == "fit")["options"]
    keywords = [option["name"].replace("-", "_") for option in options]
    assert list(inspect.signature(groupdyn.fit).parameters) == ["data", *keywords]
    assert "min_count : a whole number from 0 up, default 1\n    Drop x and y labels" in groupdyn.fit.__doc__


@pytest.mark.parametrize("options, flags", [
    ({"states": (2, np.int64(3)), "tolerance": 1e-7}, ["--states=2,3", "--tolerance=1e-07"]),
    ({"symmetric": True, "model_only": np.False_}, ["--symmetric", "--model-only=false"]),
    ({"habits": False, "time": ["day", "hour"], "x": 0}, ["--habits=off", "--time=day+hour", "--x=0"]),
    ({"set": {"csv.quotes": False, "a.b": 2}}, ["--set=csv.quotes=false", "--set=a.b=2"]),
    ({"set": ["a.b=1", "a.c=2"]}, ["--set=a.b=1", "--set=a.c=2"]),
    ({"plugins": [Path("a,b"), "c"]}, ["--plugins=a,b", "--plugins=c"]),
])
def test_keywords_become_flags(options, flags):
    assert arguments("fit", options) == flags


def test_a_fit_has_the_command_lines_tables(fit, by_hand):
    for name in ("sources", "states", "switches", "departures", "transitions", "scores"):
        assert_same_table(getattr(fit, name), (by_hand / "results" / f"{name}.csv").read_text())
    assert "4,000 events from 4 sources" in repr(fit)
    assert "departures" in dir(fit) and not hasattr(fit, "arrivals")


@pytest.mark.parametrize("command, options, flags", [
    ("forecast", {"steps": 2, "top": 3, "given": 101}, "--steps 2 --top 3 --given 101"),
    ("recommend", {"top": 2}, "--top 2"),
])
def test_methods_give_the_command_lines_numbers(fit, by_hand, tmp_path, command, options, flags):
    printed = cli(command, by_hand / "results", by_hand / "orders.csv", *flags.split())
    assert_same_table(getattr(fit, command)(**options, out=tmp_path / "out.csv"), printed)
    assert (tmp_path / "out.csv").read_text() == printed
    with pytest.raises(groupdyn.InputError, match="force=True"):
        getattr(fit, command)(out=tmp_path / "out.csv")


def test_volumes_and_overall_anomalies_have_the_datas_types(fit):
    volumes, overall = fit.forecast(volumes=True, steps=1), fit.anomalies(overall=True)
    assert volumes[["source", "time"]].values.tolist() == [[shop, pd.Timestamp(2024, 4, 22)] for shop in range(8, 12)]
    assert sorted(overall["time"]) == sorted(set(fit.volumes["time"]))


def test_other_data_is_scored(fit, orders):
    assert fit.score(orders[:100])["events"] == 100


def test_predictions_merge_with_their_queries(fit, orders):
    queries = pd.DataFrame({"shop": "8", "date": ["2024-05-06"] * 2, "customer": [100, 999], "product": "c"})
    with pytest.warns(groupdyn.GroupDynWarning, match="unknown to the model"):
        answers = fit.predict(queries)
    merged = queries.merge(answers, left_on=list(COLUMNS.values()), right_on=list(COLUMNS))
    assert merged["probability"].gt(0).tolist() == [True, False]


def test_recommendations_merge_with_their_queries(fit, orders):
    queries = orders[["shop", "date", "customer"]][:3].assign(date=pd.Timestamp(2024, 4, 22))
    answers = fit.recommend(queries, top=2)
    merged = queries.merge(answers, left_on=list(queries), right_on=["source", "time", "x"])
    assert merged["rank"].tolist() == [1, 2] * 3


def test_stability_names_and_attributes_stay_with_a_fit(fit, tmp_path):
    own = copy.deepcopy(fit)
    assert len(own.stability(resamples=5, seeds=0)) == 2 + 4
    page = own.report(names={1: "007", (2, 1): "=winter"}, attributes={8: {"region": "01"}, 9: {"region": "02"}})
    own.save(tmp_path)
    loaded = groupdyn.load(tmp_path)
    assert "=winter" in page and "group_name" not in fit.states
    assert set(loaded.states["group_name"].dropna()) == {"007"}
    assert set(loaded.states["state_name"].dropna()) == {"=winter"}
    assert loaded.source_attributes.values.tolist() == [[8, "region", "01"], [9, "region", "02"]]
    assert loaded.switch_intervals["earliest"].dtype == fit.states["time"].dtype


@pytest.mark.parametrize("keyword, value, text", [
    ("names", {1: {2: "a"}, 2: "b"}, "group,state,name\n1,2,a\n2,,b\n"),
    ("names", {"group": [1, 2], "state": [2, None], "name": ["a", "b"]}, "group,state,name\n1,2,a\n2,,b\n"),
    ("attributes", {"size": {8: 1, 9: 2}}, "source,size\n8,1\n9,2\n"),
    ("attributes", {8: "big"}, "source,attribute\n8,big\n"),
    ("attributes", pd.Series([1, 2], [8, 9], name="size"), "source,size\n8,1\n9,2\n"),
    ("attributes", pd.DataFrame({"size": [1], "town": ["x"]}, ["Zoo"]), "source,size,town\nZoo,1,x\n"),
    ("attributes", pd.DataFrame({"shop": [8], "size": [1]}, [5]), "shop,size\n8,1\n"),
])
def test_the_forms_of_names_and_attributes(keyword, value, text, tmp_path):
    write_table(table_of(keyword, value, {"8", "9"}), tmp_path / "table.csv")
    assert (tmp_path / "table.csv").read_text() == text


def test_an_update_is_a_new_fit_with_old_and_new_labels(fit, orders):
    week = orders[orders["date"] >= "2024-04-15"]
    updated = fit.update([orders, week.assign(date=week["date"] + pd.Timedelta(days=7), shop=week["shop"] + 1)])
    assert sorted(set(updated.sources["source"])) == [8, 9, 10, 11, 12]
    assert updated.states["time"].max() == fit.states["time"].max() + pd.Timedelta(days=7)


def test_an_update_tells_what_is_new_once_also_after_saving(tmp_path):
    rows = [("ann", day, y, 60 if y == "jam" and day >= 20 else 20) for day in range(36) for y in ("tea", "jam")]
    frame = pd.DataFrame(rows, columns=["x", "time", "y", "count"])
    groupdyn.fit(frame[:40], finders="shares", states=1, model_only=True, writers="none", quiet=True, out=tmp_path)
    with pytest.warns(groupdyn.GroupDynWarning, match="New since the last run: .*period 20"):
        updated = groupdyn.load(tmp_path).update(frame[40:64], alert=True, grow=True, writers="none", quiet=True)
    assert set(updated.new_changes["start"]) == {20}
    assert len(updated.model["groups"][0]["states"]) == 2
    later = updated.update(frame[64:], alert=True, writers="none")
    assert later.new_changes.empty and not later.changes.empty


def test_a_start_says_how_to_read_the_data(fit, orders):
    again = groupdyn.fit(orders, start=fit, writers="none")
    pd.testing.assert_frame_equal(again.volumes, fit.volumes)


@pytest.mark.filterwarnings("ignore:Kruskal")
def test_simulated_events_have_the_models_labels(fit, orders):
    events = fit.simulate(periods=3, events=10)
    assert events["count"].sum() == 4 * 3 * 10
    assert set(events["x"]) <= set(orders["customer"])


def test_parameters_are_those_of_the_ktensor_file(fit, by_hand):
    parameters = fit.parameters
    blocks = (by_hand / "results" / "factors.ktensor").read_text().split("matrix\n2\n")[1:]
    for factor, block in zip(parameters.factors, blocks, strict=True):
        np.testing.assert_allclose(factor, np.loadtxt(block.splitlines()[1:]), rtol=1e-12)
    np.testing.assert_allclose(np.einsum("r,xr,yr,sr->s", parameters.weights, *parameters.factors), 1)
    assert parameters.sources.tolist() == [8, 9, 10, 11]
    assert np.concatenate(parameters.transitions).ravel().tolist() == fit.transitions["probability"].tolist()


def test_a_notebook_shows_the_report_in_a_frame(fit):
    assert re.fullmatch(r'<iframe [^<>]* srcdoc="&lt;!doctype html[^<>"]*"></iframe>', fit._repr_html_(), re.I)
    assert "about:srcdoc" in fit._repr_html_()


def test_the_manuals_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = Path(__file__).parents[2] / "docs" / "python.md"
    names = {}
    exec("".join(re.findall(r"(?s)```python\n(.*?)```", page.read_text())), names)
    assert [len(chain) for chain in names["fit"].parameters.transitions] == [2, 2]
    assert len(names["labelled"]) == 2 * len(names["orders"])
