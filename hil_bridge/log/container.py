"""Streams the messages out of an MCAP file that may be cut short, damaged or hostile.

The mcap package's readers trust the lengths and compression ratios in a file, and cannot tell a cut from damage.
"""

import io
import struct
import zlib
from collections.abc import Iterator
from typing import IO

import zstandard
from mcap.opcode import Opcode
from mcap.writer import MCAP0_MAGIC

from hil_bridge.log.records import LogError

MAX_RECORD_BYTES = 16 * 2**20

_PREFIX = struct.Struct("<BQ")  # opcode, length
_CHUNK = struct.Struct("<16xQII")  # uncompressed size, its CRC, length of the compression's name
_CHANNEL = struct.Struct("<H2xI")  # id, length of the topic
_MESSAGE_DATA = 22  # bytes of channel id, sequence number and times
_OPCODES = frozenset(Opcode)


class Container:
    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._size = file, file.seek(0, io.SEEK_END)
        file.seek(max(self._size - len(MCAP0_MAGIC), 1))
        self._has_footer = file.read() == MCAP0_MAGIC
        file.seek(0)
        if (start := file.read(len(MCAP0_MAGIC))) != MCAP0_MAGIC:
            raise LogError("cut short before its first record" if MCAP0_MAGIC.startswith(start) else "not an MCAP file")
        self._topics: dict[int, str] = {}
        self._offset = 0
        self.cut = False  # known when the messages have run out

    def messages(self) -> Iterator[tuple[str, bytes]]:
        """The topic and data of each message, in the order of writing."""
        try:
            for opcode, body in self._records():
                for inner_opcode, inner in _unpacked(body) if opcode == Opcode.CHUNK else [(opcode, body)]:
                    if inner_opcode == Opcode.MESSAGE:
                        yield self._topics[inner[0] | inner[1] << 8], inner[_MESSAGE_DATA:]
                    elif inner_opcode == Opcode.CHANNEL:
                        number, length = _CHANNEL.unpack_from(inner)
                        self._topics[number] = inner[_CHANNEL.size : _CHANNEL.size + length].decode()
        except (struct.error, LookupError, ValueError, zstandard.ZstdError) as error:
            cause = error if type(error) is ValueError else "a record is malformed"
            raise LogError(f"damaged near byte {self._offset}: {cause}") from None

    def _records(self) -> Iterator[tuple[int, bytes]]:
        crc = zlib.crc32(MCAP0_MAGIC)
        while True:
            self._offset, prefix = self._file.tell(), self._file.read(_PREFIX.size)
            opcode, length = _PREFIX.unpack(prefix) if len(prefix) == _PREFIX.size else (Opcode.CHUNK, 1)
            fits = length <= self._size - self._file.tell()
            if not self._has_footer and (opcode == 0 or (not fits and length <= MAX_RECORD_BYTES)):
                self.cut = True  # zeros are what a power failure leaves
                return
            if opcode not in _OPCODES:
                raise ValueError(f"there is no record of type {opcode}")
            if not fits or length > MAX_RECORD_BYTES:
                raise ValueError(f"a record claims a false length of {length} bytes")
            body = self._file.read(length)
            if opcode == Opcode.DATA_END:
                _check(body, crc, "the data section")
                crc = 0
            elif opcode == Opcode.FOOTER:
                _check(struct.unpack("<16x4s", body)[0], zlib.crc32(prefix + body[:16], crc), "the index")
                self.cut = not self._has_footer
                return
            else:
                crc = zlib.crc32(body, zlib.crc32(prefix, crc))
                yield opcode, body


def _unpacked(chunk: bytes) -> Iterator[tuple[int, bytes]]:
    size, crc, name_length = _CHUNK.unpack_from(chunk)
    if size > MAX_RECORD_BYTES:
        raise ValueError(f"a chunk claims to expand to {size} bytes, over the limit of {MAX_RECORD_BYTES}")
    compression, data = chunk[_CHUNK.size : _CHUNK.size + name_length], chunk[_CHUNK.size + name_length + 8 :]
    if compression == b"zstd":
        with zstandard.ZstdDecompressor(max_window_size=MAX_RECORD_BYTES).stream_reader(data) as stream:
            data = stream.read(size + 1)
    elif compression:
        raise ValueError("a chunk is compressed with something other than zstd")
    if len(data) != size:
        raise ValueError("a chunk does not expand to the size that it claims")
    _check(crc.to_bytes(4, "little"), zlib.crc32(data), "a chunk")
    start = 0
    while start < size:
        opcode, length = _PREFIX.unpack_from(data, start)
        start += _PREFIX.size + length
        yield opcode, data[start - length : start]


def _check(stored: bytes, crc: int, what: str) -> None:
    if int.from_bytes(stored[:4], "little") not in (0, crc):  # in MCAP, zero means that there is no CRC
        raise ValueError(f"{what} fails its CRC")
