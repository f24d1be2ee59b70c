"""Link ratios and their averages as formulas."""

import numpy as np
from xlsxwriter.utility import xl_range

from reservekit.client.patterns import Development
from reservekit.core import divide, round_half_up
from reservekit.exhibits import COUNT, FACTOR
from reservekit.methods.basic import Average
from reservekit.methods.basic.averages import link_cells
from reservekit.workbook.page import Page, cell, rounded, span


class Ratios:
    """A triangle's link ratios, and under the selection the working that averages rest on.

    Column `j + 1` of the sheet holds whatever starts from the `j`th age.
    """

    def __init__(self, page: Page, own: Development, data: range, heads: list[str]) -> None:
        """Write the ratios. `data` is the rows of the triangle."""
        self.page, self.data, self.heads = page, data, ["Origin", *heads]
        self.origins, self.rounding = list(own.history.origins), own.untailed.rounding
        self.later, self.earlier = link_cells(own.history, own.exclusions)
        self.observed = ~np.isnan(np.add(*link_cells(own.history)))
        self.cells = [(int(i), int(j)) for i, j in np.argwhere(self.observed)]
        self.rows = page.block("Link ratios", self.heads, self.origins)
        places = self.rounding.ratio_decimals
        values = round_half_up(divide(*link_cells(own.history)), places)
        for i, j in self.cells:
            ratio = rounded(f"{cell(data[i], j + 2)}/{cell(data[i], j + 1)}", places)
            page.formula(self.rows[i], j + 1, ratio, values[i, j], FACTOR)

    def write_exclusions(self) -> None:
        """Which ratios are used, and each used one's place counted from the newest."""
        page, kept = self.page, ~np.isnan(self.later + self.earlier)
        lead = "1 uses the ratio, and 0 leaves it out of every average."
        flags = page.block("Exclusions", self.heads, self.origins, lead)
        lead = 'An average of the "latest 3" takes those numbered 1 to 3.'
        self.order = page.block("Ratios counted from the newest", self.heads, self.origins, lead)
        places = kept * kept[::-1].cumsum(axis=0)[::-1]
        for i, j in self.cells:
            page.value(flags[i], j + 1, float(kept[i, j]), COUNT, "judgment")
            count = f"{cell(flags[i], j + 1)}*SUM({span(flags[i:], j + 1)})"
            page.formula(self.order[i], j + 1, count, places[i, j], COUNT)
        width, flag = len(self.heads) - 1, cell(flags[0], 1)
        page.sheet.data_validation(
            xl_range(flags[0], 1, flags[-1], width), {"validate": "list", "source": [0, 1]}
        )
        struck = page.styles(font_strikeout=True, font_color="#c55a11")
        page.sheet.conditional_format(
            xl_range(self.rows[0], 1, self.rows[-1], width),
            {"type": "formula", "criteria": f"=AND(ISNUMBER({flag}),{flag}=0)", "format": struck},
        )

    def formulas(self, average: Average) -> list[str]:
        """An average at each age. One that needs working of its own has it written first."""
        plain = average.rule in ("volume", "simple") and not average.trims
        used = self.order if plain else self._write_working(average)
        formulas = []
        for column in range(1, len(self.heads)):
            places, ratios = span(used, column), span(self.rows, column)
            within = f'{places},">0"'
            if plain and average.latest:
                within += f',{places},"<={average.latest}"'
            later, earlier = span(self.data, column + 1), span(self.data, column)
            harmonic = f"COUNTIF({within})/SUM(IF({places}>0,1/{ratios}))"
            formula = {
                "volume": f"SUMIFS({later},{within})/SUMIFS({earlier},{within})",
                "linear-weighted": f"SUMPRODUCT({places},{ratios})/SUM({places})",
                "square-weighted": f"SUMPRODUCT({places},{places},{ratios})/SUMSQ({places})",
                "harmonic": f'IF(COUNTIFS({within},{ratios},"<=0"),NA(),{harmonic})',
            }.get(average.rule, f"AVERAGEIFS({ratios},{within})")
            formulas.append(rounded(formula, self.rounding.factor_decimals))
        return formulas

    def _write_working(self, average: Average) -> range:
        lead = "The ratios that this average takes, numbered from the oldest."
        rows = self.page.block(f"Working: {average.label}", self.heads, self.origins, lead)
        used = average.used(self.later, self.earlier, self.rounding.ratio_decimals)
        places = used * used.cumsum(axis=0)
        for i, j in self.cells:
            own, ratio = cell(self.order[i], j + 1), cell(self.rows[i], j + 1)
            order, ratios = span(self.order, j + 1), span(self.rows, j + 1)
            tests = [f"{own}>0", *[f"{own}<={average.latest}"] * bool(average.latest)]
            tests += [f"ISNUMBER({ratio})"] * (average.rule != "volume")
            if average.trims:
                rivals = f"({order}>0)*ISNUMBER({ratios})"
                rivals += f"*({order}<={average.latest})" * bool(average.latest)
                # Of equal ratios, the oldest counts as the low and the newest as the high.
                below = (
                    f"SUMPRODUCT({rivals}*(({ratios}<{ratio})+({ratios}={ratio})*({order}>{own})))"
                )
                count = f"SUMPRODUCT({rivals})"
                tests.append(
                    f"OR(NOT(ISNUMBER({ratio})),{count}<3,AND({below}>0,{below}<{count}-1))"
                )
            above = span(range(rows[0] - 1, rows[i]), j + 1)
            formula = f"IF(AND({','.join(tests)}),MAX({above})+1,0)"
            self.page.formula(rows[i], j + 1, formula, places[i, j], COUNT)
        return rows
