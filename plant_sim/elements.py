"""Mean elements as people paste them: a TLE, or an OMM in JSON, XML, CSV or KVN."""

import csv
import json
import math
import re
from datetime import UTC, datetime, timedelta

from sgp4.api import WGS72, Satrec
from sgp4.io import compute_checksum

_SGP4_ZERO = datetime(1949, 12, 31, tzinfo=UTC)
_ANGLES = ("ARG_OF_PERICENTER", "INCLINATION", "MEAN_ANOMALY", "RA_OF_ASC_NODE")
_OMM_KEYS = ("EPOCH", "MEAN_MOTION", "ECCENTRICITY", "BSTAR", *_ANGLES, "MEAN_ELEMENT_THEORY", "REF_FRAME")

# Each line's fields, which a web page may have run together or spread out, and their proper columns.
_POWER = r"([-+]?\d{5}[-+ ]\d)"
_LAYOUTS = (
    (
        rf"1 +(\w{{1,5}}?)([UCS]) +(\w{{0,8}}) *(\d\d[ \d]{{3}}\.\d{{8}}) +"
        rf"([-+]?0?\.\d{{8}}) +{_POWER} +{_POWER} +(\d) +(\d{{2,5}})",
        "1 {:>5}{} {:<8} {} {:>10} {:>8} {:>8} {} {:>5}",
    ),
    (
        r"2 +(\w{1,5}) +(\d+\.\d{4}) +(\d+\.\d{4}) +(\d{7}) +(\d+\.\d{4}) +(\d+\.\d{4}) +(\d+\.\d{8}) *(\d{2,6})",
        "2 {:>5} {:>8} {:>8} {} {:>8} {:>8} {:>11}{:>6}",
    ),
)


def from_tle(text: str) -> Satrec:
    lines = [line.strip() for line in re.sub(r"[\xa0\t]", " ", text).splitlines()]
    found = [line for line in lines if re.match(r"[12] .{40}", line)]
    if [line[0] for line in found] != ["1", "2"]:
        raise ValueError("expected one TLE: an optional name, a line that starts with 1 and a line that starts with 2")
    first, second = map(_tle_line, found)
    if first[2:7].lstrip(" 0") != second[2:7].lstrip(" 0"):
        raise ValueError(f"the TLE's lines are for different satellites, {first[2:7]} and {second[2:7]}")
    return Satrec.twoline2rv(first, second, WGS72)


def _tle_line(line: str) -> str:
    if line[-1] != str(expected := compute_checksum(line[:-1].replace(" ", ""))):
        raise ValueError(
            f"line {line[0]} of the TLE has a bad checksum: it ends in {line[-1]}, and adds up to {expected}"
        )
    pattern, columns = _LAYOUTS[int(line[0]) - 1]
    if not (fields := re.fullmatch(pattern, line)):
        raise ValueError(f"line {line[0]} of the TLE does not have the fields of one")
    return columns.format(*fields.groups())


def from_omm(text: str) -> Satrec:
    fields = _omm_fields(text.strip())
    for key, wanted in (("MEAN_ELEMENT_THEORY", ("SGP4", "SGP/SGP4")), ("REF_FRAME", ("TEME",))):
        if fields.get(key, wanted[0]).upper() not in wanted:
            raise ValueError(f"the OMM's {key} is {fields[key]}, and only {wanted[0]} can be flown")
    values = {}
    for key in _OMM_KEYS[:-2]:
        try:
            values[key] = _days(fields[key]) if key == "EPOCH" else float(fields[key])
        except (KeyError, ValueError):
            values[key] = math.nan
        if not math.isfinite(values[key]):
            raise ValueError(f"the OMM's {key} is missing, or cannot be read")
    satellite, angles = Satrec(), [math.radians(values[key]) for key in _ANGLES]
    motion = values["MEAN_MOTION"] * math.tau / 1440
    satellite.sgp4init(
        WGS72, "i", 0, values["EPOCH"], values["BSTAR"], 0, 0, values["ECCENTRICITY"], *angles[:3], motion, angles[3]
    )
    return satellite


def epoch_of(satellite: Satrec) -> datetime:
    return _SGP4_ZERO + timedelta(days=satellite.jdsatepoch - 2433281.5) + timedelta(days=satellite.jdsatepochF)


def _days(epoch: str) -> float:
    if day_of_year := re.fullmatch(r"(\d{4})-(\d{3})(T.*)", epoch):
        date = datetime.fromisoformat(f"{day_of_year[1]}-01-01{day_of_year[3]}") + timedelta(int(day_of_year[2]) - 1)
    else:
        date = datetime.fromisoformat(epoch)
    return ((date if date.tzinfo else date.replace(tzinfo=UTC)) - _SGP4_ZERO) / timedelta(days=1)


def _omm_fields(text: str) -> dict[str, str]:
    if text.startswith(("[", "{")):
        try:
            listed = json.loads(text if text[0] == "[" else f"[{text}]")
            pairs = [(key, str(value)) for each in listed for key, value in each.items()]
        except (ValueError, AttributeError, RecursionError) as error:
            raise ValueError(f"the OMM is not valid JSON: {error}") from None
    elif "EPOCH," in text.partition("\n")[0]:
        pairs = [pair for row in csv.DictReader(text.splitlines()) for pair in row.items() if pair[1]]
    else:  # XML or KVN: both are flat lists of named values
        pairs = re.findall(r"\b([A-Z_]{3,30})(?: units=\"[^\"]{0,20}\")?[ \t]{0,99}[>=][ \t]*([^\s<\[]+)", text)
    if (count := sum(key == "EPOCH" for key, _ in pairs)) > 1:
        raise ValueError(f"the OMM holds {count} sets of elements. Keep one")
    return {key: value.strip() for key, value in pairs if key in _OMM_KEYS}
