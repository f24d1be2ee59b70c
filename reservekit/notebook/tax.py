"""The wider exhibits of the tax study. A column that would hold only zeros is left out."""

from collections.abc import Iterable

import pandas as pd

from reservekit.client.studies.tax.review import basis, law
from reservekit.client.studies.tax.tax_return import TaxReturn
from reservekit.exhibits import Column, Exhibit, amount, percent, text


def tax_factor(key: str, label: str, note: str = "") -> Column:
    """A factor as the IRS prints it: a percentage to four places."""
    return percent(key, label, note, decimals=4)


def factors_exhibit(filing: TaxReturn, line: str, table: pd.DataFrame) -> Exhibit:
    """A line's factors with their sources, beside those recomputed from pattern and rate."""
    prior = "The prior row blends its years, each at its own rate; the newest one's is shown."
    blended = "Prior" in table.index and filing.regime.observed_years(line) == 10
    columns = [
        text("age", "Age", "The tax year less {accident_year}."),
        percent("rate", "Rate", prior * blended, decimals=2),
        text("pattern_year", "Pattern of"),
        tax_factor("factor", "Factor used"),
    ]
    if filing.lines[line].on_file and table["recomputed"].notna().any():
        columns += [
            tax_factor(
                "recomputed", "Recomputed", "From pattern and rate: a check, not for filing."
            ),
            tax_factor("gap", "Difference", "= {factor} − {recomputed}"),
        ]
    columns.append(text("source", "Source of the factor used"))
    return Exhibit(f"{line}: tax factors", table, columns, lead=basis(filing, table))


def reserves_exhibit(title: str, lead: str, table: pd.DataFrame) -> Exhibit:
    """From carried reserves to the tax reserve, by accident year or, without factors, by line."""
    by_year = "factor" in table
    labels = {"discount": "Statement discount", "salvage_anticipated": "Anticipated salvage"}
    added = [key for key in labels if table[key].any()]
    columns = [amount("unpaid", "Carried", "Statement basis: net unpaid loss and expense.")]
    columns += [amount(key, labels[key]) for key in added]
    whole = "{undiscounted}" if added else "{unpaid}"
    if added:
        columns.append(amount("undiscounted", "With add-backs", f"= {_sum(['unpaid', *added])}"))
    limit = _sum(["unpaid", *(key for key in added if key != "discount")])
    if by_year:
        columns.append(tax_factor("factor", "Factor"))
    formula = f"= {whole} × {{factor}}, but no more than {limit}" if by_year else ""
    columns.append(amount("discounted", "Discounted unpaid", formula))
    if by_year and table["capped"].any():
        columns.append(text("capped", "Capped"))
    reserve = "{discounted}"
    if table["salvage"].any():
        reserve, parts = "{tax_reserve}", [key for key in added if key != "discount"]
        if table["salvage_other"].any():
            columns.append(amount("salvage_other", "Other salvage"))
            parts.append("salvage_other")
        salvage = f"[{_sum(parts)}]" if parts[1:] else _sum(parts)
        columns += [
            amount(
                "discounted_salvage", "Discounted salvage", f"= {salvage} × {{factor}}" * by_year
            ),
            amount("tax_reserve", "Tax reserve", "= {discounted} − {discounted_salvage}"),
        ]
    columns.append(amount("difference", "Not yet deducted", f"= {{unpaid}} − {reserve}"))
    return Exhibit(title, table, columns, lead=lead)


def pattern_exhibit(
    filing: TaxReturn, line: str, year: int, table: pd.DataFrame, given: Iterable[float]
) -> Exhibit:
    """The working of one accident year's factors, from its `factor_table`."""
    table = table.assign(given=pd.Series(given, dtype=float))
    rate, pattern_year = filing.lines[line].rate(year), filing.regime.pattern_year(year)
    changed = ((table["given"] - table["paid"]).abs() > 1e-12).any()
    smoothing = "= {given}, with negative payments averaged away. " * bool(changed)
    extension = (
        f"From age {table['given'].count()}, as the law prescribes." * table["given"].hasnans
    )
    columns = [tax_factor("given", "Paid, as observed")] * bool(changed) + [
        percent("paid", "Paid in year", (smoothing + extension).strip(), decimals=4, total=True),
        tax_factor("cumulative", "Cumulative paid"),
        tax_factor("unpaid", "Unpaid", "= 100% − {cumulative}"),
        tax_factor(
            "discounted", "Discounted unpaid", "Later entries of {paid}, each from mid-year."
        ),
        tax_factor(
            "factor", "Factor", "= {discounted} / {unpaid}; at the end, half a year's discount."
        ),
    ]
    lead = (
        f"{law(filing, f'{rate:.2%}')} Factors recomputed for accident year {year}, not for filing."
    )
    note = f"The other years on the pattern of {pattern_year} differ only in their rate."
    title = f"{line}: pattern and factors of {year}"
    return Exhibit(title, table, columns, lead=lead, notes=[note])


def _sum(keys: Iterable[str]) -> str:
    return " + ".join(f"{{{key}}}" for key in keys)
