import contextlib
import errno
import os

import pytest

from flatsat import InputError
from flatsat.links import open_link, warn_if_slow
from hil_bridge.link import LinkError
from hil_bridge.messages import Goodbye
from hil_bridge.serial_ports import PseudoTerminal
from tests.support import scenario, wait_for


@pytest.fixture
def board():
    with contextlib.closing(PseudoTerminal()) as terminal:
        yield terminal


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        (b"", "The board is silent"),
        (bytes([0x80, 0xF8, 0, 0x78] * 103), "412 bytes arrived but no valid frame. Is the board at 115200 baud?"),
        (b"Blink v1\r\n", 'prints text, such as "Blink v1"'),
    ],
    ids=["silent", "wrong baud", "other firmware"],
)
def test_each_kind_of_silence_has_its_own_explanation(board, sent, words):
    with contextlib.closing(open_link(f"serial:{board.name}", "plant")) as link:
        board.write(sent)
        wait_for(lambda: link.receive(0.05) or words in link.explain_silence())
        assert link.counters["received"] == 0


def test_a_busy_port_a_missing_one_and_no_permission_are_told_apart(board, tmp_path, monkeypatch):
    with contextlib.closing(open_link(f"serial:{board.name}", "plant")), pytest.raises(LinkError, match="is busy"):
        open_link(f"serial:{board.name}", "plant")
    with pytest.raises(LinkError, match="no such port"):
        open_link(f"serial:{tmp_path}/ttyACM9", "plant")

    def forbidden(*arguments):  # the tests may run as root, whom no file refuses
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(os, "open", forbidden)
    with pytest.raises(LinkError, match=r"no permission.*dialout"):
        open_link(f"serial:{board.name}", "plant")


@pytest.mark.parametrize("address", ["serial:", "serial:COM3?baud=fast", "serial:COM3?buad=9600", "serial:nope://x"])
def test_a_bad_address_is_bad_input(address):
    with pytest.raises(InputError):
        open_link(address, "plant")


def test_a_port_with_no_file_number_works():
    with contextlib.closing(open_link("serial:loop://?baud=921600", "plant")) as link:
        link.send(Goodbye("done"))
        assert wait_for(lambda: link.receive(0.05)) == (b"", Goodbye("done"))


@pytest.mark.parametrize(("baud", "warned"), [(115200, False), (19200, True)])
def test_a_baud_rate_that_cannot_carry_the_frames_is_warned_of(board, baud, warned):
    said = []
    with contextlib.closing(open_link(f"serial:{board.name}?baud={baud}", "plant")) as link:
        warn_if_slow(link, scenario(), lambda level, text: said.append(text))
    assert any("19200 baud cannot carry" in text for text in said) == warned
