"""The regulators' tests and the tie-outs, on a client's statement."""

import pandas as pd

from reservekit.client.studies.opinion.estimates import position, selected_unpaid
from reservekit.client.studies.opinion.filing import Filing
from reservekit.core import MissingData
from reservekit.methods import opinion

IRIS_NAMES = {
    "one_year": "One-year reserve development to surplus",
    "two_year": "Two-year reserve development to surplus",
    "current": "Indicated less carried reserve to surplus",
}


def iris(filing: Filing) -> opinion.Iris:
    """The three IRIS reserve ratios, with each one's number and name."""
    ratios, ago = vars(filing.rules.iris), (2, 1, 0)
    result = opinion.iris_ratios(
        filing.yearly("one_year_development"),
        filing.yearly("two_year_development"),
        [filing.net_reserves(years) for years in ago],
        [filing.yearly("earned_premium", years) for years in ago],
        [filing.yearly("surplus", years) for years in ago],
        [ratio.limit for ratio in ratios.values()],
        filing.rules.small_premium,
    )
    result.table["name"] = [f"{r.number}. {IRIS_NAMES[key]}" for key, r in ratios.items()]
    return result


def adverse_development(filing: Filing) -> opinion.AdverseYears:
    """The summary's test, over the latest years in which the company had a prior statement."""
    test, first = filing.rules.adverse_development, filing.settings.statement.first_year or 0
    ago = {filing.year - n: n for n in reversed(range(test.of)) if filing.year - n > first}
    development = {year: filing.yearly("one_year_development", n) for year, n in ago.items()}
    surplus = {year: filing.yearly("surplus", n + 1) for year, n in ago.items()}
    return opinion.adverse_years(
        pd.Series(development, dtype=float), pd.Series(surplus, dtype=float), test.limit, test.years
    )


def deviation_screens(filing: Filing) -> dict[str, opinion.Screen]:
    """The signs of a risk of material adverse deviation, on net figures."""
    carried, high = filing.carried("net"), position(filing, "net").table.at["high", "estimate"]
    excepted = sum(item.carried for item in filing.settings.conclusions.net.excepted or ())
    screens = {
        "Range": opinion.range_screen(carried - excepted, filing.amount("materiality"), high)
    }
    if filing.is_insurer:
        screens["Bright line"] = opinion.bright_line(
            carried,
            filing.amount("total_adjusted_capital"),
            filing.amount("authorized_control_level"),
            filing.rules.bright_line.share,
            filing.rules.bright_line.multiple,
        )
    return screens


def candidates(filing: Filing) -> pd.Series:
    """Amounts that the actuary might weigh as the standard of materiality."""
    shares = filing.rules.materiality
    bases = {
        "net reserves": (filing.carried("net"), shares.reserves),
        "surplus": (filing.amount("surplus"), shares.surplus),
        "net income": (filing.amount("net_income"), shares.net_income),
    }
    margins = {}
    if filing.is_insurer:
        capital, control = map(
            filing.amount, ("total_adjusted_capital", "authorized_control_level")
        )
        room = {name: capital - times * control for name, times in shares.capital_levels.items()}
        if ahead := {name: amount for name, amount in room.items() if amount > 0}:
            level = min(ahead, key=ahead.__getitem__)
            margins[f"Fall in capital to the {level} level"] = ahead[level]
        ratios = iris(filing).table
        for key in ("one_year", "two_year"):
            row, number = ratios.loc[key], getattr(filing.rules.iris, key).number
            name = f"Further development that makes IRIS ratio {number} unusual"
            margins[name] = opinion.room_to_limit(row["amount"], row["surplus"], row["limit"])
    return opinion.materiality_candidates(bases, margins)


def tie_outs(filing: Filing) -> pd.DataFrame:
    """Amounts of the statement, Schedule P and the client file that should agree."""
    columns, settings = filing.rules.columns, filing.client.settings
    rounding = filing.rules.rounding / settings.scale

    def against(amount: float, plus: list[int], less: list[int]) -> tuple[float, float, float]:
        return amount, filing.columns(plus) - filing.columns(less), rounding * len(plus + less)

    def named(numbers: list[int]) -> str:
        return f"column{'s' * (len(numbers) > 1)} {' + '.join(map(str, numbers))}"

    net, discount = filing.net_reserves(), columns.discount
    pairs = {
        f"Net unpaid losses, against Part 1 {named(columns.net_losses)}": against(
            filing.amount("unpaid_losses"), columns.net_losses, []
        ),
        f"Net unpaid expense, against Part 1 {named(columns.net_lae)}": against(
            filing.amount("unpaid_lae"), columns.net_lae, []
        ),
        f"Their sum, against {named(columns.net_unpaid)} less {named(discount)}": against(
            net, columns.net_unpaid, discount
        ),
        f"Non-tabular discount, against {named(discount)}": against(
            filing.amount("nontabular_discount"), discount, []
        ),
    }
    by_segment = selected_unpaid(filing)
    for side in filing.sides:
        if len(parts := by_segment[f"{side}_carried"]) and parts.notna().all():
            name = f"{side.capitalize()} reserves, against the sum carried by segment"
            pairs[name] = (filing.carried(side), parts.sum(), rounding * len(parts))
    if settings.surplus is not None:
        pairs["Surplus, against the client file's surplus"] = (
            filing.amount("surplus"),
            settings.surplus,
            rounding,
        )
    return opinion.tie_out(pairs).rename_axis("tie_out")


def restated_leverage(filing: Filing) -> pd.DataFrame:
    """Leverage as reported, and with the actuary's supposed amount added to reserves."""
    supposed = filing.settings.supposed_deficiency
    if supposed is None:
        raise MissingData("an amount to add to reserves (opinion.supposed_deficiency)")
    surplus, assets = filing.amount("surplus"), filing.amount("assets")
    if pd.isna(surplus + filing.carried("net")):
        raise MissingData("the carried reserves and surplus (opinion.statement)")
    return opinion.deficiency_restatement(
        supposed.amount,
        reserves=filing.carried("net"),
        surplus=surplus,
        premium=filing.amount("earned_premium"),
        assets=assets,
        liabilities=assets - surplus,
        tax_rate=supposed.tax_rate,
    )
