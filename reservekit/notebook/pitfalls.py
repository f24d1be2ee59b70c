"""The exhibits of the pitfall diagnostics."""

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from reservekit.exhibits import Exhibit, Format, amount, percent, text
from reservekit.methods.pitfalls import Finding


def findings_exhibit(found: Iterable[Finding], answers: Mapping[str, str]) -> Exhibit:
    """Each finding with its evidence, its bias and what is to be done."""
    rows = {
        each.diagnostic.title: {
            "evidence": f"{each.reading.text} Where: {each.reading.cells}.",
            "bias": each.bias,
            "size": each.reading.size,
            "share": each.share,
            "treatment": each.diagnostic.treatment,
            "answer": answers[each.name] or "Not answered.",
        }
        for each in found
    }
    size = "The estimate less what it would be once treated, where that can be measured."
    columns = [
        text("evidence", "Evidence"),
        text("bias", "Likely bias"),
        amount("size", "Size", size, total=False),
        percent("share", "Of unpaid", "= {size} / the selected unpaid", decimals=0),
        text("treatment", "Treatment"),
        text("answer", "Actuary's answer"),
    ]
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="finding"))
    lead = "Largest first. A size is that of the method named, whatever weight the method is given."
    return Exhibit("Pitfalls found", table, columns, lead=lead)


def checklist_exhibits(
    outcomes: Iterable[Finding], answers: Mapping[str, str]
) -> Iterator[Exhibit]:
    """The diagnostics tested, with statistic and threshold; then the others, by what they lack."""
    rows, notes = {}, []
    untested: dict[str, list[str]] = {}
    for each in outcomes:
        test, reading = each.diagnostic, each.reading
        if each.status != "Found" and answers[each.name]:
            notes.append(f"The actuary on {each.name}: {answers[each.name]}")
        if each.status == "Not tested":
            untested.setdefault(reading.text, []).append(test.title)
            continue
        shown = Format("percent", 2 if 0 < each.threshold < 0.02 else 1)
        shown = shown if test.share else Format("number", 1)
        # Either the statistic or a further condition can decide against the other.
        overruled = (each.status == "Found") != (reading.statistic > each.threshold)
        rows[test.title] = {
            "name": each.name,
            "statistic": test.statistic or "A stated fact",
            "value": shown(reading.statistic) if test.statistic else "",
            "threshold": shown(each.threshold) if test.statistic else "",
            "status": each.status + ("*" if overruled else ""),
        }
        if overruled:
            notes.append(f"* Decided by a further condition. {test.title}: {reading.text}")
    headings = {"name": "Name", "statistic": "Statistic", "value": "Value"}
    headings |= {"threshold": "Threshold", "status": "Outcome"}
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="diagnostic"), list(headings))
    yield Exhibit(
        "Diagnostics tested", table, [text(*pair) for pair in headings.items()], notes=notes
    )
    if untested:
        titles = pd.Index(map("; ".join, untested.values()), name="diagnostic")
        table, lead = pd.DataFrame({"why": list(untested)}, titles), "These have not been passed."
        yield Exhibit("Diagnostics not tested", table, [text("why", "Why")], lead=lead)
