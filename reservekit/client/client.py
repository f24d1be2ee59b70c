"""A client: the validated file, its segments, and the studies that it has the data for."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reservekit.client.files import Files
from reservekit.client.segment import Segment
from reservekit.client.study import Study
from reservekit.client.validation import validate
from reservekit.core import InputError
from reservekit.core.errors import located, suggest


@dataclass(frozen=True)
class Job:
    """One execution of a notebook: a study of one segment, or of the whole client."""

    study: Study
    segment: Segment | None = None


class Client:
    """A client file's contents, checked against the schema. Data are read when first used."""

    def __init__(
        self, contents: Mapping[str, Any], base_dir: Path, file_name: str, studies: Iterable[Study]
    ) -> None:
        self.contents = contents
        self.file_name = file_name
        self.settings = validate(contents, file_name)
        self.name = self.settings.client
        self.valuation_date = self.settings.valuation_date
        self.files = Files(base_dir)
        self.studies = {study.name: study for study in studies}
        self.indications = {
            name: indication
            for study in self.studies.values()
            for name, indication in study.indications.items()
        }
        self.segments = [
            Segment(
                self.settings,
                position,
                self.files,
                file_name,
                self.indications,
                self.studies.values(),
            )
            for position in range(len(self.settings.segments))
        ]

    def segment(self, name: str | None = None) -> Segment:
        """The segment of that name; by default the first."""
        for segment in self.segments:
            if name is None or segment.name.casefold() == name.strip().casefold():
                return segment
        names = [segment.name for segment in self.segments]
        raise InputError(f'{self.file_name} has no segment "{name}". {suggest(name, names)}')

    def study(self, name: str) -> Study:
        """The study of that name."""
        if name not in self.studies:
            raise InputError(f'there is no study "{name}". {suggest(name, self.studies)}')
        return self.studies[name]

    def jobs(self, studies: Iterable[str] = ()) -> list[Job]:
        """The notebooks to execute for the named studies, or else the file's, in report order."""
        with located(f"{self.file_name}, studies"):
            chosen = [self.study(name) for name in self.settings.studies or self.studies]
        if asked := [self.study(name) for name in studies]:
            chosen = asked
        jobs = [job for job in self.jobs_with_data() if job.study.always or job.study in chosen]
        for study in asked:
            if not any(job.study is study for job in jobs):
                raise InputError(
                    f"{self.file_name}: the {study.name} study has nothing to run. It needs "
                    f"{study.needs}."
                )
        return jobs

    def jobs_with_data(self) -> Iterator[Job]:
        """Opening company studies, each segment's studies, then the other company studies."""
        studies = list(self.studies.values())
        company = [Job(study) for study in studies if study.company and study.applies(self)]
        yield from (job for job in company if job.study.always)
        for segment in self.segments:
            yield from (Job(s, segment) for s in studies if not s.company and s.applies(segment))
        yield from (job for job in company if not job.study.always)

    def __repr__(self) -> str:
        return f"Client({self.name!r}, valued {self.valuation_date})"
