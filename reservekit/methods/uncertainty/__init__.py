"""How far unpaid losses may fall from their estimate."""

from reservekit.methods.uncertainty.assumptions import calendar_effect, factor_correlation
from reservekit.methods.uncertainty.calibrated import Calibrated, calibrated_unpaid
from reservekit.methods.uncertainty.distributions import (
    CubeRoot,
    Distribution,
    Lognormal,
    Normal,
    Simulated,
    from_moments,
    random_generator,
)
from reservekit.methods.uncertainty.mack_many import mack_batch
from reservekit.methods.uncertainty.mack_model import Mack, mack
from reservekit.methods.uncertainty.odp import OdpGlm, odp_glm
from reservekit.methods.uncertainty.odp_simulation import OdpBootstrap, odp_bootstrap
from reservekit.methods.uncertainty.one_year import merz_wuthrich, past_forecasts

__all__ = [
    "Calibrated",
    "CubeRoot",
    "Distribution",
    "Lognormal",
    "Mack",
    "Normal",
    "OdpBootstrap",
    "OdpGlm",
    "Simulated",
    "calendar_effect",
    "calibrated_unpaid",
    "factor_correlation",
    "from_moments",
    "mack",
    "mack_batch",
    "merz_wuthrich",
    "odp_bootstrap",
    "odp_glm",
    "past_forecasts",
    "random_generator",
]
