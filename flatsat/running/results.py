"""The files that are written beside the log when a run ends."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from flatsat.errors import InputError
from flatsat.outputs import to_json, write_text
from flatsat.tables.logs import LOG_NAME


def write_results(
    folder: Path, summary: dict[str, Any], has_log: bool, wants_report: bool, warn: Callable[[str], None]
) -> None:
    """Adds their paths to `summary`. A file that cannot be written is a warning, since the verdict stands."""
    from flatsat.report import write_report

    if has_log:
        summary["log"] = str(folder / LOG_NAME)
    try:
        if has_log and wants_report:
            write_report(folder / LOG_NAME, folder / "report.html")
            summary["report"] = str(folder / "report.html")
    except InputError as error:
        warn(str(error))
    try:
        write_text(folder / "summary.json", to_json(summary))
    except InputError as error:
        warn(str(error))
