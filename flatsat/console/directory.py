"""The addresses of this user's running consoles, each in a file that only the user can read."""

import contextlib
import os
import socket
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit

import platformdirs


@contextlib.contextmanager
def listed(url: str) -> Iterator[None]:
    """If the file cannot be written, `flatsat send` needs the address."""
    path = _folder() / f"{urlsplit(url).port}.url"
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
            file.write(url)
    try:
        yield
    finally:
        with contextlib.suppress(OSError):
            path.unlink()


def running() -> dict[str, str]:
    """Each address, by its port. A console that was killed leaves a file, but nothing that listens."""
    found = {}
    for path in sorted(_folder().glob("*.url")):
        with contextlib.suppress(OSError, ValueError), socket.create_connection(("127.0.0.1", int(path.stem)), 1):
            found[path.stem] = path.read_text()
    return found


def _folder() -> Path:
    return platformdirs.user_state_path("flatsat") / "consoles"
