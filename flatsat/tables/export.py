"""A log as a table, with one row for each tick."""

import csv
from pathlib import Path

import msgspec
import numpy as np

from flatsat.errors import InputError
from flatsat.outputs import replacing
from flatsat.tables.arrays import Layout, padded
from flatsat.tables.block import Array, Block, headings
from flatsat.tables.logs import scan
from hil_bridge.log.reader import LogReader


def export(log: LogReader, path: Path) -> int:
    """Returns the number of rows. It reads the log twice, to learn the columns first."""
    if path.suffix.lower() != ".csv":
        raise InputError(f"{path}: the name must end in .csv")
    layout, rows = Layout(), 0
    scan(log, layout.add)
    widths = layout.widths
    names = [heading for name, width in widths.items() for heading in headings(name, width)]

    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerow(_as_text(name) for name in names)

        def write(block: Block) -> None:
            nonlocal rows
            rows += len(block)
            file.write(
                _csv_lines(np.hstack([padded(block[name], len(block), width) for name, width in widths.items()]))
            )

        scan(log, write)
    return rows


def _csv_lines(table: Array) -> str:
    """The JSON encoder writes the shortest digits that read back exactly, ten times faster than `repr`."""
    return msgspec.json.encode(table.tolist())[2:-2].replace(b"],[", b"\n").replace(b"null", b"").decode() + "\n"


def _as_text(heading: str) -> str:
    """A spreadsheet must not take a signal's name for a formula."""
    return heading if heading[:1].isalnum() else f"'{heading}"
