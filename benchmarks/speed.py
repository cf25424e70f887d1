"""Throughput beside Basilisk and bare ZeroMQ, and each law's tick: python -m benchmarks.speed"""

import multiprocessing
import statistics
import time
from collections.abc import Callable

import numpy as np
import zmq

from benchmarks import basilisk_peer
from benchmarks.measuring import run
from flatsat.running.greeting import warm_up
from flatsat.running.host import undisturbed
from flatsat.running.options import Watcher
from flatsat.scenario import load_scenario
from flatsat.shipped import shipped_folder
from plant_sim.plant import Plant

ROUNDS, TRIPS = 7, 10_000


def tick_us(*words: str) -> float:
    summary = run("run", *words, "--fast").summary
    return 1e6 * summary["loop_s"] / summary["ticks"]


def _echo(address: str) -> None:
    with zmq.Context() as context, context.socket(zmq.DEALER) as socket:
        socket.connect(address)
        socket.send(b"")
        for _ in range(TRIPS):
            socket.send(socket.recv())


def bare_round_trip_us() -> float:
    with zmq.Context() as context, context.socket(zmq.DEALER) as socket:
        address = f"tcp://127.0.0.1:{socket.bind_to_random_port('tcp://127.0.0.1')}"
        echo = multiprocessing.get_context("spawn").Process(target=_echo, args=(address,))
        echo.start()
        socket.recv()
        start = time.perf_counter()
        for _ in range(TRIPS):
            socket.send(bytes(170))
            socket.recv()
        elapsed = time.perf_counter() - start
        echo.join()
    return 1e6 * elapsed / TRIPS


def flight_tick_p99_us(name: str) -> float:
    scenario = load_scenario(name)
    plant, executive, times = Plant(scenario), scenario.executive(), []
    with undisturbed(real_time=False):
        for tick in range(3000):
            frame, start = plant.sense(), time.perf_counter()
            command = executive.step(tick, frame)
            executive.signals()
            times.append(time.perf_counter() - start)
            plant.step(command)
    return 1e6 * float(np.percentile(times, 99))


def main() -> None:
    contenders: dict[str, Callable[[], float]] = {
        "Basilisk": lambda: 1e6 * basilisk_peer.fly(6000, controlled=True)[1] / 60_000,
        "peer": lambda: tick_us("peer", "--link=inproc", "--no-log"),
        "peer with the log": lambda: tick_us("peer", "--link=inproc"),
        "nadir": lambda: tick_us("nadir", "--link=inproc", "--no-log", "--duration=6000"),
        "peer in two processes": lambda: tick_us("peer", "--no-log", "--duration=1000"),
        "bare round trip": bare_round_trip_us,
    }
    rounds = [{name: measure() for name, measure in contenders.items()} for _ in range(ROUNDS)]
    us = {name: statistics.median(each[name] for each in rounds) for name in contenders}
    for name, median in us.items():
        print(f"{name}: {median:.1f} us ({min(r[name] for r in rounds):.1f} to {max(r[name] for r in rounds):.1f})")
    print(f"ticks a second, over Basilisk's: {us['Basilisk'] / us['peer']:.2f} (at least 1)")
    print(f"with the log, over without: {us['peer with the log'] / us['peer']:.2f} (at most 2.5)")
    print(f"nadir over peer: {us['nadir'] / us['peer']:.2f} (at most 2)")
    added = us["peer in two processes"] - us["peer"]
    print(f"two processes add, in bare round trips: {added / us['bare round trip']:.2f} (at most 2)")

    warm_up(Watcher(), "fsw", "plant_sim")
    for name in [
        *(path.stem for path in sorted(shipped_folder("configs").glob("laws/*.toml"))),
        "wheel_failure",
        "first_day",
    ]:
        print(f"flight tick of {name}, with its signals: p99 {flight_tick_p99_us(name):.0f} us (under 1000)")


if __name__ == "__main__":
    main()
