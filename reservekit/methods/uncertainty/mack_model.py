"""The standard error of the chain ladder (Mack, 1993 and 1999)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.basic import TailCurve
from reservekit.methods.uncertainty import ladder
from reservekit.methods.uncertainty.distributions import Distribution, from_moments
from reservekit.methods.uncertainty.mack_tail import TailStep, tail_step

NO_SIGMA = (
    "The variance of a factor cannot be estimated, because neither it nor the one before has two "
    "link ratios. Mack's method needs a larger triangle."
)


@dataclass(frozen=True, eq=False, repr=False)
class Mack:
    """The chain ladder with its standard errors. Arrays by step end with the tail."""

    triangle: Triangle
    links: ladder.Links
    factor: Array
    sigma2: Array
    factor_variance: Array
    latest: Array
    square: Array
    """Expected values from each origin's latest age on, then at ultimate; zero before."""
    process_variance: Array
    parameter_variance: Array
    total_parameter_variance: float
    sigma_rule: str
    tail: TailStep
    factor_notes: tuple[str, ...]

    @property
    def development(self) -> float:
        """Total ultimate less latest: the unpaid of a paid triangle, the IBNR of a reported one."""
        return float((self.square[:, -1] - self.latest).sum())

    @property
    def standard_error(self) -> float:
        """The standard error of the total."""
        return float(np.sqrt(self.process_variance.sum() + self.total_parameter_variance))

    @property
    def distribution(self) -> Distribution:
        """A lognormal with the total development's mean and error; a normal unless positive."""
        return from_moments(self.development, self.standard_error)

    @cached_property
    def by_origin(self) -> pd.DataFrame:
        """Columns: latest, ultimate, development, process_error, parameter_error and the total of
        the two, standard_error, with its ratio to development, cv."""
        development = self.square[:, -1] - self.latest
        error = np.sqrt(self.process_variance + self.parameter_variance)
        columns = {
            "latest": self.latest,
            "ultimate": self.square[:, -1],
            "development": development,
            "process_error": np.sqrt(self.process_variance),
            "parameter_error": np.sqrt(self.parameter_variance),
            "standard_error": error,
            "cv": divide(error, np.abs(development)),
        }
        return pd.DataFrame(columns, self.triangle.origins)

    @property
    def by_age(self) -> pd.DataFrame:
        """By starting age, the last being the tail. Columns: factor, sigma, standard_error."""
        columns = {
            "factor": self.factor,
            "sigma": np.sqrt(self.sigma2),
            "standard_error": np.sqrt(self.factor_variance),
        }
        return pd.DataFrame(columns, pd.Index(self.triangle.ages, name="age"))

    @property
    def residuals(self) -> Triangle:
        """Each step's surprise in standard deviations, at the age where the step ends."""
        values = self.triangle.values
        surprise = values[:, 1:] - self.links.factor * values[:, :-1]
        scaled = divide(surprise, np.sqrt(self.links.sigma2 * np.abs(values[:, :-1])))
        return self.triangle.with_values(np.insert(scaled, 0, np.nan, axis=1))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was filled in, and where the data strain the model."""
        return (*self.factor_notes, *self._data_notes(), *self.tail.notes)

    def _data_notes(self) -> Iterator[str]:
        ages, values = np.array(self.triangle.ages[:-1]), self.triangle.values
        if (filled := np.isnan(self.links.sigma2) & ~np.isnan(self.sigma2[:-1])).any():
            rule = self.sigma_rule if (self.links.sigma2 > 0).sum() > 1 else "mack"
            yield (
                f"The sigma from age {listed(ages[filled])} has under two link ratios, and comes "
                f"from {ladder.SIGMA_RULES[rule]}."
            )
        if (jumps := ((values[:, :-1] == 0) & (np.abs(values[:, 1:]) > 0)).any(axis=0)).any():
            yield (
                f"Growth from zero at age {listed(ages[jumps])} counts in the factor but not in "
                "its sigma, so the error is understated."
            )
        if (values < 0).any():
            yield "Some values are negative. The variance is taken as proportional to their size."
        yield from ladder.stuck_note(self.triangle, self.latest)

    def __repr__(self) -> str:
        total = f"Total: {self.development:,.2f}, standard error {self.standard_error:,.2f}"
        return "\n".join([self.by_origin.to_string(na_rep=""), total, *self.notes])


def mack(
    triangle: Triangle,
    *,
    sigma_rule: str = "mack",
    tail: float | TailCurve = 1.0,
    tail_sigma: float | None = None,
    tail_standard_error: float | None = None,
    fallback: Pattern | None = None,
) -> Mack:
    """The volume-weighted chain ladder and the standard error of its ultimates.

    `sigma_rule`, "mack" or "log-linear", supplies the sigma of a step with one link ratio. The
    tail is one more step, whose sigma and standard error are read off the other steps unless
    given. A factor that the data do not define comes from `fallback`, or the triangle is refused.
    """
    values = ladder.cumulative_values(triangle)
    steps = ladder.links(values)
    latest, columns = ladder.latest_cells(values)
    needed = np.arange(values.shape[1]) >= columns.min()
    factor, notes = ladder.complete_factors(triangle, steps.factor, needed[:-1], fallback)
    sigma2 = ladder.complete_sigmas(steps.sigma2, sigma_rule)
    if np.isnan(sigma2[needed[:-1]]).any() or not sigma2.size:
        raise NotEstimable(NO_SIGMA)
    variance = steps.factor_variance(sigma2)
    last = tail_step(tail, tail_sigma, tail_standard_error, factor, sigma2, variance)
    ends = [[last.factor], [last.sigma**2], [last.standard_error**2]]
    by_step = np.concatenate([[factor, sigma2, variance], ends], axis=1)
    used = np.where(needed, by_step, 0.0)
    square = ladder.project(latest, columns, used[0])
    process, parameter, total = ladder.mack_variances(square, *used)
    return Mack(
        triangle.to_cumulative(),
        steps,
        factor=by_step[0],
        sigma2=by_step[1],
        factor_variance=by_step[2],
        latest=latest,
        square=square,
        process_variance=process,
        parameter_variance=parameter,
        total_parameter_variance=float(total),
        sigma_rule=sigma_rule,
        tail=last,
        factor_notes=notes,
    )
