"""People's files to triangles and tables. `docs/data.md` is the manual."""

from reservekit.intake.claim_files import ClaimFile
from reservekit.intake.exchange import from_chainladder, to_chainladder, to_long
from reservekit.intake.lists import ByOrigin, Listing, read_by_origin, read_table
from reservekit.intake.loss_runs import LossRun, read_loss_run
from reservekit.intake.options import LIMITS, Options
from reservekit.intake.regrouping import regroup
from reservekit.intake.schedule_p import ScheduleP, read_schedule_p
from reservekit.intake.transactions import read_transactions
from reservekit.intake.triangles import read_triangle

__all__ = [
    "LIMITS",
    "ByOrigin",
    "ClaimFile",
    "Listing",
    "LossRun",
    "Options",
    "ScheduleP",
    "from_chainladder",
    "read_by_origin",
    "read_loss_run",
    "read_schedule_p",
    "read_table",
    "read_transactions",
    "read_triangle",
    "regroup",
    "to_chainladder",
    "to_long",
]
