"""Which part of the 1986 ISO claims-made form answers a claim (Zelenko, CLRS 1986, 3H/4D)."""

from dataclasses import dataclass
from datetime import date, timedelta

import pandas as pd

from reservekit.core import InputError

GRACE = timedelta(days=60)
MIDI_YEARS = 5


@dataclass(frozen=True)
class Policy:
    """A claims-made policy. `expiry` is its last day of cover."""

    inception: date
    expiry: date
    retroactive: date | None = None
    ended: bool = False
    """True if it was cancelled, not renewed, or renewed with a later retroactive date."""
    later_insurance: bool = False
    tail_bought: bool = False

    def __post_init__(self) -> None:
        if self.expiry < self.inception:
            raise InputError("The policy expires before it begins. Correct its dates.")
        if self.tail_bought and not self.ended:
            raise InputError("A tail can be bought only when cover has ended. Correct one of them.")


def responding_cover(
    policy: Policy, injury: date, claim: date, notice: date | None = None, *, excluded: bool = False
) -> str:
    """The cover that responds: "basic", "mini-tail", "midi-tail", "supplemental tail",
    "supplemental tail, reinstated aggregate" or "none".

    `notice` is when the insurer heard of the incident; `excluded` is a laser endorsement.
    """
    if claim < injury or (notice and notice < injury):
        raise InputError("A claim or a notice is dated before its injury. Correct the dates.")
    in_reach = (policy.retroactive or date.min) <= injury <= policy.expiry
    if excluded or not in_reach or claim < policy.inception:
        return "none"
    if claim <= policy.expiry:
        return "basic"
    notified = min(notice or claim, claim) <= policy.expiry + GRACE
    if policy.ended and not policy.later_insurance:
        if claim <= policy.expiry + GRACE:
            return "mini-tail"
        last_day = pd.Timestamp(policy.expiry) + pd.DateOffset(years=MIDI_YEARS)
        if notified and claim <= last_day.date():
            return "midi-tail"
    if policy.tail_bought:
        return "supplemental tail" if notified else "supplemental tail, reinstated aggregate"
    return "none"
