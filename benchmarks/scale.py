"""Time and memory over a long flight and a large campaign: python -m benchmarks.scale"""

import tempfile
from pathlib import Path

from benchmarks.measuring import Measured, run


def compare(what: str, short: Measured, long: Measured) -> None:
    times, growth = long.wall_s / short.wall_s, long.peak_mb / short.peak_mb - 1
    print(f"{what}: {short.wall_s:.1f} s and {short.peak_mb:.0f} MB", end="; at ten times the size, ")
    print(f"{long.wall_s:.1f} s ({times:.1f} times) and {long.peak_mb:.0f} MB ({growth:+.0%})")


def main() -> None:
    run("run", "nadir", "--fast")  # so that no figure includes the compiler
    with tempfile.TemporaryDirectory() as scratch:
        logs = [f"{scratch}/{seconds}" for seconds in (8640, 86400)]
        flights = (
            run("run", "nadir", "--fast", "--link=inproc", f"--duration={Path(log).name}", f"--out={log}")
            for log in logs
        )
        compare("run, log and report for 2.4 hours", *flights)
        print(f"the log of 24 hours: {Path(logs[1], 'run.mcap').stat().st_size / 1e6:.0f} MB")
        compare("replay", *(run("replay", log) for log in logs))
        for kind in ("csv", "parquet"):
            compare(f"export to {kind}", *(run("export", log, f"{log}.{kind}", json=False) for log in logs))

    small, two, one = (
        run("campaign", "nadir_dispersed", f"--runs={n}", f"--workers={w}") for n, w in ((100, 2), (1000, 2), (1000, 1))
    )
    compare("a campaign of 100", small, two)
    alone, paired = one.summary["loop_s"], two.summary["loop_s"]
    print(f"1000 cases: {alone:.1f} s on one worker, {paired:.1f} s on two: {alone / paired:.2f} times (at least 1.7)")
    print(two.summary["passed_runs"], "passed", end="; ")
    print("the same digest" if one.summary["digest"] == two.summary["digest"] else "THE DIGESTS DIFFER")


if __name__ == "__main__":
    main()
