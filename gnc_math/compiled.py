"""Compilation of the hot numerical code.

A `helper` is plain Python that kernels may call. A `kernel` is compiled by numba for the argument types in
its annotations, without fastmath, so that a flight repeats bit for bit.
"""

import functools
import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin

import numba
import numpy as np
import platformdirs
from numba.extending import register_jitable

_F = TypeVar("_F", bound=Callable[..., Any])
_KERNELS: list[Any] = []


def helper(function: _F) -> _F:
    """Lets kernels call `function`. Python callers get it as it is."""
    return cast(_F, register_jitable(error_model="numpy")(function))


def kernel(function: _F) -> _F:
    """Compiles `function` at its first call, or ahead of it in `compile_kernels`."""
    cache = _cache_folder(Path(inspect.getfile(function)).parent)
    users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache or "")
    try:
        _KERNELS.append(numba.njit(cache=cache is not None, error_model="numpy")(function))
    finally:
        numba.config.CACHE_DIR = users_folder
    return cast(_F, _KERNELS[-1])


def compile_kernels(packages: tuple[str, ...], announce: Callable[[], None] = lambda: None) -> None:
    """Readies every kernel of these packages, so that no tick waits for the compiler.

    `announce` is called first if some are not in the cache, since that takes a while.
    """
    waiting = [k for k in _KERNELS if not k.signatures and k.__module__.startswith(packages)]
    if not all(_is_cached(k) for k in waiting):
        announce()
    for each in waiting:
        parameters = inspect.signature(each.py_func).parameters.values()
        each.compile(tuple(_numba_type(parameter.annotation) for parameter in parameters))


def needs_compiling() -> bool:
    return not all(each.signatures or _is_cached(each) for each in _KERNELS)


def _is_cached(dispatcher: Any) -> bool:
    folder = dispatcher.stats.cache_path
    return folder is not None and any(Path(folder).glob(f"*.{dispatcher.__name__}-*.nbi"))


def _numba_type(annotation: Any) -> Any:
    if get_origin(annotation) is Annotated:  # an array: Annotated[NDArray, dtype, dimensions]
        _, dtype, dimensions = get_args(annotation)
        return numba.types.Array(numba.from_dtype(np.dtype(dtype)), dimensions, "C")
    if get_origin(annotation) is tuple:
        return numba.types.Tuple([_numba_type(item) for item in get_args(annotation)])
    return numba.typeof(annotation())


@functools.cache
def _cache_folder(source: Path) -> Path | None:
    """A writable folder named for the compiled code in `source` and in this package.

    numba watches only the file that defines a kernel, and would miss a change to a helper.
    """
    digest = hashlib.sha256()
    for path in sorted({*source.glob("*.py"), *Path(__file__).parent.glob("*.py")}):
        text = path.read_bytes()
        if b"@helper" in text or b"@kernel" in text:
            digest.update(text)
    root = cache_root()
    return root and root / "kernels" / digest.hexdigest()[:16]


@functools.cache
def cache_root() -> Path | None:
    user = os.getuid() if hasattr(os, "getuid") else None
    preferred = os.environ.get("FLATSAT_CACHE") or platformdirs.user_cache_dir("flatsat")
    for root in (Path(preferred), Path(tempfile.gettempdir(), f"flatsat-cache-{user}")):
        try:
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            ours = user in (None, root.stat().st_uid)  # the cache holds code that will be run
            if ours and os.access(root, os.W_OK):
                return root
        except OSError:
            continue
    return None
