"""Opens the link that an address names."""

from typing import Literal

from flatsat.errors import InputError
from hil_bridge.link import AddressError, Link
from hil_bridge.zmq_link import ZmqLink


def open_link(address: str, role: Literal["plant", "fsw"], insecure: bool = False) -> Link:
    try:
        return ZmqLink(address, bind=role == "plant", insecure=insecure)
    except AddressError as error:
        raise InputError(str(error)) from None
