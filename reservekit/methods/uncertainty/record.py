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
}
CALIBRATED_RECORDS = {
    (True, True): Record(0.904, 0.153),
    (True, False): Record(0.895, 0.163),
    (False, True): Record(0.895, 0.221),
    (False, False): Record(0.875, 0.235),
}
"""Cross-validated by company, by whether reported losses and premium were given."""
