"""Whether two ends can fly together."""

import math

from hil_bridge.messages import Hello

GREETING_PERIOD_S = 0.25

_SIDES = {"plant": "the plant", "fsw": "the flight software"}


def objection(ours: Hello, theirs: Hello) -> str | None:
    """Why they cannot, in words that suit either end."""
    us, them = _SIDES[ours.role], _SIDES["fsw" if ours.role == "plant" else "plant"]
    if theirs.version != ours.version:
        return f"{us} speaks protocol version {ours.version}, and {them} version {theirs.version}"
    if theirs.role == ours.role:
        return f"both ends are {us}"
    names = sorted(ours.sections.keys() | theirs.sections.keys())
    differing = [name for name in names if ours.sections.get(name) != theirs.sections.get(name)]
    if ours.sections and theirs.sections and differing:
        return (
            f"the scenarios differ in {', '.join(differing)}: {us} has '{ours.name}', and {them} "
            f"'{theirs.name}'. Give both the same scenario and the same --set options"
        )
    if not math.isclose(theirs.rate_hz, ours.rate_hz, rel_tol=1e-6):
        return f"{us} runs at {ours.rate_hz:g} Hz, and {them} at {theirs.rate_hz:g} Hz"
    if theirs.wheels != ours.wheels:
        return f"{us} has {ours.wheels} wheels, and {them} {theirs.wheels}"
    return None
