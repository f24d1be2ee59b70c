"""A segment's selected development patterns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from reservekit.client.benchmarks import benchmark_pattern
from reservekit.client.interim import at_valuation, interim_judgments
from reservekit.client.schema.data import LABELS, MEASURES
from reservekit.client.schema.fields import Judgment
from reservekit.client.schema.patterns import FactorChoice, PatternChoice, TailChoice
from reservekit.client.segment import Segment, once
from reservekit.client.tails import TAILS, TailBasis, apply_tail
from reservekit.core import Estimate, InputError, Pattern, Triangle
from reservekit.core.errors import suggest
from reservekit.methods.basic import Average, Exclusion, chain_ladder, develop, severities
from reservekit.methods.intermediate import regular_history

_RATIOS: dict[str, Callable[[Segment], Triangle]] = {
    "severity": lambda segment: severities(
        segment.reported, segment.data.triangle("reported_counts"), rounding=segment.rounding
    ),
    "alae_ratio": lambda segment: segment.data.triangle("paid_alae") / segment.paid,
}
_OUTSTANDING = {
    "paid": "reported",
    "paid_alae": "reported_alae",
    "closed_counts": "reported_counts",
}
"""For each measure that catches up with another, that other."""


@dataclass(frozen=True, eq=False)
class Development:
    """A triangle, the choices made for it, and the pattern that results."""

    name: str
    """What is developed, in running text."""
    triangle: Triangle
    choice: PatternChoice
    untailed: Pattern
    """The selected factors, before the tail is chosen."""
    selected: Pattern
    """The selected factors and tail, at the ages of `history` and for whole origins."""
    pattern: Pattern
    """What develops the latest values. Between year ends it has factors at their ages, and takes
    an unfinished origin to the cost of its accidents so far. Otherwise it is `selected`."""
    tail_basis: TailBasis
    interim: tuple[tuple[str, str, Judgment], ...] = ()
    """The judgments that lead from `selected` to `pattern`."""

    @property
    def history(self) -> Triangle:
        """The valuations that factors are selected from: all but any that is out of step."""
        return self.tail_basis.triangle

    @property
    def exclusions(self) -> list[Exclusion]:
        """The link ratios left out."""
        return _exclusions(self.choice)

    @property
    def estimate(self) -> Estimate:
        """The chain ladder on the selected pattern."""
        return chain_ladder(self.triangle, self.pattern)

    def judgments(self) -> Iterator[tuple[str, str, Judgment | str | None]]:
        """Each choice as its subject, the choice in words, and what gives its reason."""
        choice, name = self.choice, self.name.replace(self.name[0], self.name[0].upper(), 1)
        rule = f'Benchmark "{choice.benchmark}"' if choice.benchmark else average_of(choice).label
        stated = choice.model_fields_set - {"factors", "exclude", "tail"}
        if len(choice.factors) < len(self.untailed.steps):
            yield f"{name}: factors", rule, choice if stated else None
        tail = f"{self.selected.tail:.{_places(choice.tail.factor if choice.tail else None)}f}"
        if choice.tail is None:
            yield f"{name}: tail", tail, choice if choice.benchmark else None
        else:
            how = TAILS[choice.tail.method].label if choice.tail.method else "Typed"
            yield f"{name}: tail", f"{how}: {tail}", choice.tail.reason or choice
        picks: dict[tuple[str, str | None], list[str]] = {}
        for age, pick in sorted(choice.factors.items()):
            how = "Typed" if pick.factor else average_of(choice, pick).label
            value = f"{self.untailed.factors[age]:.{_places(pick.factor)}f}"
            picks.setdefault((how, pick.reason), []).append(f"{value} from age {age}")
        for (how, reason), factors in picks.items():
            yield f"{name}: factors", f"{how}: {', '.join(factors)}", reason or choice
        for settings, exclusion in zip(choice.exclude, self.exclusions, strict=True):
            yield f"{name}: exclusion", exclusion.label.capitalize(), settings
        yield from self.interim


@once
def development(segment: Segment, measure: str) -> Development:
    """The selected development of a measure: any key of `selections` that takes a pattern."""
    if measure in _RATIOS:
        triangle = _RATIOS[measure](segment)
    else:
        triangle = segment.data.triangle(next(known for known in MEASURES if known == measure))
    choice = getattr(segment.selections, measure)
    return develop_as_chosen(segment, measure, triangle, choice, f"selections.{measure}")


def selected_pattern(segment: Segment, measure: str) -> Pattern:
    """The selected pattern of a measure, tail included."""
    return development(segment, measure).pattern


def develop_as_chosen(
    segment: Segment, measure: str, triangle: Triangle, choice: PatternChoice, key: str
) -> Development:
    """Develop any triangle of a measure, such as a restated one, by the choices under `key`."""

    def outstanding() -> tuple[Triangle, Pattern]:
        if measure not in _OUTSTANDING:
            raise InputError(f"this tail does not suit {LABELS[measure]}. Choose another.")
        other = development(segment, _OUTSTANDING[measure])
        return other.history, other.selected

    history = regular_history(triangle)
    with segment.at(key):
        untailed = _factors(segment, measure, history, choice)
    apply = partial(at_valuation, segment, triangle, history, amounts=measure not in _RATIOS)
    basis = TailBasis(history, untailed, outstanding, lambda p: chain_ladder(triangle, apply(p)))
    with segment.at(f"{key}.tail"):
        selected = apply_tail(basis, choice.tail) if choice.tail else untailed
    with segment.at("selections.interim"):
        pattern = apply(selected)
    interim = tuple(interim_judgments(segment, triangle, pattern.ages != selected.ages))
    return Development(
        LABELS[measure], triangle, choice, untailed, selected, pattern, basis, interim
    )


def for_restated(segment: Segment, measure: str) -> PatternChoice:
    """The default choice for a restated triangle: the measure's own average and tail factor.

    Typed factors and exclusions were judged on the data as they stood, so do not carry over.
    """
    own = development(segment, measure)
    kept = own.choice.model_dump(include={"average", "latest", "drop_high_low", "fallback"})
    reason = f"Default: the average and tail selected for {own.name}"
    return PatternChoice(**kept, tail=TailChoice(factor=own.selected.tail), reason=reason)


def _factors(segment: Segment, measure: str, triangle: Triangle, choice: PatternChoice) -> Pattern:
    if choice.benchmark:
        outside = benchmark_pattern(segment, choice.benchmark, measure)
        typed = pd.Series({age: pick.factor for age, pick in choice.factors.items()}, dtype=float)
        for age in typed.index.difference(outside.factors.index):
            cure = suggest(age, outside.factors.index)
            raise InputError(f"the benchmark has no factor from age {age}. {cure}")
        steps = typed.reindex(outside.factors.index)
        sources = tuple(np.where(steps.notna(), "Typed", outside.sources).tolist())
        steps = steps.fillna(outside.factors).to_numpy()
        return replace(outside, steps=steps, sources=sources, rounding=segment.rounding)
    return develop(
        triangle,
        average_of(choice),
        factors={
            age: pick.factor or average_of(choice, pick) for age, pick in choice.factors.items()
        },
        exclude=_exclusions(choice),
        fallback=benchmark_pattern(segment, choice.fallback, measure) if choice.fallback else None,
        rounding=segment.rounding,
    )


def average_of(choice: PatternChoice, pick: FactorChoice | None = None) -> Average:
    """A pattern's average, or one age's. An age that names no rule keeps the pattern's rule."""
    if pick is None:
        return Average(choice.average, choice.latest, choice.drop_high_low)
    rule = pick.average if pick.given("average") else choice.average
    return Average(rule, pick.latest, pick.drop_high_low)


def _exclusions(choice: PatternChoice) -> list[Exclusion]:
    return [Exclusion(entry.origin, entry.age, entry.valuation_date) for entry in choice.exclude]


def _places(typed: float | None) -> int:
    """Decimals enough to print a typed factor as it was typed."""
    return next((n for n in range(3, 7) if typed is None or round(typed, n) == typed), 7)
