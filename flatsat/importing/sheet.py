"""A CSV file as people really save it: any Unicode encoding and delimiter, titles, blank rows, decimal commas."""

import contextlib
import csv
import itertools
import math
import re
import unicodedata
from collections.abc import Callable, Generator, Iterable, Iterator
from pathlib import Path

from flatsat.errors import InputError
from flatsat.text import encoding_of

MAX_BYTES = 2**31
_MAX_LINE = 2**20
_HEADER_WITHIN = 100  # lines
_EMPTY = {"", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--"}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+(\{other}\d+)?") for mark, other in (",.", ".,")}
_SPACED = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}\b)")

Row = tuple[int, list[str]]  # a line's number, and its cells


class Sheet:
    """`is_time` knows a time column by its heading, which is how the header is told from a title."""

    def __init__(self, path: Path, is_time: Callable[[str], bool], encoding: str | None = None) -> None:
        self.path, self._encoding = path, encoding
        with contextlib.closing(self._lines()) as lines:
            start = list(itertools.islice(lines, _HEADER_WITHIN))
        candidates = [
            (index, -len(cells), delimiter, cells)
            for index, line in enumerate(start)
            for delimiter in ",;\t| "
            if len(cells := next(self._split([line.lstrip("#% ")], delimiter), (0, []))[1]) > 1
            and any(map(is_time, cells))
            and not any(_NUMBER.fullmatch(cell) or re.match(r"\d{4}-\d\d-\d\d", cell) for cell in cells)
            and self._is_followed_by_data(start[index + 1 :], delimiter, len(cells))
        ]
        if not candidates:
            raise InputError(
                f"{path}: found no header with a time column (such as time_s, timestamp or utc) and data below it, "
                f"in the first {_HEADER_WITHIN} lines. Name the column with --map"
            )
        self._header_line, _, self.delimiter, self.headings = min(candidates, key=lambda c: (c[2] == " ", c[1], c[0]))

    def rows(self) -> Iterator[Row]:
        """Those below the header that hold something, each as long as the header."""
        width = len(self.headings)
        for line, cells in self._split(itertools.islice(self._lines(), self._header_line + 1, None), self.delimiter):
            line += self._header_line + 1
            if not any(cells) or cells[0].startswith("#") or cells == self.headings:
                continue
            if any(cells[width:]) or (len(cells) < width and any(self.headings[len(cells) :])):
                raise InputError(f"{self.path}: line {line}: {len(cells)} cells, but the header has {width}")
            yield line, cells + [""] * (width - len(cells))

    def decimal_mark(self, columns: list[int]) -> str:
        """From the first number that shows it. 1,234 alone does not."""
        doubtful = ""
        for line, cells in self.rows():
            for cell in (cells[column] for column in columns):
                if (marks := re.findall(r"[.,]", cell)) and not re.search(r"[:/]|\d-", cell):
                    if len(set(marks)) == 2 or not _GROUPED[marks[0]].fullmatch(cell):
                        return str(marks[-1])
                    if marks[0] == "," or self.delimiter == ";":
                        doubtful = doubtful or f"line {line}: {cell}"
        if doubtful:
            raise InputError(
                f"{self.path}: {doubtful}: is that a decimal mark or thousands? Pass --decimal . or --decimal ,"
            )
        return "."

    def _is_followed_by_data(self, lines: list[str], delimiter: str, width: int) -> bool:
        rows = [cells for _, cells in self._split(lines, delimiter) if any(cells) and not cells[0].startswith("#")]
        return any(
            len(cells) >= max(width - 1, 2) and any(re.match(r"[+-]?[.,]?\d", c) for c in cells) for cells in rows[:2]
        )

    def _split(self, lines: Iterable[str], delimiter: str) -> Iterator[Row]:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                yield reader.line_num, [_tidy(cell) for cell in cells]
        except csv.Error as error:
            raise InputError(f"{self.path}: near line {reader.line_num}: {error}") from None

    def _lines(self) -> Generator[str, None, None]:
        number = 0
        try:
            if self.path.stat().st_size > MAX_BYTES:
                raise InputError(f"{self.path}: over the limit of {MAX_BYTES // 2**30} GiB. Split it")
            with self.path.open("rb") as file:
                encoding = self._encoding or encoding_of(file.read(4))
            with self.path.open(encoding=encoding, errors="replace") as text:
                while line := text.readline(_MAX_LINE):
                    number += 1
                    if len(line) == _MAX_LINE:
                        raise InputError(f"{self.path}: line {number}: longer than {_MAX_LINE} characters")
                    yield line.replace("\x1a", "")
        except OSError as error:
            raise InputError(f"{self.path}: {error.strerror}") from None
        except (LookupError, UnicodeError):
            raise InputError(f"--encoding {self._encoding}: not an encoding that this file can have") from None


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").strip("\ufeff\u200b")
    return cell.strip()


def number(cell: str, decimal_mark: str) -> float:
    """NaN for an empty cell. Raises ValueError for anything that is not plainly a number."""
    if decimal_mark == "." and _NUMBER.fullmatch(cell):
        value = float(cell)
    elif cell.lower() in _EMPTY:
        return math.nan
    else:
        text, thousands = _SPACED.sub("", cell), "." if decimal_mark == "," else ","
        if _GROUPED[thousands].fullmatch(text):
            text = text.replace(thousands, "")
        if thousands in text or not _NUMBER.fullmatch(text := text.replace(",", ".")):
            raise ValueError(f"'{cell[:40]}' is not a number with the decimal mark '{decimal_mark}'")
        value = float(text)
    if not abs(value) < 1e29:
        raise ValueError(f"'{cell[:40]}' is too large")
    return value
