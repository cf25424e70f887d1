"""How long it takes to get going: python -m benchmarks.start"""

import statistics
import tempfile

from benchmarks.measuring import run

ONE_TICK = ("run", "nadir", "--fast", "--no-log", "--duration=0.1")


def main() -> None:
    print(f"--help: {statistics.median(run('--help', json=False).wall_s for _ in range(9)):.2f} s (under 0.3)")
    with tempfile.TemporaryDirectory() as cache:
        print(f"a run of one tick, with an empty cache: {run(*ONE_TICK, FLATSAT_CACHE=cache).wall_s:.1f} s (under 40)")
        again = statistics.median(run(*ONE_TICK, FLATSAT_CACHE=cache).wall_s for _ in range(5))
    print(f"the same once compiled, from start to exit: {again:.2f} s (first tick under 2)")


if __name__ == "__main__":
    main()
