import contextlib
import hashlib
import re
import subprocess
import sys
from pathlib import Path

import pytest
import zmq

from hil_bridge.link import AddressError, LinkError
from hil_bridge.zmq_link import ZmqLink
from tests.support import PATIENCE_S, free_address, wait_for


@pytest.mark.parametrize("address", ["tcp://0.0.0.0:5555", "tcp://*:5555", "tcp://192.0.2.1:5555", "tcp://example:1"])
def test_an_address_that_is_not_loopback_is_refused_before_any_socket_opens(address, monkeypatch):
    monkeypatch.delattr(zmq, "Context")
    with pytest.raises(AddressError, match="not loopback"):
        ZmqLink(address, bind=True)


@pytest.mark.parametrize("address", ["5555", "tcp://127.0.0.1", "tcp://127.0.0.1:99999", "udp://127.0.0.1:1", "ipc://"])
def test_a_bad_address_gets_an_example(address):
    with pytest.raises(AddressError, match=r"Write tcp://127\.0\.0\.1:5555"):
        ZmqLink(address, bind=True)


@pytest.mark.parametrize("scheme", ["tcp", "ipc"])
def test_an_endpoint_in_use_is_named_and_not_stolen(scheme, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first = ZmqLink("tcp://127.0.0.1:0" if scheme == "tcp" else "ipc://link", bind=True)
    with contextlib.closing(first), pytest.raises(LinkError, match=f"{first.name}: already in use"):
        ZmqLink(first.name, bind=True)


def test_junk_is_counted_and_not_delivered():
    link = ZmqLink("tcp://127.0.0.1:0", bind=True)
    with contextlib.closing(link), zmq.Context() as context, context.socket(zmq.DEALER) as stranger:
        stranger.connect(link.name)
        stranger.send(b"\xc1junk")
        wait_for(lambda: link.receive(0.05) or link.counters["rejected"])
    assert (link.counters["rejected"], link.counters["received"]) == (1, 0)


def test_the_client_in_the_protocol_page_flies_a_run(terminal):
    page, address = (Path(__file__).parents[2] / "docs/protocol.md").read_text(), free_address()
    client = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1].replace("tcp://127.0.0.1:5555", address)
    plant = terminal.start("plant", "peer", f"--link={address}", "--fast", "--duration=5", "--json")
    subprocess.run([sys.executable, "-c", client], check=True, timeout=PATIENCE_S)
    assert plant.finish(0).summary["digest"] == hashlib.sha256(bytes(50 * 4 * 8)).hexdigest()
