"""The uncertainty study."""

from reservekit.client.segment import Segment
from reservekit.client.studies.uncertainty.models import calibrated_estimate, has_history
from reservekit.client.studies.uncertainty.ranges import UnpaidRange, company_range, segment_range
from reservekit.client.study import Indication, Study
from reservekit.core import InputError

__all__ = ["STUDIES", "UnpaidRange", "company_range", "segment_range"]

STUDIES: tuple[Study, ...] = ()
