"""Messages over a serial port, which may be noisy, reset or unplugged."""

import contextlib
import io
import select
import sys
import time
from collections import deque
from collections.abc import Callable

import serial

from hil_bridge.codec import encode
from hil_bridge.framing import Deframer, frame
from hil_bridge.link import Delivery, Link, LinkError
from hil_bridge.messages import Message
from hil_bridge.serial_ports import Port

if sys.platform == "win32":
    _PORT_ERRORS: tuple[type[Exception], ...] = (OSError,)
else:
    import termios

    _PORT_ERRORS = (OSError, termios.error)

_REOPEN_S = 0.1
_POLL_S = 5e-4  # for a port that cannot be waited on


class SerialLink(Link):
    """`open_port` is called at once, and again after an unplug. `baud` is None where no wire limits the speed."""

    def __init__(self, name: str, open_port: Callable[[], Port], baud: int | None) -> None:
        super().__init__()
        self.name, self.baud, self._open = name, baud, open_port
        self._port: Port | None = open_port()
        self._deframer = Deframer()
        self._inbox: deque[Delivery] = deque()
        self._bytes_in, self._reopen_at, self._last_line = 0, 0.0, ""

    def send(self, message: Message, to: bytes = b"") -> None:
        self.counters["sent"] += self.send_bytes(frame(encode(message, self.float_bits)))

    def send_bytes(self, data: bytes) -> bool:
        try:
            if self._port is not None:
                self._port.write(data)
        except serial.SerialTimeoutException:
            pass  # half a frame may have gone; the next one's leading zero ends it
        except _PORT_ERRORS:
            self._unplugged()
        return True

    def receive(self, timeout_s: float) -> Delivery | None:
        if not self._inbox:
            data = self._read(max(timeout_s, 0.0))
            self._bytes_in += len(data)
            for item in self._deframer.feed(data):
                self._take(item)
        return self._inbox.popleft() if self._inbox else None

    def close(self) -> None:
        port, self._port = self._port, None
        if port is not None:
            with contextlib.suppress(*_PORT_ERRORS):
                port.close()

    def explain_silence(self) -> str:
        if self._port is None:
            return "The port has gone. Is the board plugged in?"
        if self.counters["received"]:
            return "It has sent valid frames, but none that answers this run"
        if self._last_line and not self.counters["rejected"]:
            return f'The board prints text, such as "{self._last_line}", but no frames. Is flatsat\'s firmware on it?'
        if self._bytes_in:
            return f"{self._bytes_in} bytes arrived but no valid frame. Is the board at {self.baud} baud?"
        return "The board is silent: not one byte arrived. Is it powered and flashed, and its TX wired to our RX?"

    def _take(self, item: bytes | str | None) -> None:
        if item is None:
            self.counters["rejected"] += 1
        elif isinstance(item, str):
            self._last_line = item
            self.notify("info", f"board: {item}")
        elif delivery := self._decoded(b"", item):
            self._inbox.append(delivery)

    def _read(self, timeout_s: float) -> bytes:
        if self._port is None:
            time.sleep(min(timeout_s, _REOPEN_S))
            self._reopen()
            return b""
        try:
            try:
                select.select([self._port.fileno()], [], [], timeout_s)
            except io.UnsupportedOperation:  # as on Windows
                time.sleep(min(timeout_s, _POLL_S))
            return self._port.read(4096)
        except _PORT_ERRORS:
            self._unplugged()
            return b""

    def _unplugged(self) -> None:
        self.close()  # first, or the port may come back under another name
        self.notify("warning", f"{self.name}: unplugged; waiting for it to come back")

    def _reopen(self) -> None:
        if time.monotonic() >= self._reopen_at:
            self._reopen_at = time.monotonic() + _REOPEN_S
            with contextlib.suppress(LinkError, *_PORT_ERRORS):
                self._port = self._open()
                self.counters["reconnected"] += 1
                self.notify("warning", f"{self.name}: connected again")
