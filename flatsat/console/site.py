"""The console's routes, and who may use them."""

import asyncio
import itertools
import math
import secrets
from collections.abc import Callable
from pathlib import Path

import msgspec
from aiohttp import web
from aiohttp.typedefs import Handler

from flatsat.console.history import History
from flatsat.console.protocol import MAX_ORDER_BYTES, NOT_YET, Reply, Request, Setup

_PAGE = Path(__file__).with_name("page")
_LOOPBACK = ("127.0.0.1", "localhost")
_ACKNOWLEDGE_S = 10.0
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Site:
    def __init__(self, setup: Setup, history: History, forward: Callable[[Request], None]) -> None:
        self._setup, self._history, self._forward = setup, history, forward
        self._numbers = itertools.count(1)
        self._waiting: dict[int, asyncio.Future[Reply]] = {}
        self.token = secrets.token_urlsafe(16)

    def application(self) -> web.Application:
        app = web.Application(middlewares=[self._guard], client_max_size=MAX_ORDER_BYTES)
        app.add_routes(
            [
                web.get("/", self._page),
                web.static("/page", _PAGE),
                web.get("/api/setup", self._describe),
                web.get("/api/feed", self._feed),
                web.post("/api/orders", self._order),
            ]
        )
        return app

    def reply(self, reply: Reply) -> None:
        if (waiting := self._waiting.get(reply.number)) and not waiting.done():
            waiting.set_result(reply)

    def refuse_all(self, refusal: str) -> None:
        for number in self._waiting:
            self.reply(Reply(number, refusal))

    @web.middleware
    async def _guard(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        """The port in Host is not checked, so that an SSH tunnel works."""
        host = request.headers.get("Host", "")
        if host.partition(":")[0] not in _LOOPBACK:
            return _json({"error": "the console answers only as 127.0.0.1 or localhost"}, 403)
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            return _json({"error": "the console answers only its own page"}, 403)
        given = request.headers.get("Authorization", "").encode(errors="replace")
        if request.path.startswith("/api/") and not secrets.compare_digest(given, f"Bearer {self.token}".encode()):
            return _json({"error": "not this run's token. Use the whole address that the run printed"}, 401)
        response = await handler(request)
        response.headers.update(_HEADERS)
        return response

    async def _page(self, request: web.Request) -> web.StreamResponse:
        return web.FileResponse(_PAGE / "index.html")

    async def _describe(self, request: web.Request) -> web.Response:
        return _json(self._setup)

    async def _feed(self, request: web.Request) -> web.Response:
        history, query = self._history, request.query
        try:
            samples = history.samples(float(query.get("after", -1)), float(query.get("until", math.inf)))
            notes = history.notes(int(query.get("notes", 0)))
        except ValueError:
            return _json({"error": "after, until and notes must be numbers"}, 400)
        state = {"span": history.span, "note_count": history.note_count, "verdict": history.verdict}
        return _json({"samples": samples, "notes": notes, **state})

    async def _order(self, request: web.Request) -> web.Response:
        try:
            words = msgspec.json.decode(await request.read(), type=Request).words
        except web.HTTPRequestEntityTooLarge:
            return _json({"error": f"an order is limited to {MAX_ORDER_BYTES} bytes"}, 413)
        except (msgspec.DecodeError, ValueError):
            return _json({"error": 'send {"words": ["KEY=VALUE"]}'}, 400)
        if self._history.verdict and not self._setup.recorded:
            return _json({"error": "the flight has ended"}, 422)
        number = next(self._numbers)
        self._waiting[number] = asyncio.get_running_loop().create_future()
        self._forward(Request(words, number))
        try:
            reply = await asyncio.wait_for(self._waiting[number], _ACKNOWLEDGE_S)
        except TimeoutError:
            return _json({"error": f"not acknowledged within {_ACKNOWLEDGE_S:g} s. It is still being sent"}, 504)
        finally:
            del self._waiting[number]
        if reply.refusal:
            return _json({"error": reply.refusal}, 503 if reply.refusal == NOT_YET else 422)
        return _json({"time_s": reply.time_s})


def _json(body: object, status: int = 200) -> web.Response:
    return web.Response(body=msgspec.json.encode(body), status=status, content_type="application/json")
