"""Hands records to a slow sink on a thread of their own, so that the loop never waits on a disk or a pipe."""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

_Record = TypeVar("_Record", contravariant=True)

_BATCH = 1024  # records; in lockstep, the loop waits for the sink when it is this far ahead
_BACKLOG = 200_000  # records; in real time, the sink is given up when it is this far behind


class Sink(Protocol[_Record]):
    def write(self, record: _Record) -> None: ...

    def flush(self) -> None: ...

    def finish(self) -> None: ...


class Spool(Generic[_Record]):
    """If the sink fails, `on_failure` gets the reason, once, and later records are dropped."""

    def __init__(self, sink: Sink[_Record], on_failure: Callable[[str], None], flush_s: float) -> None:
        self._sink, self._on_failure, self._flush_s = sink, on_failure, flush_s
        self._queue: deque[_Record] = deque()
        self._work, self._drained = threading.Event(), threading.Event()
        self._closing = self._failed = False
        self._thread = threading.Thread(target=self._run, name="spool", daemon=True)
        self._thread.start()
        self.put: Callable[[_Record], None] = self._queue.append  # from any thread

    def pump(self, real_time: bool) -> None:
        """Call it when a tick's work is done. That is the moment at which the sink disturbs the loop least."""
        if real_time:
            if len(self._queue) > _BACKLOG:
                self._fail("it cannot keep up with the loop")
            self._work.set()
        elif len(self._queue) > _BATCH:
            self._drained.clear()
            self._work.set()
            self._drained.wait()

    def close(self) -> None:
        self._closing = True
        self._work.set()
        self._thread.join()

    def _run(self) -> None:
        flushed_at, closing = time.monotonic(), False
        while not closing:
            self._work.wait(0.25)
            self._work.clear()
            closing = self._closing
            try:
                while self._queue and not self._failed:
                    self._sink.write(self._queue.popleft())
                if not self._failed and (closing or time.monotonic() - flushed_at >= self._flush_s):
                    self._sink.finish() if closing else self._sink.flush()
                    flushed_at = time.monotonic()
            except Exception as error:  # whatever is wrong with the sink, the loop must fly on
                self._fail(getattr(error, "strerror", None) or str(error))
            if self._failed:
                self._queue.clear()
            self._drained.set()

    def _fail(self, reason: str) -> None:
        self._queue.clear()
        if not self._failed:
            self._failed = True
            self._on_failure(reason)
