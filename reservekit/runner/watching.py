"""Inside a kernel: note which parts of the client file a notebook reads.

A notebook is handed the whole client, but one segment's study seldom looks at another segment.
Knowing what it did read lets a rerun skip it safely. The schema and `Segment` are the only ways
to the settings and the data, so it is enough to watch their attributes.
"""

import json
from collections.abc import Callable
from functools import cache, wraps
from typing import Any

from reservekit.client import Client, Segment
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.segment import SegmentSettings
from reservekit.runner.reuse import EVERYTHING, segment_part

_KEYS = frozenset(ClientFile.model_fields)
_WHOLESALE = ("__dict__", "__pydantic_fields_set__")

_read: set[str] = set()
_assembling: list[Client] = []


def start() -> None:
    """Begin a notebook with nothing read."""
    _install()
    _read.clear()


def parts_read() -> str:
    """The parts read since `start`, as a JSON list."""
    return json.dumps(sorted(_read))


def _company(settings: ClientFile, attribute: str) -> None:
    if attribute in _KEYS:
        _read.add(attribute)
    elif attribute in _WHOLESALE and not _assembling:
        _read.add(EVERYTHING)


def _segment(segment: Segment | SegmentSettings, attribute: str) -> None:
    # Making a client touches every segment, but nothing reaches a notebook except through these.
    if attribute not in ("name", "__class__") and not _assembling:
        _read.add(segment_part(object.__getattribute__(segment, "__dict__").get("name", "")))


def _client(client: Client, attribute: str) -> None:
    if attribute in ("contents", "__dict__") and not _assembling:
        _read.add(EVERYTHING)


def _watch(kind: Any, note: Callable[[Any, str], None]) -> None:
    def get(self: Any, attribute: str) -> Any:
        note(self, attribute)
        return object.__getattribute__(self, attribute)

    kind.__getattribute__ = get


@cache
def _install() -> None:
    assemble = Client.__init__

    @wraps(assemble)
    def quietly(client: Client, *arguments: Any, **options: Any) -> None:
        _assembling.append(client)
        try:
            assemble(client, *arguments, **options)
        finally:
            _assembling.pop()

    Client.__init__ = quietly  # type: ignore[assignment, method-assign]
    _watch(Client, _client)
    _watch(ClientFile, _company)
    _watch(SegmentSettings, _segment)
    _watch(Segment, _segment)
