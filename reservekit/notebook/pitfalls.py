"""The exhibits of the pitfall diagnostics."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping

import pandas as pd

from reservekit.exhibits import Exhibit, Format, amount, number, percent, text
from reservekit.methods.pitfalls import Finding
from reservekit.notebook.words import of_the, some


def outcome_in_words(outcomes: Collection[Finding]) -> str:
    """How many diagnostics could be tested, and what they found."""
    tested = sum(each.status != "Not tested" for each in outcomes)
    titles = [each.diagnostic.title for each in outcomes if each.status == "Found"]
    words = f"The data allow {of_the(tested, len(outcomes), 'diagnostic')}"
    if not titles:
        return f"{words}, and no pitfall was found." if tested else f"{words}."
    return f"{words}, which found {some(len(titles), 'pitfall')} ({'; '.join(titles)})."


def finding_in_words(finding: Finding, answer: str, money: Callable[[float], str]) -> str:
    """A finding's evidence, its likely effect and the actuary's answer, as sentences."""
    words = [finding.reading.text, f"{_bias_in_words(finding.bias)}."]
    if pd.notna(size := finding.reading.size):
        words.append(f"The amount at stake is {money(abs(size))}.")
    reply = f"The actuary's answer: {answer}" if answer else "The actuary has yet to answer this."
    return " ".join([*words, reply])


def _bias_in_words(bias: str) -> str:
    """A table's "Paid development low" as "Paid development may be low"."""
    if bias == "Either way":
        return "The error could run either way"
    if bias.startswith(("Low", "Usually low")):
        return f"The estimate may be low{bias.lower().partition('low')[2]}"
    return re.sub(
        r" (?:is )?((?:both |very |booked )?(?:low|high))\b", r" may be \1", bias, count=1
    )


def findings_exhibits(found: Iterable[Finding], answers: Mapping[str, str]) -> Iterator[Exhibit]:
    """Each finding with its evidence and its bias; then what is to be done about it."""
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
    ]
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="finding"))
    lead = "Largest first. A size is that of the method named, whatever weight the method is given."
    yield Exhibit("Pitfalls found", table, columns, lead=lead)
    columns = [text("treatment", "Usual treatment"), text("answer", "Actuary's answer")]
    yield Exhibit("Treatment of the pitfalls", table, columns)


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
    columns = [
        text("name", "Name in the client file"),
        text("statistic", "Statistic"),
        number("value", "Value"),
        number("threshold", "Threshold"),
        text("status", "Outcome"),
    ]
    keys = [column.key for column in columns]
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="diagnostic"), keys)
    yield Exhibit("Diagnostics tested", table, columns, notes=notes)
    if untested:
        titles = pd.Index(map("; ".join, untested.values()), name="diagnostic")
        table, lead = (
            pd.DataFrame({"why": list(untested)}, titles),
            "A diagnostic that could not be tested has not been passed.",
        )
        yield Exhibit("Diagnostics not tested", table, [text("why", "Why")], lead=lead)
