"""The cost of treating an injury by protocol, and a capitated rate (Brown & Saunders, 1996)."""

import pandas as pd

from reservekit.core import InputError


def protocol_cost(procedures: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The expected cost of each branch of treatment, which the columns `by` identify.

    A row is a procedure, with branch_probability, probability (within the branch), services and
    price. The probabilities of branches need not add to 1: a phase for all patients has 100%.
    Columns: probability, subtotal, cost.
    """
    costs = procedures["probability"] * procedures["services"] * procedures["price"]
    branches = procedures.assign(subtotal=costs).groupby(by, sort=False)
    table = pd.DataFrame(
        {
            "probability": one_probability(procedures, by, "branch_probability"),
            "subtotal": branches["subtotal"].sum(),
        }
    )
    return table.assign(cost=table["probability"] * table["subtotal"])


def one_probability(procedures: pd.DataFrame, by: list[str], column: str) -> pd.Series:
    """The probability that all the rows of each branch or course repeat."""
    groups = procedures.groupby(by, sort=False)[column]
    if (differing := groups.transform("nunique") > 1).any():
        name = ", ".join(map(str, procedures.loc[differing, by].iloc[0]))
        raise InputError(f'"{name}" has more than one {column}. Give all its rows the same.')
    return groups.first()


def capitated_rate(courses: pd.DataFrame, frequency: pd.Series, load: float = 0.0) -> pd.DataFrame:
    """Rate = frequency x cost per injury x (1 + load), for each type of injury.

    `courses` has injury, probability and cost; care that every patient gets has probability 1.
    `frequency` is by injury, for a unit of exposure. Columns: cost, frequency, rate.
    """
    expected = courses["probability"] * courses["cost"]
    cost = expected.groupby(courses["injury"], sort=False).sum()
    return cost.to_frame("cost").assign(frequency=frequency, rate=cost * frequency * (1 + load))
