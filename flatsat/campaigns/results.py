"""What a campaign found. Nothing here depends on the order in which the cases came."""

import csv
import hashlib
import math
from pathlib import Path
from typing import Any

import numpy as np

from flatsat.campaigns.cases import BINS, Case
from flatsat.outputs import replacing
from flatsat.tables.block import Array

_LEAST, _STEP, _LEVELS = 1e-4, math.log(1.03), 780  # the histograms' scale, in arcsec, up to 180 degrees
_Z = 1.959964  # for 95%


class Results:
    """A table with a row for each case, and a histogram of the pointing error for each bin of time."""

    def __init__(self, runs: int) -> None:
        self.runs, self.done, self.passed = runs, np.zeros(runs, bool), np.zeros(runs, bool)
        self.values: dict[str, Any] = {}  # a column of numbers, or of objects if any is not one
        self.metrics: dict[str, Array] = {}
        self.errors: dict[int, str] = {}
        self._digests = np.zeros(runs, "S64")
        self._counts, self._peaks = np.zeros((BINS, _LEVELS), np.int32), np.full(BINS, np.nan)

    def add(self, case: Case) -> None:
        if self.done[case.index]:
            return
        self.done[case.index], self.passed[case.index], self._digests[case.index] = True, case.passed, case.digest
        for columns, entries in ((self.values, case.values), (self.metrics, case.metrics)):
            for name, value in entries.items():
                if name not in columns:
                    columns[name] = np.full(self.runs, np.nan)
                if isinstance(value, str | bool) and columns[name].dtype != object:
                    columns[name] = columns[name].astype(object)
                columns[name][case.index] = np.nan if value is None else value
        if case.error:
            self.errors[case.index] = case.error
        if case.envelope:
            peaks = np.array(case.envelope, dtype=float)
            bins = np.flatnonzero(~np.isnan(peaks))
            self._counts[
                bins, (np.log(peaks[bins].clip(_LEAST) / _LEAST) / _STEP).astype(int).clip(max=_LEVELS - 1)
            ] += 1
            self._peaks = np.fmax(self._peaks, peaks)

    def summary(self) -> dict[str, Any]:
        passed = int(self.passed.sum())
        return {
            "runs": self.runs,
            "passed_runs": passed,
            "passed": passed == self.runs,
            "pass_rate": passed / self.runs,
            "pass_rate_95": wilson(passed, self.runs),
            "unfinished_runs": len(self.errors),
            "digest": hashlib.sha256(self._digests.tobytes()).hexdigest(),
        }

    def envelope(self, share: float) -> Array:
        """A percentile of the pointing error in each bin, to 1.5%."""
        below = self._counts.cumsum(axis=1)
        levels = (below < share * below[:, -1:]).sum(axis=1)
        return (
            self._peaks if share == 1 else np.asarray(np.minimum(_LEAST * np.exp(_STEP * (levels + 0.5)), self._peaks))
        )

    def write_table(self, path: Path) -> None:
        columns = {name: table[name] for table in (self.values, self.metrics) for name in sorted(table)}
        with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
            table = csv.writer(file, lineterminator="\n")
            table.writerow(["case", "passed", *columns, "digest", "error"])
            for index in range(self.runs):
                cells = [column[index] for column in columns.values()] + [
                    self._digests[index].decode(),
                    self.errors.get(index, ""),
                ]
                table.writerow([index, str(self.passed[index]).lower(), *map(_cell, cells)])


def wilson(passed: int, runs: int) -> list[float]:
    """The 95% confidence interval of a pass rate."""
    centre, half = passed + _Z**2 / 2, _Z * math.sqrt(passed * (runs - passed) / runs + _Z**2 / 4)
    return [max((centre - half) / (runs + _Z**2), 0.0), min((centre + half) / (runs + _Z**2), 1.0)]


def influence(values: Any, outcome: Array) -> float:
    """The share of the variance in the outcome's rank that a value explains alone, less what chance would.

    The cases are grouped by value, so it sees an effect that is not monotonic, and works for choices.
    """
    levels, group = np.unique(values.astype(str) if values.dtype == object else values, return_inverse=True)
    count, most = len(outcome), min(max(len(outcome) // 10, 2), 10)
    if len(levels) > most and values.dtype != object:
        group = group * most // len(levels)
    ranks = (np.searchsorted(np.sort(outcome), outcome) + np.searchsorted(np.sort(outcome), outcome, "right")) / 2
    sizes = np.bincount(group)
    if not (1 < len(sizes) < count and ranks.var()):
        return 0.0
    explained = np.sum(np.bincount(group, ranks - ranks.mean()) ** 2 / sizes) / (count * ranks.var())
    return max(1 - (1 - float(explained)) * (count - 1) / (count - len(sizes)), 0.0)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return f"'{value}" if value[:1] in tuple("=+-@\t\r") else value  # a spreadsheet must not take it for a formula
    if isinstance(value, bool):
        return str(value).lower()
    return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")
