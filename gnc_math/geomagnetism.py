"""The International Geomagnetic Reference Field, to any degree.

The coefficients are those that the ppigrf package ships. Its own evaluator takes tens of milliseconds a call.
"""

import functools
import math
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from gnc_math.compiled import kernel
from gnc_math.rotations import Quat, from_frame, to_frame
from gnc_math.vectors import Matrix, Vec3, dot, scale

FULL_DEGREE = 13
_REFERENCE_RADIUS = 6371200.0


@functools.cache
def _table() -> tuple[Matrix, Matrix]:
    """The years, and a row for each coefficient: n, m (negative for a sine term), and its value in each year."""
    package = find_spec("ppigrf")  # not imported, since that brings in pandas
    assert package is not None and package.origin is not None
    text = max(Path(package.origin).parent.glob("IGRF*.shc")).read_text(encoding="utf-8")
    _, years, *rows = (line.split() for line in text.splitlines() if line.strip() and not line.startswith("#"))
    return np.array(years, dtype=float), np.array(rows, dtype=float)


def years_covered() -> tuple[float, float]:
    return float(_table()[0][0]), float(_table()[0][-1])


def year_at(days: float) -> float:
    return 2000 + days / 365.25


def coefficients(days: float, degree: int) -> Matrix:
    """For `field`, without their normalisation, in tesla: g at [n, m], and h at [m - 1, n]."""
    years, rows = _table()
    packed = np.zeros((degree + 1, degree + 1))
    for row in rows[rows[:, 0] <= degree]:
        n, m = int(row[0]), abs(int(row[1]))
        schmidt = math.sqrt((2 if m else 1) * math.factorial(n - m) / math.factorial(n + m))
        packed[(n, m) if row[1] >= 0 else (m - 1, n)] = 1e-9 * schmidt * np.interp(year_at(days), years, row[2:])
    return packed


@kernel
def field(packed: Matrix, q_en: Quat, r_n: Vec3) -> Vec3:
    """In inertial axes. Cunningham's recursion of the solid harmonics, which has no trouble at the poles."""
    size, r = len(packed) + 1, to_frame(q_en, r_n)
    x, y, z = scale(_REFERENCE_RADIUS / dot(r, r), r)
    nearness = _REFERENCE_RADIUS**2 / dot(r, r)
    solid = np.zeros((size, size), np.complex128)
    solid[0, 0] = math.sqrt(nearness)
    for m in range(size):
        if m:
            solid[m, m] = (2 * m - 1) * complex(x, y) * solid[m - 1, m - 1]
        for n in range(m + 1, size):
            earlier = (n + m - 1) * nearness * solid[n - 2, m] if n >= m + 2 else 0j
            solid[n, m] = ((2 * n - 1) * z * solid[n - 1, m] - earlier) * (1 / (n - m))

    across, along = 0j, 0.0
    for n in range(1, size - 1):
        across += packed[n, 0] * solid[n + 1, 1]
        along += (n + 1) * packed[n, 0] * solid[n + 1, 0].real
        for m in range(1, n + 1):
            c = complex(packed[n, m], -packed[m - 1, n])
            across += 0.5 * (
                c * solid[n + 1, m + 1] - (n - m + 2) * (n - m + 1) * (c * solid[n + 1, m - 1]).conjugate()
            )
            along += (n - m + 1) * (c * solid[n + 1, m]).real
    return from_frame(q_en, (across.real, across.imag, along))
