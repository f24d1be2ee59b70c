"""The ways reservekit refuses, and the phrases that its messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from os import PathLike
from pathlib import Path


class InputError(ValueError):
    """A user's input is refused. The message says where, what and what to do."""


class NotEstimable(InputError):
    """The input is valid, but this method can give no figure from it.

    A notebook section prints the reason in place of its exhibit, and the study goes on.
    """


class MissingData(NotEstimable):
    """The client file lacks something that a method needs."""

    def __init__(self, needs: str) -> None:
        super().__init__(f"This needs {needs}.")
        self.needs = needs

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.needs,)


class RunError(RuntimeError):
    """A run failed for a reason other than the user's input."""


def suggest(given: object, choices: Iterable[object]) -> str:
    """A sentence that offers the nearest choice, or lists the choices if none is near."""
    names = [str(choice) for choice in choices]
    by_folded = {name.casefold(): name for name in names}
    if near := get_close_matches(str(given).casefold(), by_folded, n=1):
        return f'Did you mean "{by_folded[near[0]]}"?'
    if begun := [name for name in names if name.casefold().startswith(f"{given}_".casefold())]:
        names = begun if len(names) > 20 else names
    return f"Choose from: {', '.join(names)}." if names else "There is nothing to choose from."


def listed(items: Iterable[object], most: int = 8) -> str:
    """Items as an English list, cut short after `most`."""
    names = [str(item) for item in items]
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def count(number: int, noun: str) -> str:
    """So many of a thing, in English."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def as_path(path: str | PathLike[str]) -> Path:
    """A caller's path. Anything else, such as an open file, is refused."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"Give the path of a file, in quotes, not {type(path).__name__}.")
    return Path(path)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of a refusal raised inside, unless an inner block already placed it."""
    try:
        yield
    except InputError as error:
        if not isinstance(error, MissingData) and not hasattr(error, "place"):
            error.args = (f"{place}: {error}",)
            error.__dict__["place"] = place
        raise
