"""A campaign from start to finish."""

import contextlib
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from flatsat.campaigns.cases import Case, Job
from flatsat.campaigns.journal import Journal
from flatsat.campaigns.plan import Plan
from flatsat.campaigns.report import Findings
from flatsat.campaigns.results import Results
from flatsat.campaigns.workers import fly_cases
from flatsat.errors import InputError
from flatsat.outputs import to_json, write_text
from flatsat.scenario.plugins import files_of
from flatsat.scenario.writing import to_toml
from flatsat.version import __version__

MAX_CASES = 1_000_000


class Campaign:
    """If `out` holds an unfinished start of the same campaign, only the missing cases are flown."""

    def __init__(self, plan: Plan, repeats: int, out: Path | None, write: bool) -> None:
        if (runs := repeats * plan.grid_points) > MAX_CASES:
            raise InputError(f"--runs {repeats}: makes {runs:,} cases, over the limit of {MAX_CASES:,}")
        plan.check()
        self._scenario = plan.scenario
        self._job = Job(__version__, to_toml(plan.scenario), tuple(files_of(plan.scenario).items()))
        self._results = Results(runs)
        self.journal = Journal(out, plan.scenario.name, self._job) if write else None
        for case in self.journal.earlier() if self.journal else ():
            if not 0 <= case.index < runs:
                raise InputError(f"{out}: already holds more than {runs} cases. Ask for more, or choose another --out")
            self._results.add(case)
        self.remaining = runs - int(self._results.done.sum())

    def fly(
        self, workers: int, scheduler: str | None, watched: Callable[[Iterable[Case]], Iterable[Case]] = iter
    ) -> tuple[dict[str, Any], Findings]:
        results, started = self._results, time.perf_counter()
        missing = (index for index in range(results.runs) if not results.done[index])
        with contextlib.closing(
            fly_cases(self._job, missing, max(min(workers, self.remaining), 1), scheduler)
        ) as cases:
            for case in watched(cases):
                if self.journal:
                    self.journal.add(case)
                results.add(case)
        loop_s, findings = time.perf_counter() - started, Findings(self._scenario, results)
        summary = {
            "name": self._scenario.name,
            **results.summary(),
            "loop_s": loop_s,
            "resumed_runs": results.runs - self.remaining,
        }
        summary |= {"ranked_by": findings.metric, "worst_cases": findings.worst, "influences": findings.influences}
        if self.journal:
            folder = self.journal.folder
            summary |= {"table": str(folder / "cases.csv"), "report": str(folder / "report.html")}
            results.write_table(folder / "cases.csv")
            findings.write_report(summary, folder / "report.html")
            write_text(folder / "summary.json", to_json(summary))
        return summary, findings
