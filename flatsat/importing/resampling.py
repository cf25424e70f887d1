"""Samples at any times, put on the flight software's ticks."""

from typing import NamedTuple

import numpy as np

from flatsat.importing.samples import Series
from flatsat.tables.block import Array

_GAP = 5  # times the usual spacing; nothing is interpolated across a longer one
_ON_THE_TICK = 1e-4  # of a period


class Resampled(NamedTuple):
    values: Array  # a row for each tick; NaN where there is no reading
    rate_hz: float  # of the samples
    gaps: int
    method: str


def resample(quantity: str, series: Series, rate_hz: float, ticks: int) -> Resampled:
    """The gyro is interpolated to every tick, or averaged if it is fast, since it is integrated.

    Any other sensor gives a reading only at the tick nearest to a sample, so that a filter counts none twice.
    """
    at, values = series.time * rate_hz, series.values
    at = np.where(np.abs(at - np.rint(at)) < _ON_THE_TICK, np.rint(at), at)
    if quantity == "quaternion":  # q and -q must not be averaged
        values = values * np.cumprod([1.0, *np.where(np.sum(values[1:] * values[:-1], axis=1) < 0, -1.0, 1.0)])[:, None]
    spacing = float(np.median(np.diff(at))) if len(at) > 1 else 1.0
    grid, nearest = np.arange(ticks), np.rint(at).astype(int)
    counts = np.bincount(nearest, minlength=ticks)

    after = np.searchsorted(at, grid).clip(0, len(at) - 1)
    before = (after - 1).clip(0)
    bridged = (at[before] <= grid) & (grid <= at[after]) & (at[after] - at[before] <= _GAP * spacing)
    closest = np.where(np.abs(at[after] - grid) <= np.abs(at[before] - grid), after, before)
    smooth = np.column_stack([np.interp(grid, at, column) for column in values.T])
    result = np.where(bridged[:, None], smooth, values[closest])

    method = "taken as it is" if np.array_equal(at, nearest) else "interpolated to the nearest tick"
    present = counts > 0
    if quantity == "gyro":
        present |= bridged
        method = method if method == "taken as it is" and spacing == 1 else "interpolated to every tick"
        if (crowded := counts >= 3).any():
            sums = np.column_stack([np.bincount(nearest, column, ticks) for column in values.T])
            result[crowded], method = sums[crowded] / counts[crowded, None], "averaged over each tick"
    elif spacing < 1:
        method = "thinned to one reading a tick"
    if quantity in ("quaternion", "sun"):
        result[present] /= np.linalg.norm(result[present], axis=1, keepdims=True)
    result[~present] = np.nan
    return Resampled(result, rate_hz / spacing, int(np.count_nonzero(np.diff(at) > _GAP * spacing)), method)
