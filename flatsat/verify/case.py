"""One figure to check, and the ways of measuring it."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from flatsat.api import Flight
from gnc_math.units import DEG

Measure = Callable[[Flight], float]
Bounds = tuple[float, float]

REPORTED: Bounds = (-math.inf, math.inf)  # shown beside the source's figure, with no bound


class Case(NamedTuple):
    scenario: str
    quantity: str
    measure: Measure
    published: float | None  # in the source
    expected: float | None  # from an independent solution of the same sampled loop
    bounds: Bounds
    changes: tuple[tuple[str, Any], ...] = ()
    over: str = ""  # a scenario whose figure divides this one's


def near(value: float, tolerance: float) -> Bounds:
    return value - tolerance, value + tolerance


def at_most(value: float) -> Bounds:
    return -math.inf, value


def at_least(value: float) -> Bounds:
    return value, math.inf


def sigma_at(time_s: float) -> Measure:
    """The length of the error's MRP."""
    return lambda flight: math.tan(DEG * np.interp(time_s, flight["time_s"], flight["pointing_error_deg"]) / 4)


def worst_deg(start_s: float, end_s: float) -> Measure:
    return lambda flight: flight["pointing_error_deg"][
        (flight["time_s"] >= start_s) & (flight["time_s"] <= end_s)
    ].max()


def last(name: str, component: int) -> Measure:
    return lambda flight: flight[name][~np.isnan(flight[name][:, component]), component][-1]


def metric(name: str, unit: float = 1.0) -> Measure:
    """One of the metrics that requirements use."""
    return lambda flight: math.nan if flight.summary[name] is None else flight.summary[name] / unit
