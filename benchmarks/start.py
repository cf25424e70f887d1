"""How long it takes to get going: python -m benchmarks.start"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import run


def first_tick_s(cache: str) -> float:
    """The log is opened when both processes are ready, just before the first tick."""
    with tempfile.TemporaryDirectory() as out:
        command, start = [sys.executable, "-m", "flatsat", "run", "nadir", "--fast", "--out", out], time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | {"FLATSAT_CACHE": cache}) as process:
            while not Path(out, "run.mcap").exists() and process.poll() is None:
                time.sleep(0.005)
            return time.perf_counter() - start


def main() -> None:
    print(f"--help: {statistics.median(run('--help', json=False).wall_s for _ in range(9)):.2f} s (under 0.3)")
    with tempfile.TemporaryDirectory() as cache:
        print(f"first tick, with an empty cache: {first_tick_s(cache):.1f} s (under 40)")
        print(f"first tick, once compiled: {statistics.median(first_tick_s(cache) for _ in range(5)):.2f} s (under 2)")


if __name__ == "__main__":
    main()
