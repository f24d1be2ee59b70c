"""Which documents a run produces."""

from collections.abc import Sequence

from reservekit.client import Client
from reservekit.core import InputError
from reservekit.exhibits.record import Record
from reservekit.report.content import Document
from reservekit.report.study_report import study_report


def documents(client: Client, records: Sequence[Record], final: bool) -> list[Document]:
    """Every document of the run, the actuarial report last."""
    if final:
        raise InputError(f"{client.file_name} has no opinion to make final. Leave out --final.")
    papers = []
    for study in client.studies.values():
        if study.document and any(record.study == study.name for record in records):
            papers.append(study_report(client, records, *study.document, only=study.name))
    return [*papers, study_report(client, records, "actuarial-report", "Actuarial Report")]
