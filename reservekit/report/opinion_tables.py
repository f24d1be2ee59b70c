"""The tables and lists of the opinion, its summary and the report's checklist."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from reservekit.client.studies.opinion.rules import Line
from reservekit.exhibits import Column, Exhibit, Format, number, percent, text
from reservekit.report.content import Block, Bullets, Missing, Paragraph, Table
from reservekit.report.opinion_fields import Wording

TO_SUPPLY = "[to be supplied]"


def shown(value: str | Missing) -> str:
    """A field as text within a table or a list."""
    return f"[{value.what}]" if isinstance(value, Missing) else value


def exhibit_lines(words: Wording, title: str, lines: Mapping[str, Line]) -> list[Block]:
    """Exhibit A or B, numbered and labelled as the statement-year table says."""
    answers, rows = _answers(words), []
    for name, line in lines.items():
        write_ins = words.stored["write_ins"][name]
        value = answers[name] if name in answers else _whole(words, words.stored["amounts"][name])
        rows.append((line.item, line.label, TO_SUPPLY if value is None else value))
        rows += [("", f"of which {item}", _whole(words, a)) for item, a in write_ins.items()]
    table = pd.DataFrame(rows, columns=["item", "label", "value"]).set_index(["item", "label"])
    columns = [Column("value", "Amount" if not answers.keys() & lines else "Entry", Format())]
    return [_table(words, title, table.rename_axis(["item", "description"]), columns, plain=True)]


def _answers(words: Wording) -> dict[str, str | None]:
    settings, rules = words.filing.settings, words.filing.rules

    def coded(word: str | None) -> str | None:
        return word and f"{rules.codes[word]} ({word})"

    code, risk = settings.actuary.designation_code, settings.adverse_deviation.risk
    return {
        "name": settings.actuary.name,
        "relationship": coded(settings.actuary.relationship),
        "designation_code": code if code in rules.designations else None,
        "type": coded(settings.conclusions.net.type),
        "risk": None if risk is None else Format()(risk).capitalize(),
    }


def iris_table(words: Wording) -> list[Block]:
    """The three ratios, which rest only on the public statement."""
    table = pd.DataFrame(words.stored["iris"], dtype=object).set_index("name").rename_axis("ratio")
    columns = [
        percent("rounded", "Result", decimals=0),
        percent("limit", "Unusual from", decimals=0),
        number("unusual", "Unusual"),
    ]
    table["rounded"] = table["rounded"].fillna("Not available")
    return [_table(words, "IRIS reserve ratios", table, columns, plain=True, money=False)]


def estimates_table(words: Wording) -> list[Block]:
    """The summary's comparison of the carried reserves with the actuary's estimates."""
    names = {
        "low": "low end of the range",
        "point": "point estimate",
        "high": "high end of the range",
    }
    table = {}
    for side in words.filing.sides:
        figures = words.stored[side]
        estimate, difference = figures["estimate"], figures["difference"]
        is_open = any(
            f"opinion.estimates.{side}." in one["key"] for one in words.stored["open_items"]
        )
        rows = {
            ("A", "Low end of the range of reasonable estimates"): estimate["low"],
            ("A", "High end of the range of reasonable estimates"): estimate["high"],
            ("B", "Point estimate"): estimate["point"],
            ("C", "Carried reserves"): figures["carried"],
            **{("D", f"Carried less the {name}"): difference[key] for key, name in names.items()},
        }
        lack = TO_SUPPLY if is_open or figures["carried"] is None else "Not calculated"
        table[side] = {row: _whole(words, amount, lack) for row, amount in rows.items()}
    frame = pd.DataFrame(table).rename_axis(["item", "description"])
    columns = [number("net", "Net"), number("gross", "Gross")]
    return [_table(words, "Unpaid losses and loss adjustment expense", frame, columns, plain=True)]


def development_table(words: Wording) -> list[Block]:
    """The summary's five years of one-year development."""
    if not words.stored["adverse_years"]:
        return [Paragraph("The company has no earlier statement to develop.")]
    table = pd.DataFrame(words.stored["adverse_years"], dtype=object).set_index("year")
    for key in ("development", "prior_surplus"):
        table[key] = [_whole(words, amount) for amount in table[key]]
    columns = [
        number("development", "One-year development", "Schedule P, Part 2. Adverse is positive."),
        number("prior_surplus", "Prior year's surplus"),
        percent("ratio", "Ratio", "= {development} / {prior_surplus}", decimals=2),
        number("over", "Above the limit", "Compared before rounding."),
    ]
    return [_table(words, "One-year development to surplus", table, columns)]


def excepted_items(words: Wording, side: str) -> list[Block]:
    """What a qualified opinion leaves out."""
    excepted = getattr(words.filing.settings.conclusions, side).excepted or ()
    items = [
        Paragraph(one.reason, f"{one.item}, carried at {shown(words.money(one.carried, 'units'))}.")
        for one in excepted
    ]
    return [Bullets(items)] if items else [Paragraph(f"[conclusions.{side}.excepted]")]


def other_actuaries(words: Wording, public: bool) -> list[Block]:
    """The other actuaries relied on. Only the report gives the amounts."""
    items, carried = [], words.stored["net"]["carried"]
    for one in words.filing.settings.reliance.other_actuaries or ():
        share = f", {one.amount / carried:.1%} of net carried reserves" if carried else ""
        amount = "" if public else f" Amount: {shown(words.money(one.amount, 'units'))}{share}."
        items.append(Paragraph(f"{one.work.rstrip('.')}.{amount} {one.review}", f"{one.name}:"))
    return [Bullets(items)]


def checklist(words: Wording) -> list[Block]:
    """Each disclosure with the actuary's answer."""
    rows = []
    for name, entry in words.filing.rules.checklist.items():
        given = [shown(words.fields[key]) for key in entry.see if key in words.conditions]
        own = words.filing.settings.disclosures.get(name) or f"[disclosures.{name}]"
        answer = (" ".join(given) or "Not given.") if entry.see else own
        answer = "Not applicable." if answer.casefold() == "n/a" else answer
        rows.append((entry.subject, entry.standard, answer[:1].upper() + answer[1:]))
    table = pd.DataFrame(rows, columns=["subject", "standard", "answer"]).set_index("subject")
    columns = [text("standard", "Standard"), text("answer", "The actuary's answer")]
    return [Table(Exhibit("Disclosures", table, columns).sheet())]


def _whole(words: Wording, amount: float | None, lack: str = TO_SUPPLY) -> float | str:
    settings = words.filing.client.settings
    return lack if amount is None or settings.units is None else amount * settings.scale


def _table(
    words: Wording,
    title: str,
    table: pd.DataFrame,
    columns: Sequence[Column],
    plain: bool = False,
    money: bool = True,
) -> Table:
    """A table in whole currency units. A `plain` one has no column numbers."""
    units = f"Amounts in whole {words.filing.client.settings.currency}" if money else ""
    sheet = Exhibit(title, table, columns, units=units).sheet()
    if plain:
        sheet = replace(sheet, headings=tuple(replace(h, number="") for h in sheet.headings))
    return Table(sheet)
