"""Counts as a sentence gives them."""

from reservekit.core.errors import count


def some(number: int, noun: str) -> str:
    """So many of a thing: "no claims", "1 claim", "2 claims"."""
    return count(number, noun) if number else f"no {noun}s"


def of_the(part: int, whole: int, noun: str) -> str:
    """A part of a whole: "none of the 5 years", "2 of the 5 years", "all 5 years"."""
    if part == whole:
        return {1: f"the one {noun}", 2: f"both {noun}s"}.get(whole, f"all {count(whole, noun)}")
    if whole == 1:
        return f"no {noun}"
    return f"{f'{part:,}' if part else 'none'} of the {count(whole, noun)}"
