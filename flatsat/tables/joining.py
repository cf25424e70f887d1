"""Pairs the two sides' records by tick."""

import bisect
from collections.abc import Callable, Iterable

from flatsat.tables.block import NO_FLIGHT, Block
from hil_bridge.log.records import FlightRecord, PlantRecord, Record, tick_of

_MAX_LAG = 8192  # ticks for which a plant record waits for its flight record

Consumer = Callable[[Block], None]


class Joiner:
    """Takes records as they come, and gives each consumer blocks of about `size` ticks."""

    def __init__(self, rate_hz: float, has_truth: bool, consumers: Iterable[Consumer], size: int) -> None:
        self._rate_hz, self._has_truth, self._consumers, self._size = (rate_hz, has_truth, list(consumers), size)
        self._plant: list[PlantRecord] = []
        self._flight: list[FlightRecord] = []
        self._next_try = size

    def add(self, record: Record) -> None:
        if type(record) is PlantRecord:
            self._plant.append(record)
            if len(self._plant) >= self._next_try:
                newest = tick_of(self._flight[-1]) if self._flight else -1
                self._emit(max(bisect.bisect(self._plant, newest, key=tick_of), len(self._plant) - _MAX_LAG))
        elif type(record) is FlightRecord:
            self._flight.append(record)
            if not self._has_truth and len(self._flight) >= self._size:
                self.finish()

    def finish(self) -> None:
        if self._has_truth:
            self._emit(len(self._plant))
        else:
            flight, self._flight = self._flight, []
            self._give([], flight)

    def _emit(self, count: int) -> None:
        plant, self._plant = self._plant[:count], self._plant[count:]
        self._next_try = len(self._plant) + self._size
        if plant:
            by_tick = {record.command.tick: record for record in self._flight}
            flight = [by_tick.pop(record.truth.tick, NO_FLIGHT) for record in plant]
            self._flight = [record for tick, record in by_tick.items() if tick > plant[-1].truth.tick]
            self._give(plant, flight)

    def _give(self, plant: list[PlantRecord], flight: list[FlightRecord]) -> None:
        if flight:
            block = Block(self._rate_hz, plant, flight)
            for consumer in self._consumers:
                consumer(block)
