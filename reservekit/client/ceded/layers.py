"""The ultimate of a layer, projected from its own history with all origins on its terms."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.client.ceded.cells import latest_cells
from reservekit.client.ceded.contracts import Contract, programme
from reservekit.client.ceded.restating import Restated, inuring
from reservekit.client.interim import at_valuation
from reservekit.client.patterns import Development, develop_as_chosen, development
from reservekit.client.schema.data import Measure
from reservekit.client.schema.fields import Judgment
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.core import NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods import basic
from reservekit.methods.reinsurance import Treaty


@dataclass(frozen=True, eq=False)
class LayerProjection:
    """A layer at 100% and before aggregate terms."""

    contracts: list[Contract]
    """The years that have these terms and the same treaties below them."""
    reported: Development
    paid_pattern: Pattern
    by_origin: pd.DataFrame
    """Every origin of the history: age, latest, cdf, gross, expected, development, at_base,
    indexing, typed, loss (the ultimate), alae_ratio and in_force."""
    warnings: tuple[str, ...]

    def judgments(self, name: str) -> Iterator[tuple[str, str, Judgment | str | None]]:
        """Each choice as its subject, the choice in words, and what gives its reason."""
        yield from replace(self.reported, name=name).judgments()
        choice = self.contracts[0].settings.projection
        expected = f"Cape Cod, with a trend of {choice.trend:.1%}"
        if choice.loss_cost:
            costs = (f"{cost:.2%} ({key})" for key, cost in choice.loss_cost.root.items())
            expected = f"Share of subject premium: {'; '.join(costs)}"
        stated = choice.model_fields_set & {"loss_cost", "trend", "ultimate"}
        expected += "; some ultimates typed" * bool(choice.ultimate)
        yield f"{name}: expected losses", expected, choice if stated else None


@once
def layer_projections(segment: Segment) -> list[LayerProjection]:
    """Of each excess treaty, and of the losses above each quota share's cap."""
    groups: dict[tuple[int, ...], list[Contract]] = {}
    for year in programme(segment).values():
        for own in year:
            if own.settings.needs_claims and own.settings.type != "surplus":
                key = (own.position, *(lower.position for lower in inuring(own)))
                groups.setdefault(key, []).append(own)
    return [_project(segment, groups[key]) for key in sorted(groups)]


def thin_development(
    segment: Segment, measure: Measure, triangle: Triangle, choice: PatternChoice, key: str
) -> Development:
    """Development of ceded losses. The segment's own pattern fills what they do not define."""
    own = develop_as_chosen(segment, measure, triangle, choice, key)
    if choice.benchmark:
        return own
    whole, pattern = development(segment, measure).selected, own.selected
    cdf = whole.cdf_at(pd.Series(pattern.ages)).to_numpy()
    lacking = ~(pattern.steps > 0)
    steps = np.where(lacking, divide(cdf[:-1], cdf[1:]), pattern.steps)
    tail = pattern.tail if choice.tail or not cdf[-1] > 0 else float(cdf[-1])
    ages = listed(np.array(pattern.ages[:-1])[lacking])
    notes = (f"From age {ages} the layer has no factor, so the gross one is used.",) if ages else ()
    selected = Pattern(pattern.ages, steps, tail, notes=notes)
    applied = at_valuation(segment, triangle, own.history, selected, amounts=True)
    return replace(own, selected=selected, pattern=applied)


def _project(segment: Segment, contracts: list[Contract]) -> LayerProjection:
    newest = contracts[-1]
    restated, choice = Restated(segment, newest), newest.settings.projection
    key = f"reinsurance.treaties[{newest.position}].projection"
    triangles = {measure: restated.triangles(measure) for measure in segment.losses}
    reported = thin_development(segment, "reported", triangles["reported"][0], choice, key)
    paid = thin_development(segment, "paid", triangles["paid"][0], PatternChoice(), key).pattern
    gross, origins = reserves(segment)["ultimate"], segment.origins
    in_force = pd.Series(origins.isin([own.origin for own in contracts]), origins)
    premium = pd.Series({own.origin: own.subject_premium for own in contracts}).reindex(origins)
    with segment.at(key):
        fitted = basic.cape_cod(reported.triangle, gross, reported.pattern, trend=choice.trend)
        expected = fitted.by_origin["expected"]
        if choice.loss_cost:
            cost = choice.loss_cost.on(origins)
            for own in (own for own in contracts if pd.notna(cost[own.origin])):
                own.known(own.subject_premium, "data.premium, and the premium of lower tiers,")
            expected = (cost * premium).fillna(expected)
        table = basic.bornhuetter_ferguson(reported.triangle, expected, reported.pattern).by_origin
        typed = choice.ultimate.on(origins).where(in_force) if choice.ultimate else np.nan * gross
    table = table.assign(gross=gross, at_base=table["ultimate"], indexing=1.0, typed=typed)
    if restated.layer.step:
        table["indexing"], table["ultimate"] = restated.indexed(table["at_base"], paid)
    table["loss"] = typed.fillna(table["ultimate"])
    table["alae_ratio"] = _alae_ratio(segment, triangles, restated.treaty)
    table = table.assign(in_force=in_force).loc[list(restated.below)]
    if table["loss"][in_force].hasnans and not gross.hasnans:
        raise NotEstimable(f"The layer of {newest.settings.name} has no factor to ultimate.")
    warnings = _warnings(reported, table, newest)
    return LayerProjection(contracts, reported, paid, table, warnings)


def alae_measure(segment: Segment) -> Measure:
    """The most developed measure for which ALAE is known."""
    return "reported" if segment.data.has("reported_alae") else "paid"


def _alae_ratio(segment: Segment, triangles: dict, treaty: Treaty) -> float:
    """ALAE to loss in the layer, for all origins; that of the gross if the layer is empty."""
    loss, alae = (each.latest.sum() for each in triangles[alae_measure(segment)])
    if not loss > 0 and treaty.alae != "excluded":
        latest = latest_cells(segment, alae_measure(segment)).values()
        loss, alae = np.sum([cell.amounts.sum(axis=1) for cell in latest], axis=0)
    return alae / loss if loss > 0 else 0.0


def _warnings(reported: Development, table: pd.DataFrame, contract: Contract) -> tuple[str, ...]:
    choice, name = contract.settings.projection, contract.settings.name
    if table["typed"][table["in_force"]].notna().all():
        return ()
    if not table["latest"].sum() > 0 and not choice.loss_cost:
        return (f"No claim has reached {name}, so it has no IBNR. Give projection.loss_cost.",)
    own = (reported.untailed.steps > 0).sum()
    if not choice.benchmark and 2 * own < len(reported.untailed.steps):
        return (
            f"{name} has few factors of its own and takes the gross ones, which understate a "
            "layer's development. Give projection.benchmark.",
        )
    return ()
