"""The client file, and from it a segment's data, indications and selection."""

from pathlib import Path

from reservekit.client.checking import check
from reservekit.client.client import Client, Job
from reservekit.client.segment import Segment
from reservekit.client.studies import STUDIES
from reservekit.client.study import Indication, Study
from reservekit.client.yaml_file import read_yaml
from reservekit.core.errors import as_path

__all__ = ["STUDIES", "Client", "Indication", "Job", "Segment", "Study", "check", "load_client"]


def load_client(path: str | Path) -> Client:
    """Read and validate a client file. Its data are read when first used."""
    path = as_path(path)
    return Client(read_yaml(path), path.parent, path.name, STUDIES)
