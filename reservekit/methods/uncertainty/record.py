"""How each model fared on real outcomes. `python benchmarks/calibration.py` prints these."""

from typing import NamedTuple

SOURCE = (
    "343 all-positive Schedule P triangles of accident years 1988-1997 (Casualty Actuarial "
    "Society; Meyers and Shi), valued at 1997 and followed to age 120"
)


class Record(NamedTuple):
    """The share of outcomes inside the 90% interval, and the median error of total unpaid."""

    cover: float
    median_error: float


RECORDS = {
    "mack": Record(0.679, 0.255),
    "glm": Record(0.638, 0.249),
    "bootstrap": Record(0.716, 0.263),
    "varying-level": Record(0.806, 0.286),
    "smooth-chain-ladder": Record(0.878, 0.459),
    "two-way": Record(0.813, 0.459),
    "panning": Record(0.658, 0.341),
    "simulation": Record(0.635, 0.250),
}
ANSWERED = {
    "varying-level": 278,
    "smooth-chain-ladder": 278,
    "two-way": 278,
    "panning": 193,
    "simulation": 104,
}
"""How many of those triangles the models on logarithms accept; see `reservekit backtest`."""
CALIBRATED_RECORDS = {
    (True, True): Record(0.898, 0.155),
    (True, False): Record(0.895, 0.164),
    (False, True): Record(0.892, 0.218),
    (False, False): Record(0.878, 0.234),
}
"""Cross-validated by company, by whether reported losses and premium were given."""
