"""The exhibits of the pitfall diagnostics."""

from collections.abc import Iterable, Mapping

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


def checklist_exhibit(outcomes: Iterable[Finding], answers: Mapping[str, str]) -> Exhibit:
    """Every diagnostic, with its statistic and threshold or the reason that it was not tested."""
    rows, notes = {}, []
    for each in outcomes:
        test = each.diagnostic
        shown = (
            Format("percent", 2 if 0 < test.threshold < 0.02 else 1)
            if test.share
            else Format("number", 1)
        )
        measured = each.status != "Not tested" and bool(test.statistic)
        above = each.status == "Not found" and each.reading.statistic > each.threshold
        rows[each.name] = {
            "status": each.status + "*" * bool(above),
            "statistic": test.statistic if measured else each.reading.text,
            "value": shown(each.reading.statistic) * measured,
            "threshold": shown(each.threshold) * measured,
        }
        if above:
            notes.append(f"* {each.name}: a further condition is not met. {each.reading.text}")
        if each.status != "Found" and answers[each.name]:
            notes.append(f"The actuary on {each.name}: {answers[each.name]}")
    columns = [
        text("status", "Outcome"),
        text("statistic", "Statistic, or why it was not tested"),
        text("value", "Value"),
        text("threshold", "Threshold"),
    ]
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="diagnostic"))
    lead = "A diagnostic that was not tested has not been passed."
    return Exhibit("All diagnostics", table, columns, lead=lead, notes=notes)
