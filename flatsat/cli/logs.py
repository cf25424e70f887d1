"""The commands that work on a log."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from flatsat.cli.options import LogPath, warn
from flatsat.errors import InputError


def export(log: LogPath, file: Annotated[Path, Argument(metavar="FILE", help="The table to write: FILE.csv.")]) -> None:
    """Write a log as a table, with one row for each tick."""
    from flatsat.tables.export import export as write_table
    from flatsat.tables.logs import cut_warning, open_log

    reader = open_log(log)
    rows = write_table(reader, file)
    for warning in cut_warning(reader):
        warn(warning)
    print(f"Wrote {rows:,} rows to {file}")


def report(
    log: LogPath,
    out: Annotated[Path | None, Option(metavar="FILE.html", help="Write here, not beside the log.")] = None,
) -> None:
    """Write a log's report: one HTML file that needs no network."""
    from flatsat.report import write_report
    from flatsat.tables.logs import LOG_NAME, open_log

    source = open_log(log).path
    path = out or (source.with_name("report.html") if source.name == LOG_NAME else source.with_suffix(".html"))
    if path.is_dir():
        path /= "report.html"
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: the name must end in .html")
    for warning in write_report(source, path):
        warn(warning)
    print(f"Wrote {path}")
