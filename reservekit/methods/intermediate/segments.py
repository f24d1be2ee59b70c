"""Books that are not of one kind: mixed lines, aggregate layers, large losses (Asch, CLRS 1986)."""

import math

import pandas as pd

from reservekit.core import Estimate, NotEstimable, divide
from reservekit.methods.basic.origins import ByOrigin, for_origins, missing_note
from reservekit.methods.layers import layer


def segment_mix(
    reported: pd.Series,
    shares: pd.DataFrame,
    cdf: pd.DataFrame,
    historical_shares: pd.DataFrame | pd.Series,
) -> pd.DataFrame:
    """IBNR = reported x (the parts' cdfs, weighted by shares of reported at that age, less 1).

    `shares` and `cdf` have origins down and parts across. Columns: reported, cdf, ibnr, and on the
    historical shares, which a combined triangle reflects, historical_cdf and historical_ibnr.
    """
    own = (cdf * shares).sum(axis=1, skipna=False)
    past = (cdf * historical_shares).sum(axis=1, skipna=False)
    return reported.to_frame("reported").assign(
        cdf=own,
        ibnr=reported * (own - 1),
        historical_cdf=past,
        historical_ibnr=reported * (past - 1),
    )


def aggregate_layer(
    reported: pd.Series, ultimate: pd.Series, attachment: ByOrigin, limit: ByOrigin = math.inf
) -> pd.DataFrame:
    """Apply aggregate terms to developed ground-up losses. The layer itself is never developed.

    Columns: reported, ultimate, attachment, limit, layer_reported, layer_ultimate, ibnr.
    """
    table = pd.DataFrame({"reported": reported, "ultimate": ultimate})
    table["attachment"] = for_origins(attachment, table.index, "attachment")
    table["limit"] = limit
    known, final = (layer(table[c], table["attachment"], table["limit"]) for c in list(table)[:2])
    return table.assign(layer_reported=known, layer_ultimate=final, ibnr=final - known)


def large_loss_load(
    capped: pd.Series, excess: ByOrigin, base: ByOrigin, cdf: ByOrigin, level: ByOrigin = 1.0
) -> Estimate:
    """Ultimate = capped ultimate + known excess + load x base x the share not yet reported.

    The load is all origins' excess, developed by `cdf` and brought by `level` to today's cost
    against the base, over all origins' base. Columns: capped, latest (the known excess), base, cdf,
    developed, load (at the origin's own level), provision, ultimate.
    """
    inputs = {"latest": excess, "base": base, "cdf": cdf, "level": level}
    table = capped.to_frame("capped")
    for name, values in inputs.items():
        table[name] = for_origins(values, capped.index, name)
    table["developed"] = table["latest"] * table["cdf"] * table["level"]
    usable = table.dropna(subset=["developed", "base"])
    if not usable["base"].sum() > 0:
        raise NotEstimable("A large-loss load needs premium or exposure.")
    table["load"] = usable["developed"].sum() / usable["base"].sum() / table["level"]
    table["provision"] = table["load"] * table["base"] * (1 - divide(1.0, table["cdf"]))
    table["ultimate"] = capped + table["latest"] + table["provision"]
    return Estimate(table, missing_note(table["ultimate"], "losses, a base or a cdf"))
