"""A segment's regression against the other models, and against other ways to its error."""

from functools import partial

import numpy as np
import pandas as pd

from reservekit.client.segment import Segment
from reservekit.client.studies.uncertainty import models, regressions
from reservekit.core import NotEstimable
from reservekit.methods import regression
from reservekit.methods.uncertainty import Distribution, Normal


def compared(segment: Segment) -> tuple[pd.DataFrame, list[str]]:
    """Every model's fit, forecast and error on the last diagonal held out; why any is absent."""
    paid, fits, rows, reasons = models.losses(segment, "paid"), {}, [], []
    for name, label in regressions.LABELS.items():
        try:
            model = regressions.fit(segment, name, paid)
        except NotEstimable as refusal:
            reasons.append(f"{label}: {refusal}")
            continue
        try:
            test = regression.holdout(paid, partial(regressions.fit, segment, name), 1)
        except NotEstimable as refusal:
            test = pd.Series({"error": np.nan})
            reasons.append(f"{label}, without the last diagonal: {refusal}")
        fits[label] = model.fit
        rows.append((model.unpaid, model.standard_error, test["error"]))
    table = regression.subset_selection(fits)
    table[["unpaid", "standard_error", "holdout"]] = np.array(rows)
    return table, reasons


def other_errors(segment: Segment) -> tuple[pd.DataFrame, list[str]]:
    """The chosen model's total unpaid and its error, found in other ways; and notes on them."""
    model, shared = regressions.chosen(segment), segment.client.uncertainty
    draws = shared.simulations, shared.seed
    notes: list[str] = []
    knife = regression.jackknife_unpaid(model)
    ways: dict[str, Distribution] = {
        "Formula": model.distribution,
        "Bootstrap": regression.residual_bootstrap(model, *draws),
        "Bootstrap, estimation only": regression.residual_bootstrap(model, *draws, process=False),
        "Jackknife, estimation only": Normal(knife.estimate, knife.standard_error),
    }
    try:
        resistant = regression.robust(model)
        ways["Resistant fit"] = resistant.distribution
        notes += resistant.notes[len(model.notes) :]
        notes.append("Its forecast and error suppose that such outliers do not come again.")
    except NotEstimable as refusal:
        notes.append(str(refusal))
    power = float(regression.power_profile(model).idxmin())
    notes.append(f"Of powers from −0.5 to 1, {power:g} fits best; 0 is the logarithm.")
    if power > 0:
        ways[f"Power of {power:g}"] = regression.power_unpaid(model, power, *draws)
    rows = [(each.mean, each.standard_error) for each in ways.values()]
    return pd.DataFrame(rows, pd.Index(list(ways), name="way"), ["mean", "standard_error"]), notes
