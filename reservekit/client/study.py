"""What a study tells the rest of reservekit about itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from reservekit.core import Estimate, NotEstimable

if TYPE_CHECKING:
    from reservekit.client.segment import Segment


@dataclass(frozen=True)
class Indication:
    """A method whose ultimates can be weighted into a segment's selection."""

    label: str
    estimate: Callable[[Segment], Estimate]
    """Gives ultimates on the basis and in the units of the segment's paid and reported losses.
    One that needs only case reserves also gives the column `unpaid`."""
    description: str
    """What the method does, in a sentence for the report."""
    assumes: str
    """What must be true for it to be right, in a sentence for the report."""


@dataclass(frozen=True)
class Provision:
    """A reserve estimated as a whole, outside every segment's origins, such as for a mass tort."""

    name: str
    paid: float
    case: float
    unpaid: float
    carried: float | None = None
    reinsurance: Literal["gross", "net"] | None = None
    kind: Literal["loss", "ulae"] = "loss"
    ceded: float | None = None
    """The ceded unpaid, if it is known, which gives the other side of reinsurance."""


def attempt(subject: Any, *steps: Callable[[Any], object]) -> None:
    """Take each step for a study's `check`. A mistake is raised; having no figure is not one."""
    for step in steps:
        with suppress(NotEstimable):
            step(subject)


def _nothing(subject: Any) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Study:
    """A notebook, when it has something to run, and the indications that it offers."""

    name: str
    """The notebook's name without `.ipynb`."""
    title: str
    needs: str
    """What a client file must give for the study to run, to follow the word "needs"."""
    applies: Callable[[Any], bool]
    """Whether a `Segment` has what is needed; for a company study, whether the `Client` has."""
    company: bool = False
    """True if it runs once for the whole client, not once for each segment."""
    check: Callable[[Any], object] = _nothing
    """Reads the study's own files and refuses bad settings, quickly, before any notebook runs."""
    indications: Mapping[str, Indication] = field(default_factory=dict)
    provisions: Callable[[Any], Iterable[Provision]] = _nothing
    """Given the `Client`, the reserves that this study adds to the company's totals."""
    expenses: Callable[[Any], Iterable[tuple[Literal["alae", "ulae"], pd.Series]]] = _nothing
    """Given a `Segment` with losses, the unpaid expense by origin that this study adds to it."""
    recoveries: Callable[[Any], Iterable[pd.DataFrame]] = _nothing
    """Given a gross `Segment`, the `ultimate` and `unpaid` by origin that others will bear."""
    warnings: Callable[[Any], Iterable[str]] = _nothing
    """Given a `Segment` with losses, doubts about its selection, whichever studies are run."""
    always: bool = False
    """True if it runs whichever studies are asked for."""
    document: tuple[str, str] | None = None
    """The source in `reports/` and the title of a report on this study alone, if it has one."""
