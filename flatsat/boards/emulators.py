"""Starts the firmware on an emulator, with its UART on a pseudo-terminal."""

import contextlib
import ctypes
import re
import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from flatsat.boards.firmware import TARGETS, build
from flatsat.errors import InputError, RunError, suggestion

_QEMU = ("qemu-system-arm", "-M", "netduinoplus2", "-display", "none", "-monitor", "none", "-serial", "pty")
_SET_PARENT_DEATH_SIGNAL = 1


@contextlib.contextmanager
def board_at(target: str, role: str, project: Path | None = None) -> Iterator[str]:
    """The address of a real board as it is, or of an emulated one for as long as that is needed."""
    if target.startswith("serial:"):
        if project is not None:
            raise InputError("--firmware is for an emulated board. Flash a real one with its own tools")
        yield target
    elif target in TARGETS:
        with emulated(target, role, project) as (address, _):
            yield address
    else:
        hint = f"Did you mean serial:{target}?" if re.match(r"/dev/|COM\d", target) else suggestion(target, TARGETS)
        raise InputError(f"{target}: not serial:PORT or an emulated board. {hint}")


@contextlib.contextmanager
def emulated(
    target: str, role: str, project: Path | None = None, options: tuple[str, ...] = ()
) -> Iterator[tuple[str, "subprocess.Popen[str]"]]:
    products = [str(product) for product in build(target, role, project)]
    command = [*_QEMU, *options, "-kernel", *products] if target == "stm32" else products
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=_die_with_parent if sys.platform == "linux" else None,
    ) as process:
        try:
            yield f"serial:{_port_of(target, process)}", process
        finally:
            process.kill()


def _port_of(target: str, process: "subprocess.Popen[str]") -> str:
    said = ""
    for line in process.stdout or ():
        if port := re.search(r"/dev/(pts/|ttys)\d+", line):
            return port[0]
        said += line
    raise RunError(f"{target}: the emulator did not start\n{said}")


def _die_with_parent() -> None:
    ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
