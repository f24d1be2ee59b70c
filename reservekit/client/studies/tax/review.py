"""What a reader of the tax exhibits must be told: their basis, and any doubt about them."""

from collections.abc import Iterator

import pandas as pd

from reservekit.client.schema.tax import TaxPattern
from reservekit.client.studies.tax.line import ESTIMATE
from reservekit.client.studies.tax.tax_return import TaxReturn
from reservekit.core.errors import listed
from reservekit.methods import tax

AGREES = 1e-5
"""Factors this close agree: a published pattern is itself rounded."""


def rates_table(filing: TaxReturn) -> pd.DataFrame:
    """The rate, its source and the pattern year of each accident year up to the tax year."""
    regime, rows = filing.regime, {}
    listed_years = {y for t in filing.closing.values() for y in t.index if not isinstance(y, str)}
    for year in sorted({max(year, regime.first_year) for year in listed_years}):
        label = f"{year} and earlier" if year == regime.first_year else str(year)
        rows[label] = (*regime.rate(year, filing.settings.rates), regime.pattern_year(year))
    table = pd.DataFrame.from_dict(rows, "index", columns=["rate", "source", "pattern_year"])
    return table.rename_axis("accident_year")


def basis(filing: TaxReturn, *tables: pd.DataFrame) -> str:
    """The basis, law, year, rates, compounding and source of the factors behind some tables."""
    rows = pd.concat(tables or filing.closing.values())
    rates = dict.fromkeys(f"{rate:.2%}" for rate in (rows["rate"].min(), rows["rate"].max()))
    on_file = list(rows["source"][rows["source"] != ESTIMATE].unique())
    sources = [f"from the client's file ({listed(on_file, 10)})"] * bool(on_file)
    sources += ["estimated, not for filing"] * bool((rows["source"] == ESTIMATE).any())
    return f"{law(filing, ' to '.join(rates))} Factors {', or '.join(sources)}."


def law(filing: TaxReturn, rate: str) -> str:
    """The opening of every tax exhibit."""
    regime = filing.regime
    old = " (repealed from 2018)" if regime is tax.LAW_1986 else ""
    return (
        f"Tax basis under {regime.name}{old}, tax year {filing.year}, at {rate} compounded "
        f"{regime.compounding}ly."
    )


def by_line(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Each line's total amounts."""
    totals = {name: table.select_dtypes(float).sum() for name, table in tables.items()}
    return pd.DataFrame(totals).T.drop(columns=["factor", "rate"]).rename_axis("tax_line")


def pattern_judgments(filing: TaxReturn) -> Iterator[tuple[str, str, TaxPattern]]:
    """Each pattern in the client file, how it is given, and what gives its reason."""
    for line, by_year in filing.settings.patterns.items():
        for year, choice in by_year.items():
            form = "Typed in full" if choice.complete else "Typed, and completed as the law says"
            if choice.statement:
                form = f"Paid over incurred in {choice.statement.path}"
            when = "every year" if year == "all" else year
            yield f"Tax pattern of {when}, {tax.tax_line(line)}", form, choice


def warnings(filing: TaxReturn) -> Iterator[str]:
    """Factors that are estimated or that disagree, odd cells, and totals that do not tie."""
    if filing.regime is tax.LAW_1986 and filing.year >= tax.PRESENT_LAW.first_year:
        yield f"The 1986 law does not govern tax year {filing.year}. The tax basis is for study."
    if estimated := [name for name in filing.closing if not filing.lines[name].on_file]:
        yield (
            f"The tax factors for {'; '.join(estimated)} are estimates, not for filing. A return "
            "must use those that the IRS publishes (tax.factors)."
        )
    for name, table in filing.closing.items():
        for rows, words in (
            (table["gap"].abs() > AGREES, "the factor on file differs from the recomputed one"),
            (~table["factor"].between(0, 1, "right"), "the factor is not between 0 and 1"),
            (table["negative"], "the reserve is negative; it is discounted and not capped"),
        ):
            if rows.any():
                yield f"Tax basis, {name}, {listed(table.index[rows])}: {words}."
    for segment in filing.client.segments:
        carried = segment.settings.carried
        if not segment.settings.tax:
            yield f"{segment.name} has no tax block, so the tax basis leaves it out."
        elif carried is not None:
            total = filing.statement(segment)["unpaid"].sum()
            if abs(total - carried) > 0.001 * abs(carried):
                yield (
                    f"{segment.name} carries {carried:,.0f}, but its reserves for tax total "
                    f"{total:,.0f}. Reconcile them; those for tax hold all adjustment expense."
                )
