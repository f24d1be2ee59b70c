"""Runners for the reinsurance cases."""

from reservekit.methods import reinsurance
from tests.case_runners import runner


@runner("catastrophe-market-share")
def catastrophe_share(inputs):
    past = inputs["company_ultimate"], inputs["industry_first_estimate"]
    return vars(reinsurance.catastrophe_share(*past))


@runner("commutation-accounting")
def commutation_accounting(inputs):
    amounts = (inputs[key] for key in ("ceded_reserve", "present_value", "settlement"))
    return reinsurance.commutation_accounting(*amounts).to_dict()


@runner("indexed-retention")
def indexed_retention(inputs):
    terms = (inputs[key] for key in ("base", "step", "full_years_open"))
    return {"retention": reinsurance.indexed_retention(*terms)}
