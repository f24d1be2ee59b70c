"""The public opinion, its confidential summary, and what they add to the actuarial report."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reservekit.client.studies.opinion.filing import Filing
from reservekit.exhibits.formats import long_date
from reservekit.notebook.opinion import open_items_exhibit
from reservekit.report import opinion_tables as tables
from reservekit.report.content import Block, Document, Missing, Table
from reservekit.report.opinion_fields import Wording, wording
from reservekit.report.study_report import SAMPLE_MARK

OPINION, SUMMARY = "opinion", "opinion-summary"


def opinion(filing: Filing, stored: Mapping[str, Any], final: bool) -> Document:
    """The statement of actuarial opinion, in the insurer's form or the self-insurer's."""
    words = wording(filing, stored, final, public=True)
    parts = {f"{side}.excepted": tables.excepted_items(words, side) for side in filing.sides}
    parts["other_actuaries"] = tables.other_actuaries(words, public=True)
    if filing.is_insurer:
        parts |= {
            "exhibit_a": tables.exhibit_lines(words, "Exhibit A: Scope", filing.rules.exhibit_a),
            "exhibit_b": tables.exhibit_lines(
                words, "Exhibit B: Disclosures", filing.rules.exhibit_b
            ),
            "iris": tables.iris_table(words),
        }
    source = OPINION if filing.is_insurer else "opinion-self-insurer"
    return _letter(words, source, OPINION, "Statement of Actuarial Opinion", "", parts)


def summary(filing: Filing, stored: Mapping[str, Any], final: bool) -> Document:
    """The actuarial opinion summary."""
    words, test = wording(filing, stored, final, public=False), filing.rules.adverse_development
    words.fields |= {
        "test.limit": f"{100 * test.limit:g}%",
        "test.years": str(test.years),
        "test.of": str(test.of),
        "test.years_over": str(stored["years_over"] or "none"),
    }
    words.hold(repeated=stored["repeated"], not_repeated=stored["repeated"] is False)
    parts = {
        "estimates": tables.estimates_table(words),
        "development": tables.development_table(words),
    }
    return _letter(words, SUMMARY, SUMMARY, "Actuarial Opinion Summary", "Confidential. ", parts)


def supporting(
    report: Document, filing: Filing, stored: Mapping[str, Any], final: bool
) -> Document:
    """The actuarial report, with the actuary's statements, checklist and signature block."""
    words = wording(filing, stored, final, public=False)
    for side in filing.sides:
        stated = getattr(filing.settings.conclusions, side).type
        words.fields[f"conclusions.{side}"] = stated or Missing(f"conclusions.{side}")
    parts = {
        "checklist": tables.checklist(words),
        "other_actuaries": tables.other_actuaries(words, public=False),
    }
    return replace(
        report,
        fields={**words.fields, **report.fields},
        parts={**report.parts, **parts},
        conditions=report.conditions | words.conditions,
        unmet=report.unmet | words.unmet,
        mark=_mark(words),
    )


def _letter(
    words: Wording, source: str, name: str, title: str, lead: str, parts: dict[str, list[Block]]
) -> Document:
    filing, stored = words.filing, words.stored
    items = open_items_exhibit(stored) if stored["open_items"] else None
    day = filing.settings.dates.accounting or filing.client.valuation_date
    return Document(
        source=source,
        name=name,
        title=title,
        client=filing.client.name,
        subtitle=f"{lead}As of {long_date(day)}",
        fields=words.fields,
        parts={**parts, "open_items": [Table(items.sheet())] if items else []},
        conditions=frozenset(words.conditions),
        unmet=frozenset(words.unmet),
        mark=_mark(words),
    )


def _mark(words: Wording) -> str:
    marks = {"draft": "DRAFT", "sample": SAMPLE_MARK}
    return " · ".join(mark for name, mark in marks.items() if name in words.conditions)
