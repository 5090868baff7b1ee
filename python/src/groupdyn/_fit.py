"""A fitted model, with a method for each command that takes one."""

import json
from typing import Any

import pandas as pd

from ._call import Call, Data, PathLike, path_of
from ._folder import CONFIG, REPORT, check_free, read_config
from ._options import Options, given, options_of, takes_options_of
from ._results import Results, make_results
from ._tables import is_table
from .errors import InputError, warn
from .parameters import Parameters, read_parameters
from .report import Report


class Fit:
    """What `groupdyn.fit` and `groupdyn.load` return.

    Each CSV file of the results is an attribute, such as `sources`, `states`, `switches` and `departures`.
    A method works on the events that were fitted, unless it is given other `data`.
    """

    def __init__(self, results: Results, options: Options) -> None:
        self._results = results
        self._options = given(options)

    @property
    def sources(self) -> pd.DataFrame:
        """Each source's membership of each group."""
        return self.table("sources")

    @property
    def states(self) -> pd.DataFrame:
        """The likeliest state of each group, in each source and period."""
        return self.table("states")

    @property
    def switches(self) -> pd.DataFrame:
        """The changes of the likeliest states."""
        return self.table("switches")

    @property
    def changes(self) -> pd.DataFrame:
        """What changed, and when. `groupdyn.changes` searches other data, or with other options."""
        return self.table("changes")

    @property
    def new_changes(self) -> pd.DataFrame:
        """Those changes of an update that no earlier fit or update had told."""
        return self.table("new_changes")

    def table(self, name: str) -> pd.DataFrame:
        """A CSV file of the results, by its name without .csv."""
        return self._results.table(name)

    @property
    def parameters(self) -> Parameters:
        """The parameters as numpy arrays."""
        return read_parameters(self.model, self._results.types_with())

    @property
    def model(self) -> dict[str, Any]:
        """All of model.json."""
        return self._results.model

    @property
    def summary(self) -> str:
        """The findings in words, as the command line prints them; after loading its results, only their size."""
        states = ", ".join(str(len(group["states"])) for group in self.model["groups"])
        return self._results.summary or f"A model of {len(self.model['sources']):,} sources, with states {states}."

    def save(self, folder: PathLike, force: bool = False) -> None:
        """Writes the results as the command line does, with the labels' types and a DataFrame's events.

        A folder that holds results is refused without `force`.
        """
        self._results.save(path_of(folder), force)

    @takes_options_of("score")
    def score(self, data: "Data | None" = None, **options: Any) -> dict[str, float]:
        """Says how well the model explains data: log_likelihood, per_event and more."""
        with self._call("score", options) as call:
            figures = json.loads(call.printed(self._operands(call, data)).read_bytes())
            return {name: float(value) for name, value in figures.items()}

    @takes_options_of("decode")
    def decode(self, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Lists the likeliest state of each group in each period."""
        return self._apply("decode", data, options)

    @takes_options_of("predict")
    def predict(self, queries: Data, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Gives the probability of each row of `queries`, in their order. They have the data's columns."""
        with self._call("predict", options) as call:
            return self._read(call, [*self._operands(call, data), _queries(call, queries)])

    @takes_options_of("recommend")
    def recommend(self, queries: "Data | None" = None, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Ranks the labels that a given label will pair with next.

        `queries` have a source, a time and the given label, under the data's column names. Without them, it answers
        for every x of every source, in the period after the last.
        """
        with self._call("recommend", options) as call:
            operands = self._operands(call, data)
            if queries is not None:
                call.options["queries"] = _queries(call, queries)
            return self._read(call, operands)

    @takes_options_of("forecast")
    def forecast(self, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Forecasts the coming periods' states and likeliest pairs, or with `volumes` their numbers of events."""
        return self._apply("forecast", data, options)

    @takes_options_of("anomalies")
    def anomalies(self, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Ranks the periods, the most unusual first; with `overall`, whole periods across the sources."""
        return self._apply("anomalies", data, options)

    @takes_options_of("update")
    def update(self, data: Data, **options: Any) -> "Fit":
        """Returns a new fit that is carried on with new events, or with old and new together. This one stays.

        The new fit's `new_changes` has what was not told before, and `alert` gives a warning for each such change.
        """
        with self._call("update", options) as call:
            results = make_results(call, [self._results.path], data, self._results.types)
        updated = Fit(results, inherited(results, call.options))
        if call.settings.get("alert") == "true":
            for text in updated.new_changes.drop_duplicates("change")["text"]:
                warn(f"New since the last run: {text}")
        return updated

    @takes_options_of("stability")
    def stability(self, data: "Data | None" = None, **options: Any) -> pd.DataFrame:
        """Refits the model, and says how well each group and state comes out again.

        This fit gains the tables `membership_intervals`, `transition_intervals` and `switch_intervals`, and its report
        shows them.
        """
        with self._call("stability", options) as call:
            operands = self._operands(call, data)
            if call.out is not None:
                check_free(call.out, ["stability.csv"], call.force)
            call.run(operands, force=True)
            self._results.forget()
            call.keep([*self._results.path.glob("stability*.csv"), *self._results.path.glob("*_intervals.csv")])
        return self.table("stability")

    @takes_options_of("report")
    def report(self, **options: Any) -> Report:
        """Draws the report again, and returns it. This fit keeps any `names` and `attributes`.

        Each is a path, a DataFrame or a dict, such as ``names={1: "Town", (1, 2): "Holidays"}`` for group 1 and its
        state 2, and ``attributes={"Zoo": {"region": "north"}}``.
        """
        with self._call("report", options) as call:
            call.run([self._results.path])
        self._results.forget()
        return self._page()

    @takes_options_of("simulate")
    def simulate(self, **options: Any) -> pd.DataFrame:
        """Draws events from the model, with the columns source, time, x, y and count."""
        with self._call("simulate", options) as call:
            folder = call.scratch / "simulation"
            call.run([self._results.path], out=folder)
            call.keep(sorted(folder.glob("[!.]*")))
            return self._results.types_with().read(folder / "events.csv", self._results.settings)

    def _call(self, command: str, options: Options) -> Call:
        kept = {keyword: value for keyword, value in self._options.items() if keyword in options_of(command)}
        call = Call(command, kept | given(options), self._results.settings)
        if is_table(call.options.get("attributes")):
            call.sources = self.model["sources"]
        return call

    def _operands(self, call: Call, data: "Data | None") -> list[object]:
        if data is None and not self._results.data and "config" not in call.options:
            raise InputError("This fit does not know its events. Give them as data, a DataFrame or a path.")
        return [self._results.path, *call.files(self._results.data if data is None else data)]

    def _apply(self, command: str, data: "Data | None", options: Options) -> pd.DataFrame:
        with self._call(command, options) as call:
            return self._read(call, self._operands(call, data))

    def _read(self, call: Call, operands: list[object]) -> pd.DataFrame:
        output = call.printed(operands)
        return self._results.types_with(call.types).read(output, call.settings)

    def _page(self) -> Report:
        return Report((self._results.path / REPORT).read_text(encoding="utf-8"))

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_") or name not in self._results.table_names():
            raise AttributeError(f"A fit has no attribute or table '{name}'.", name=name, obj=self)
        return self.table(name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._results.table_names()})

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str | None:
        return self._page()._repr_html_() if (self._results.path / REPORT).exists() else None


def inherited(results: Results, options: Options, trusted: bool = True) -> dict[str, Any]:
    """What a model does not remember, but its methods need: the limits, and the machine's settings.

    Plugins are code, so only a config that this process had written may name them.
    """
    config = {name.replace("-", "_"): value for name, value in read_config(results.path / CONFIG).items()}
    limits = [keyword for keyword, option in options_of("fit").items() if option["limit"]]
    keywords = [*limits, *(("plugins", "threads", "kernel") if trusted else ())]
    return {keyword: config[keyword] for keyword in keywords if keyword in config} | {"quiet": options.get("quiet")}


def _queries(call: Call, queries: Data) -> str:
    paths = call.files(queries, name="dataframe-queries")
    if len(paths) != 1:
        raise InputError("queries must be one DataFrame or one path.")
    return paths[0]
