"""The list of lifetime claims, read and checked. Amounts are in the client's units."""

import numpy as np
import pandas as pd

from reservekit.client.life_tables import read_life_table
from reservekit.client.lists import refuse_rows
from reservekit.client.schema.lifetime_claims import LifetimeSettings
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible.inputs import (
    needed,
    read_money,
    refuse_outside,
)
from reservekit.core.errors import listed
from reservekit.methods.lifetime import LifeTable

MEDICAL = ["medical_first", "medical_second", "medical"]
_MONEY = ("paid", "case", "deductible", "indemnity", "max_indemnity", "offset", "indemnity_left")
_RANGES = {
    **dict.fromkeys(("escalation", "escalation_cap", "medical_inflation"), (-0.5, 0.5)),
    **dict.fromkeys(("multiple", "early_multiple"), (0.01, 50)),
    **dict.fromkeys(("end_age", "escalation_end_age", "offset_end_age"), (0, 130)),
    **dict.fromkeys(("early_years", "waiting_years", "escalation_years"), (0, 130)),
    "max_multiple": (1, 100),
    "weeks_left": (0, 7000),
    "remarriage": (0, 0.5),
}
_YES_OR_NO = ("simple", "fund_pays")
_ANSWERS = {"yes": 1.0, "y": 1.0, "true": 1.0, "no": 0.0, "n": 0.0, "false": 0.0}
_COLUMNS = {
    **dict.fromkeys(("claim", "sex", "injury", *_YES_OR_NO), "text"),
    **dict.fromkeys(("birth_date", "injury_date"), "date"),
    "origin": "origin",
    **dict.fromkeys((*_MONEY, *MEDICAL), "money"),
    **dict.fromkeys(_RANGES, "number"),
}
_REQUIRED = ("claim", "birth_date", "paid", "indemnity")


@once
def life_tables(segment: Segment) -> dict[str, LifeTable]:
    """The life tables, under the client file's keys."""
    tables = {}
    for sex, choice in needed(segment, "lifetime").life_tables.items():
        with segment.at(f"high_deductible.lifetime.life_tables.{sex}"):
            tables[sex] = read_life_table(segment.files, choice)
    return tables


@once
def claims(segment: Segment) -> pd.DataFrame:
    """By claim: the file's columns, age at the nearest birthday, and its `table` and `plan`."""
    choice: LifetimeSettings = needed(segment, "lifetime")
    source, tables = choice.claims, life_tables(segment)
    with segment.at("high_deductible.lifetime.claims"):
        rows = read_money(segment, source, _COLUMNS, _REQUIRED)
        refuse_outside(source, rows, _RANGES)
        refuse_rows(source, rows["claim"].duplicated(), "this claim is already listed. Remove it.")
        for name in _YES_OR_NO:
            answers = _folded(rows[name]).map(_ANSWERS)
            unknown = rows[name].notna() & answers.isna()
            refuse_rows(source, unknown, f"{name} takes yes or no. Correct it.")
            rows[name] = answers

        today = pd.Timestamp(segment.client.valuation_date)
        injured = pd.to_datetime(rows["injury_date"])
        rows = rows.assign(
            age=np.floor((today - rows["birth_date"]).dt.days / 365.25 + 0.5),
            elapsed=np.floor((today - injured).dt.days / 365.25 + 0.5),
            table=_table_keys(rows["sex"], list(tables)),
            plan=_folded(rows["injury"]).map({key.casefold(): key for key in choice.care_plans}),
            escalation=rows["escalation"].fillna(choice.escalation),
            medical_inflation=rows["medical_inflation"].fillna(choice.medical_inflation),
            deductible=rows["deductible"].fillna(0.0),
        )
        rows["plan"] = rows["plan"].where(rows["medical"].isna())
        planned = rows["plan"].notna()
        first, last = (
            rows["table"].map({key: getattr(table, end) for key, table in tables.items()})
            for end in ("first_age", "last_age")
        )
        for wrong, problem in (
            (rows["table"].isna(), f"there is no life table for this sex. Use {listed(tables)}."),
            (
                (rows["birth_date"] > today) | (injured > today),
                "a date is after the valuation date. Correct it.",
            ),
            (
                ~rows["age"].between(first, last),
                "the age is outside the life table. Correct birth_date, or use another table.",
            ),
            (
                rows["medical"].isna() & ~planned,
                "there is no yearly medical cost. Give it, 0 if none, or an injury that has a "
                "care plan.",
            ),
            (planned & injured.isna(), "a care plan needs the injury_date. Give it."),
            (
                planned & rows[MEDICAL].notna().any(axis=1),
                "medical_first and medical_second need medical too. Give it, or leave all empty.",
            ),
            (
                rows["early_multiple"].isna() != rows["early_years"].isna(),
                "early_multiple and early_years go together. Give both or neither.",
            ),
            (
                rows["max_indemnity"] < rows["indemnity"],
                "max_indemnity is below indemnity. Give both as yearly amounts.",
            ),
        ):
            refuse_rows(source, wrong, problem)
    return rows.set_index("claim")


def _folded(words: pd.Series) -> pd.Series:
    return words.astype(object).map(str.casefold, na_action="ignore")


def _table_keys(sexes: pd.Series, keys: list[str]) -> pd.Series:
    """Each claim's table: the one of that name or initial, or `all` if that is the only one."""
    if keys == ["all"]:
        return pd.Series("all", sexes.index)
    initials = [key[0].casefold() for key in keys]
    names = {i: key for i, key in zip(initials, keys, strict=True) if initials.count(i) == 1}
    return _folded(sexes).map(names | {key.casefold(): key for key in keys})
