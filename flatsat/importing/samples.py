"""The cells of a sheet as timed samples, in SI."""

import itertools
import math
import re
from array import array
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from flatsat.errors import InputError
from flatsat.importing.headings import UNITS, Channel, Mapping, channels, is_unit
from flatsat.importing.sheet import Sheet, number
from flatsat.tables.block import Array
from gnc_math.rotations import quat_from_euler321


class Series(NamedTuple):
    time: Array  # seconds from the first row, rising
    values: Array


class Samples:
    """`series` has a `quaternion` for Euler angles too. `notes` says what was done on the way."""

    def __init__(self, sheet: Sheet, mapping: Mapping) -> None:
        self._sheet, self.notes = sheet, list[str]()
        first = next(sheet.rows(), (0, []))[1]
        has_unit_row = any(map(is_unit, first)) and not any(re.match(r"[+-]?[.,]?\d", cell) for cell in first)
        self.headings = [
            f"{h} [{u}]" if has_unit_row and u else h for h, u in itertools.zip_longest(sheet.headings, first)
        ]
        try:
            self.channels = channels(self.headings, mapping)
        except InputError as error:
            raise InputError(f"{sheet.path}: {error}") from None
        if len(self.channels) < 2 or "time" not in self.channels:
            raise InputError(
                f"{sheet.path}: no sensor among the columns {', '.join(self.headings)}. Name them with --map"
            )

        used = [column for channel in self.channels.values() for column in channel.columns]
        self._decimal = mapping.decimal or sheet.decimal_mark(used)
        self.epoch: datetime | None = None
        lines, table = self._read(used, skip=has_unit_row)
        time = self._seconds(table[:, 0], self.channels["time"].units[0])
        self.rows, self.series = len(table), dict[str, Series]()
        for quantity, channel in self.channels.items():
            if quantity != "time":
                self._keep(quantity, channel, time, table[:, [used.index(column) for column in channel.columns]], lines)
        if not self.series:
            raise InputError(f"{sheet.path}: the sensor columns hold no numbers")

    def _read(self, used: list[int], skip: bool) -> tuple[list[int], Array]:
        lines, values, untimed = [], array("d"), 0
        for line, cells in itertools.islice(self._sheet.rows(), int(skip), None):
            column = used[0]
            try:
                if math.isnan(time := self._time(cells[column])):
                    untimed += 1
                    continue
                values.append(time)
                for column in used[1:]:
                    values.append(number(cells[column], self._decimal))
            except ValueError as error:
                raise InputError(f"{self._sheet.path}: line {line}, column {self.headings[column]}: {error}") from None
            lines.append(line)
        if len(lines) < 2:
            raise InputError(f"{self._sheet.path}: fewer than two rows have a time")
        if untimed:
            self.notes.append(f"{untimed} rows have no time, and were skipped")
        return lines, np.array(values).reshape(len(lines), -1)

    def _time(self, cell: str) -> float:
        if not re.search(r"\d[-/:]\d|\d\.\d+\.\d{4}", cell):
            if self.epoch is not None and not math.isnan(number(cell, self._decimal)):
                raise ValueError(f"'{cell[:40]}' is a number, but the times above it are dates")
            return number(cell, self._decimal)
        try:
            date = datetime.fromisoformat(re.sub(r" ?(UTC|z)$", "Z", cell))
        except ValueError:
            raise ValueError(
                f"'{cell[:40]}' is neither a number nor an ISO date, such as 2026-03-20T12:00:00Z"
            ) from None
        date = date if date.tzinfo else date.replace(tzinfo=UTC)
        self.epoch = self.epoch or date
        return (date - self.epoch).total_seconds()

    def _seconds(self, time: Array, unit: str) -> Array:
        if (np.diff(time) < 0).any():
            self.notes.append("the rows were not in order of time, and were sorted")
        if self.epoch is None and not unit:
            step = float(np.median(np.diff(np.unique(time)))) if np.ptp(time) else 0.0
            if step > 5 or np.abs(time).max() > 1e11:
                raise InputError(
                    f"{self._sheet.path}: the times step by {step:g} and have no unit. Pass --time-unit s or ms"
                )
            self.notes.append("the time column has no unit, and was taken for seconds; see --time-unit")
        return np.asarray((time - time.min()) * (UNITS["time"][unit] if unit and self.epoch is None else 1.0))

    def _keep(self, quantity: str, channel: Channel, time: Array, values: Array, lines: list[int]) -> None:
        values = values * [UNITS[quantity].get(unit, 1.0) for unit in channel.units]
        known = ~np.isnan(values)
        whole = known.all(axis=1)
        if quantity in ("quaternion", "sun", "position", "velocity"):
            whole &= values.any(axis=1)  # zeros are how many devices say that they have no fix
        if partial := np.count_nonzero(known.any(axis=1) & ~whole):
            self.notes.append(f"{quantity}: {partial} rows are incomplete or have no fix, and were skipped")
        if quantity == "quaternion" and (wrong := whole & (np.abs(np.linalg.norm(values, axis=1) - 1) > 0.01)).any():
            raise InputError(f"{self._sheet.path}: line {lines[wrong.argmax()]}: the quaternion is not of unit length")
        if whole.any():
            time, last = np.unique(time[whole][::-1], return_index=True)  # of rows with one time, the last counts
            if repeats := np.count_nonzero(whole) - len(time):
                self.notes.append(f"{quantity}: {repeats} rows repeat a time, and the last of each was kept")
            values = values[whole][::-1][last]
            if quantity == "euler":
                quantity, values = "quaternion", np.array([quat_from_euler321(*row) for row in values.tolist()])
            self.series[quantity] = Series(time, values)
