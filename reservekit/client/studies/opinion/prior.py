"""The selected ultimates against the prior report's."""

import pandas as pd

from reservekit.client import reading, totals
from reservekit.client.lists import refuse_rows
from reservekit.client.net import gross_and_net
from reservekit.client.schema.opinion_figures import PriorUltimates
from reservekit.client.studies.change import prior_estimates
from reservekit.client.studies.opinion.filing import Filing
from reservekit.core import InputError, MissingData
from reservekit.methods.opinion import change_in_estimates


def change_from_prior(filing: Filing) -> dict[str, tuple[pd.DataFrame, list]]:
    """For each side of the prior report: the change in ultimates, and what only one report has."""
    source = filing.settings.prior_ultimates
    prior = _from_file(filing, source) if source else _from_run(filing)
    by_segment = {s.name: gross_and_net(s) for s in totals.estimated_segments(filing.client)}
    if not by_segment:
        raise MissingData("a segment with paid or reported losses (data.paid, data.reported)")
    current, surplus = pd.concat(by_segment, names=["segment"]), filing.amount("surplus")
    return {
        side: change_in_estimates(prior[side], current[f"{side}_ultimate"], surplus)
        for side in filing.sides
        if side in prior
    }


def _from_run(filing: Filing) -> pd.DataFrame:
    """The prior run's ultimates, each on the side that its segment stated."""
    run = prior_estimates(filing.client).segments if filing.client.settings.prior else {}
    tables = {
        name: own.reserves()["ultimate"].to_frame(own.reinsurance)
        for name, own in run.items()
        if own.reinsurance
    }
    if not tables:
        raise MissingData("a prior run that states its basis (prior), or opinion.prior_ultimates")
    return pd.concat(tables, names=["segment"])


def _from_file(filing: Filing, source: PriorUltimates) -> pd.DataFrame:
    kinds = {"segment": "text", "origin": "origin", "net": "number", "gross": "number"}
    with filing.at("prior_ultimates"):
        prior = reading.read_list(filing.client.files, source, kinds, ("net", "gross"))
        refuse_rows(
            source, prior.duplicated(["segment", "origin"]), "it repeats an origin. Keep one."
        )
        if not prior.columns.isin(filing.sides).any():
            sides = " or ".join(filing.sides)
            raise InputError(f"{source.path} has no ultimates. Head their column {sides}.")
        scale = reading.to_client_units(filing.client.settings, source.units)
    return prior.set_index(["segment", "origin"]) * scale
