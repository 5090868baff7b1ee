"""A model's parameters as numpy arrays."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._columns import index_of
from ._text import split_combination
from ._types import Types, column_role

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Parameters:
    """The parameters. Lists have an entry for each group, and the states of all groups stand side by side.

    Attributes
    ----------
    sources, x_labels, y_labels
        The labels of the rows of `membership`, `x` and `y`.
    membership
        Sources by groups; a row sums to 1.
    x, y
        Labels by states; a column sums to 1. With habits, a state is only one factor of a pair's probability.
    group
        For each state, the index of its group. Indices count from 0, where the tables count from 1.
    shares
        For each state, its share of its group's events.
    initial, transitions
        Each group's first state, and its steps from the row's state to the column's.
    calendar_transitions
        Each group's steps into each hour, weekday or month. It is empty without a calendar.
    x_columns, y_columns
        For a side with several columns, each one's values by states. The side's labels are then the combinations that
        occurred, and `x` or `y` has the products for these alone.
    """

    sources: pd.Index
    x_labels: pd.Index
    y_labels: pd.Index
    membership: Array
    x: Array
    y: Array
    group: NDArray[np.intp]
    shares: Array
    initial: list[Array]
    transitions: list[Array]
    calendar_transitions: list[Array]
    x_columns: dict[str, pd.DataFrame] = field(default_factory=dict)
    y_columns: dict[str, pd.DataFrame] = field(default_factory=dict)

    @property
    def weights(self) -> Array:
        """The weights that go with `factors`, which are all 1."""
        return np.ones(len(self.group))

    @property
    def factors(self) -> list[Array]:
        """The CP factors of each source's mean distribution, as in factors.ktensor: the modes are x, y and source.

        A side with several columns has a mode for each. Use them as
        ``pyttb.ktensor(factors, weights)`` or ``tensorly.cp_to_tensor((weights, factors))``.
        """
        x = [column.to_numpy() for column in self.x_columns.values()] or [self.x]
        y = [column.to_numpy() for column in self.y_columns.values()] or [self.y]
        return [*x, *y, self.membership[:, self.group] * self.shares]


def _side(model: Mapping[str, Any], side: str, types: Types) -> tuple[Array, dict[str, pd.DataFrame]]:
    """A side's labels by states, and the same for each of its columns if it has several."""
    states = [state[side] for group in model["groups"] for state in group["states"]]
    if side not in types.columns:
        return np.array(states, dtype=float).T, {}
    product, columns = np.ones((len(model[side]), len(states))), {}
    combinations = [split_combination(label) for label in model[side]]
    for place, column in enumerate(model[f"{side}_columns"]):
        shares = np.array([state[place] for state in states], dtype=float).T
        values = index_of(types.of(column_role(side, place)).restore(column["values"]))
        columns[column["name"]] = pd.DataFrame(shares, values)
        product *= shares[pd.Index(column["values"]).get_indexer([one[place] for one in combinations])]
    return product, columns


def read_parameters(model: Mapping[str, Any], types: Types) -> Parameters:
    groups = model["groups"]
    (x, x_columns), (y, y_columns) = _side(model, "x", types), _side(model, "y", types)
    initial = [np.array(group["initial"], dtype=float) for group in groups]
    group_of = np.repeat(np.arange(len(groups)), [len(one) for one in initial])
    events = np.array(model["basis"]["state_events"] if "basis" in model else np.concatenate(initial), dtype=float)
    events[np.bincount(group_of, events)[group_of] == 0] = 1
    return Parameters(
        sources=index_of(types.of("source").restore(model["sources"])),
        x_labels=index_of(types.of("x").restore(model["x"])),
        y_labels=index_of(types.of("y").restore(model["y"])),
        membership=np.array(model["membership"], dtype=float),
        x=x,
        y=y,
        group=group_of,
        shares=events / np.bincount(group_of, events)[group_of],
        initial=initial,
        transitions=[np.array(group["transition"], dtype=float) for group in groups],
        calendar_transitions=[
            np.array(group["calendar_transitions"], dtype=float) for group in groups if "calendar_transitions" in group
        ],
        x_columns=x_columns,
        y_columns=y_columns,
    )
