"""Regression and state-space models of payments."""

from reservekit.methods.regression.calendar_separation import Separation, separation
from reservekit.methods.regression.diagnostics import (
    durbin_watson,
    holdout,
    observed_and_expected,
    residuals,
    subset_selection,
    variance_inflation,
)
from reservekit.methods.regression.forecast import Forecast
from reservekit.methods.regression.growth_fit import GrowthFit, fit_growth
from reservekit.methods.regression.log_models import DESIGNS, LogLinear, loglinear
from reservekit.methods.regression.power import power_profile, power_unpaid
from reservekit.methods.regression.resampling import (
    influence,
    jackknife,
    jackknife_unpaid,
    residual_bootstrap,
    robust,
    unpaid_if,
)
from reservekit.methods.regression.state_space import VaryingLevel, varying_level
from reservekit.methods.regression.terms import Intervention, OutsideIndex, SteadyTrend, Term
from reservekit.methods.regression.two_way_tail import Panning, panning

__all__ = [
    "DESIGNS",
    "Forecast",
    "GrowthFit",
    "Intervention",
    "LogLinear",
    "OutsideIndex",
    "Panning",
    "Separation",
    "SteadyTrend",
    "Term",
    "VaryingLevel",
    "durbin_watson",
    "fit_growth",
    "holdout",
    "influence",
    "jackknife",
    "jackknife_unpaid",
    "loglinear",
    "observed_and_expected",
    "panning",
    "power_profile",
    "power_unpaid",
    "residual_bootstrap",
    "residuals",
    "robust",
    "separation",
    "subset_selection",
    "unpaid_if",
    "variance_inflation",
    "varying_level",
]
