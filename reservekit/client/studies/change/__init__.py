"""The analysis of change since the prior run."""

from functools import lru_cache

from reservekit.client.client import Client
from reservekit.client.studies.change.comparison import Comparison
from reservekit.client.studies.change.estimates import Estimates, read_estimates
from reservekit.client.studies.change.recording import estimates_of
from reservekit.client.study import Study
from reservekit.core import InputError, MissingData
from reservekit.core.errors import located

_NEEDS = "the folder of an earlier run (prior)"


def prior_estimates(client: Client) -> Estimates:
    """The estimates of the run that `prior` names, as they were reported."""
    if client.settings.prior is None:
        raise MissingData(_NEEDS)
    with located(f"{client.file_name}, prior"):
        prior = read_estimates(client.files.path(client.settings.prior))
        if prior.valuation_date > client.valuation_date:
            raise InputError(
                f"that run is valued {prior.valuation_date}, after this one. Name an earlier run."
            )
        if prior.units != client.settings.unit_name:
            raise InputError(
                f"that run is in {prior.units}, and this one in {client.settings.unit_name}. "
                "State the same units and currency in both client files."
            )
    return prior


@lru_cache(maxsize=1)
def since_prior(client: Client) -> Comparison:
    """The prior run beside the client's estimates as they stand."""
    return Comparison(prior_estimates(client), estimates_of(client))


STUDIES = (
    Study(
        name="change",
        title="Change since the prior review",
        needs=_NEEDS,
        applies=lambda client: client.settings.prior is not None,
        company=True,
        check=prior_estimates,
    ),
)
