"""Seeded random streams, one for each name, so that adding a device changes no other's noise."""

import hashlib
from collections.abc import Iterator

import numpy as np

_BLOCK = 128


def stream(seed: int, name: str) -> np.random.Generator:
    key = int.from_bytes(hashlib.sha256(name.encode()).digest()[:16])
    return np.random.Generator(np.random.PCG64([seed, key]))


def normals(seed: int, name: str, axes: int) -> Iterator[tuple[float, ...]]:
    """Yields one standard normal number for each axis, for ever. Each axis has its own stream."""
    streams = [stream(seed, f"{name}/{axis}") for axis in range(axes)]
    while True:
        yield from zip(*(each.standard_normal(_BLOCK).tolist() for each in streams), strict=True)
