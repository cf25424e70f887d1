"""The two ways in which a command fails. Each message says where, what, and what to do."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """A scenario, file or option is wrong. Exit status 2."""


class RunError(RuntimeError):
    """The link or the run failed. Exit status 3."""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest of `choices`, or else lists them."""
    choices = list(choices)
    longer = [choice for choice in choices if word and choice.startswith(word.lower())]
    if nearest := longer or difflib.get_close_matches(word.lower(), choices, n=1):
        return f"Did you mean {nearest[0]}?"
    return f"Choose from {', '.join(choices)}" if choices else "There are none to choose from"
