"""Which documents a run produces."""

from collections.abc import Sequence

from reservekit.client import Client
from reservekit.client.studies.opinion.filing import Filing
from reservekit.core import InputError
from reservekit.exhibits.record import Record
from reservekit.report import opinion_documents
from reservekit.report.content import Document
from reservekit.report.study_report import study_report


def documents(client: Client, records: Sequence[Record], final: bool) -> list[Document]:
    """Every document of the run, the actuarial report last."""
    papers = []
    for study in client.studies.values():
        if study.document and any(record.study == study.name for record in records):
            papers.append(study_report(client, records, *study.document, only=study.name))
    report = study_report(client, records, "actuarial-report", "Actuarial Report")
    stored = next((r.results.get("opinion") for r in records if r.study == "opinion"), None)
    if final and (stored is None or stored["open_items"]):
        raise InputError(
            f"{client.file_name}: the opinion notebook did not give a complete opinion. If you "
            "have your own copy of opinion.ipynb, restore its last cell or remove it."
        )
    if stored is None:
        return [*papers, report]
    filing = Filing(client)
    papers.append(opinion_documents.opinion(filing, stored, final))
    if filing.is_insurer:
        papers.append(opinion_documents.summary(filing, stored, final))
    return [*papers, opinion_documents.supporting(report, filing, stored, final)]
