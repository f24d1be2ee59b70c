"""Carry a segment's selections to the ages and origins of a later valuation.

Each function changes a block of the client file in place, and says what it did.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

from reservekit.client.patterns import development
from reservekit.client.schema.data import MEASURES
from reservekit.client.schema.fields import ByOrigin, spread
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.schema.weights import BlendChoice
from reservekit.client.segment import Segment
from reservekit.core import InputError, NotEstimable, Origin, Pattern, Triangle, periods
from reservekit.core.errors import listed
from reservekit.methods.intermediate import interpolate_cdf, regular_history

_DECIMALS = 4


@dataclass(frozen=True)
class Step:
    """A segment now, and so many months on. Without the later data, the triangles are taken to
    keep their oldest origin and to gain the new periods."""

    segment: Segment
    months: int
    later: Segment

    @cached_property
    def triangle(self) -> Triangle:
        data = self.segment.data
        return data.triangle(next(m for m in ("paid", "reported", "case") if data.has(m)))

    @cached_property
    def origins(self) -> list[Origin]:
        """The origins at the later date."""
        with suppress(InputError):
            return list(self.later.origins)
        grain, origins = self.triangle.grain, list(self.segment.origins)
        now = periods.month_of(self.segment.client.valuation_date)
        newest = periods.origin_period(origins[-1])[0]
        if newest + grain <= now:  # A book in run-off gains no origin.
            return origins
        starts = range(newest + grain, now + self.months + 1, grain)
        return origins + [periods.origin_label(start, grain) for start in starts]

    @property
    def added(self) -> list[Origin]:
        return [origin for origin in self.origins if origin not in self.segment.origins]

    def ages(self, measure: str, triangle: Triangle) -> list[int]:
        """A triangle's ages at the later date."""
        known = next((m for m in MEASURES if m == measure), self.segment.losses[0])
        with suppress(InputError):
            return list(regular_history(self.later.data.triangle(known)).ages)
        oldest = periods.month_of(self.segment.client.valuation_date) + 1 - triangle.starts[0]
        more = range(triangle.ages[-1], oldest + self.months + 1, spacing(triangle))
        # A triangle that is already cut off at an age is taken to stay so.
        return [*triangle.ages, *(more[1:] if oldest < more.start + more.step else ())]


def spacing(triangle: Triangle) -> int:
    """The months between a triangle's valuations."""
    return min((b - a for a, b in pairwise(triangle.ages)), default=triangle.grain)


def align_pattern(block: dict, choice: PatternChoice, measure: str | None, step: Step) -> list[str]:
    """Keep each factor at its age, shorten a typed tail, and drop exclusions that have gone."""
    if choice.benchmark:
        return ["check that the benchmark is current and has the new ages."]
    try:
        own = development(step.segment, measure) if measure else None
    except NotEstimable:
        own = None
    if own is None:
        return ["ages, typed factors and the tail here are not realigned. Check them."]
    old, new = own.selected.ages, step.ages(str(measure), own.history)
    notes = []
    shift = 0 if set(old) & set(new) else step.months % spacing(own.history)
    following = dict(pairwise(new))

    factors = {}
    for (key, written), (age, pick) in zip(
        (block.get("factors") or {}).items(), choice.factors.items(), strict=True
    ):
        if age + shift not in following:
            notes.append(f"No factor now starts at age {age}; its selection is removed.")
            continue
        span = age + shift, following[age + shift]
        if pick.factor and span != (age, old[old.index(age) + 1]):
            factor = _between(own.selected, span, step)
            written = written | {"factor": factor} if isinstance(written, dict) else factor
            notes.append(f"The typed {pick.factor:g} is interpolated to ages {span[0]}-{span[1]}.")
        factors[age + shift if shift else key] = written
    _replace(block, "factors", factors)

    exclusions = []
    for written, entry in zip(block.get("exclude") or [], choice.exclude, strict=True):
        if entry.origin is not None and entry.origin not in step.origins:
            notes.append(f"Origin {entry.origin} has gone; its exclusion is removed.")
        else:
            exclusions.append(written | ({"age": entry.age + shift} if entry.age and shift else {}))
    _replace(block, "exclude", exclusions)

    tail = choice.tail
    if tail and tail.factor not in (None, 1) and new[-1] > old[-1]:
        factor = _between(own.selected, new[-1:], step)
        written = block["tail"]
        block["tail"] = written | {"factor": factor} if isinstance(written, dict) else factor
        notes.append(
            f"The tail is now from age {new[-1]}. If the data still end at {old[-1]}, put back "
            f"{tail.factor:g}."
        )
    elif tail and shift:
        moved = {
            "ages": tail.ages and [age + shift for age in tail.ages],
            "from_age": tail.from_age and tail.from_age + shift,
        }
        if stated := {key: value for key, value in moved.items() if value}:
            block["tail"] |= stated
    return notes + [f"Ages are {shift} months later."] * bool(shift)


def align_origins(block: dict, choice: BlendChoice, step: Step) -> list[str]:
    """Weights go with maturity, so move to newer origins. A typed ultimate stays with its own."""
    before, after, notes = list(step.segment.origins), step.origins, []
    keys = spread({key: key for key in choice.origins if key != "all"}, before)
    typed = {o for o, key in keys.items() if choice.origins[key].ultimate is not None}
    # Each origin takes the weights of the one that was as far from the newest.
    was = {o: before[max(len(before) - len(after) + at, 0)] for at, o in enumerate(after)}
    holders = {
        o: keys[o] if o in typed else None if was[o] in typed else keys.get(was[o]) for o in after
    }
    moved: dict[Any, Any] = {}
    for (label, written), key in zip(
        (block.get("origins") or {}).items(), choice.origins, strict=True
    ):
        runs = [list(run) for held, run in groupby(after, holders.get) if held == key]
        names = [_range(run) for run in runs]
        if key == "all" or runs == [[origin for origin in before if keys.get(origin) == key]]:
            moved[label] = written
        else:
            moved |= dict.fromkeys(names, written)
            notes.append(f"{key} is now {listed(names)}." if names else f"{key} is removed.")
        if choice.origins[key].ultimate is not None and names:
            notes.append(f"The typed ultimate for {key} is the old one.")
    if len(set(map(type, moved))) > 1:  # Plain papermill cannot sort years among text.
        moved = {str(label): written for label, written in moved.items()}
    _replace(block, "origins", moved)
    return notes or ["confirm these selections."] * bool(moved)


def extend(block: Any, values: ByOrigin, step: Step, is_rate: bool) -> list[str]:
    """Give new origins the newest one's expected rate. Other figures must be supplied."""
    if not isinstance(block, dict) or not step.added:
        return []
    added, newest = _range(step.added), step.segment.origins[-1]
    try:
        written = spread(dict(zip(values.root, block.values(), strict=True)), step.segment.origins)
    except InputError:
        written = {}
    if not is_rate or newest not in written:
        return [f"give the figure for {added}."]
    if written[newest] != block.get("all"):
        block[added if all(isinstance(key, int) for key in block) else str(added)] = written[newest]
    return [f"{added} takes {newest}'s {written[newest]}."]


def _between(pattern: Pattern, ages: Sequence[int], step: Step) -> float:
    """The old pattern's factor between two ages, or from one age to ultimate."""
    cdf = interpolate_cdf(pattern, ages, step.triangle.grain, step.segment.selections.tail_years)
    first, last = [*cdf, 1.0][:2]
    if not (first > 0 and last > 0):
        raise InputError(
            f"a typed factor cannot be moved to age {ages[0]}, because the pattern is incomplete "
            "there. Complete the pattern, or remove the factor."
        )
    return round(float(first / last), _DECIMALS)


def _range(origins: list[Origin]) -> Origin:
    first, last = origins[0], origins[-1]
    if first == last:
        return first
    return f"{first}-{last}" if isinstance(first, int) else f"{first} to {last}"


def _replace(block: dict, key: str, value: Any) -> None:
    if value:
        block[key] = value
    elif block.get(key):
        del block[key]
