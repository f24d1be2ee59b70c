"""The `prior` block: the earlier run against which the report measures change."""

from pydantic import field_validator

from reservekit.client.schema.fields import FileSource, Text

ESTIMATES = "estimates.json"
"""In a run folder, the selected ultimates and what they rest on."""


class PriorRun(FileSource):
    """An earlier run of this client. With it the report gains an analysis of change."""

    path: Text
    """The run's folder, relative to the client file's. Only its `estimates.json` is read."""

    @field_validator("path")
    @classmethod
    def _the_file_within(cls, path: str) -> str:
        return path if path.endswith(".json") else path.rstrip("/\\") + f"/{ESTIMATES}"
