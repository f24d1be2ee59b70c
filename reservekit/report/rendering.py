"""Render documents as PDF, HTML and Word."""

import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from reservekit.core import InputError
from reservekit.report import word
from reservekit.report.content import Document, FileFormat
from reservekit.report.engines import Embedded, EngineError, Quarto, choose_engine
from reservekit.report.filling import Filling
from reservekit.report.orientation import Placed, place
from reservekit.report.project import Project


def render(documents: Sequence[Document], sources: Sequence[Path], destination: Path) -> str:
    """Write each document into `destination` in each of its formats, and name the renderer.

    `sources` are folders laid over each other, later ones winning file by file. Nothing is
    written unless every document renders.
    """
    names = [document.name for document in documents]
    for name in names:
        if not name or Path(name).name != name or names.count(name) > 1:
            raise InputError(f'"{name}" cannot name a document. Give each its own plain file name.')
    project, engine = Project.overlay(sources), choose_engine()
    with ThreadPoolExecutor(max_workers=3) as pool:
        jobs = {}
        for given in documents:
            document = replace(given, unmet=given.unmet | project.conditions(given))
            parts = {name: place(blocks) for name, blocks in document.parts.items()}
            for to in document.formats:
                job = pool.submit(_render_one, document, parts, to, project, engine)
                jobs[f"{document.name}.{to}"] = job
        try:
            files = {name: job.result() for name, job in jobs.items()}
        finally:
            pool.shutdown(cancel_futures=True)
    destination.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (destination / name).write_bytes(data)
    return engine.name


def _render_one(
    document: Document,
    parts: dict[str, list[Placed]],
    to: FileFormat,
    project: Project,
    engine: Quarto | Embedded,
) -> bytes:
    with tempfile.TemporaryDirectory(prefix="reservekit-", ignore_cleanup_errors=True) as name:
        folder = Path(name).resolve()
        source = project.copy(document, folder, fonts=to == "pdf")
        filling = Filling(folder, to)
        filling.write(document, parts)
        try:
            engine.convert(source, to)
            output = source.with_suffix(f".{to}").read_bytes()
        except (EngineError, FileNotFoundError) as error:
            raise project.fault(document, folder, str(error)) from None
    if to == "docx":
        styles = word.read_styles(project.files[word.STYLES])
        return word.finish(output, document, styles, filling.with_tables)
    return filling.with_tables(output.decode("utf-8")).encode("utf-8") if to == "html" else output
