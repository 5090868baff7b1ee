"""A model's parameters as numpy arrays."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._columns import index_of
from ._types import Types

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

    @property
    def weights(self) -> Array:
        """The weights that go with `factors`, which are all 1."""
        return np.ones(len(self.group))

    @property
    def factors(self) -> list[Array]:
        """The CP factors of each source's mean distribution, as in factors.ktensor: the modes are x, y and source.

        Use them as ``pyttb.ktensor(factors, weights)`` or ``tensorly.cp_to_tensor((weights, factors))``.
        """
        return [self.x, self.y, self.membership[:, self.group] * self.shares]


def read_parameters(model: Mapping[str, Any], types: Types) -> Parameters:
    groups = model["groups"]
    states = [state for group in groups for state in group["states"]]
    initial = [np.array(group["initial"], dtype=float) for group in groups]
    group_of = np.repeat(np.arange(len(groups)), [len(one) for one in initial])
    events = np.array(model["basis"]["state_events"] if "basis" in model else np.concatenate(initial), dtype=float)
    events[np.bincount(group_of, events)[group_of] == 0] = 1
    return Parameters(
        sources=index_of(types.of("source").restore(model["sources"])),
        x_labels=index_of(types.of("x").restore(model["x"])),
        y_labels=index_of(types.of("y").restore(model["y"])),
        membership=np.array(model["membership"], dtype=float),
        x=np.array([state["x"] for state in states], dtype=float).T,
        y=np.array([state["y"] for state in states], dtype=float).T,
        group=group_of,
        shares=events / np.bincount(group_of, events)[group_of],
        initial=initial,
        transitions=[np.array(group["transition"], dtype=float) for group in groups],
        calendar_transitions=[
            np.array(group["calendar_transitions"], dtype=float) for group in groups if "calendar_transitions" in group
        ],
    )
