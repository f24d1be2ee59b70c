"""Next period's client file, from this one's."""

import os
from collections.abc import Callable, Iterator
from datetime import date
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from reservekit.client.client import Client
from reservekit.client.editing import Place
from reservekit.client.schema.fields import ByOrigin, Judgment, files_in
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.schema.weights import BlendChoice
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses
from reservekit.client.studies.change import aligning
from reservekit.client.studies.change.kept_opinion import kept_next_year
from reservekit.core import periods

_OF_ONE_DATE = ("carried", "surplus", "control_totals")
_MARKED_KEY_BY_KEY = ("tax", "discounting", "managed_care", "self_insurance")
"""Blocks in which one year's figures stand among lasting choices."""
_LASTING = {"format", "client", "units", "currency", "studies", "rounding", "segments"}
_LASTING_IN_A_SEGMENT = {"name", "description", "basis", "selections"}


class Rolled:
    """The new file's `contents`, and by place the `marks` that say what to review there."""

    def __init__(self, client: Client, to: date, later: Client) -> None:
        """`later` is the same client at the new date. Its data need not be to hand yet."""
        self.contents: dict[str, Any] = _copied(client.contents)
        self.marks: dict[Place, str] = {}
        self._client = client
        self._outdated = f"this was for {client.valuation_date}. Confirm it, or update it to {to}."
        self._months = periods.month_of(to) - periods.month_of(client.valuation_date)

        for key in [key for key in self.contents if key not in {*_LASTING, "valuation_date"}]:
            self._mark_outdated((key,))
        self.marks.pop(("prior",), None)
        for position, segment in enumerate(client.segments):
            self._roll_segment(("segments", position), segment, later)
        for place, settings in walk(client.settings, client.contents):
            if place[:1] != ("opinion",) and isinstance(settings, BaseModel):
                self._clear_dated(place, settings)
        self.contents["valuation_date"] = to.isoformat()
        if self.contents.get("opinion") is not None:
            self.contents["opinion"] = kept_next_year(self.contents["opinion"])
            self.marks["opinion",] = "every statement and affirmation is cleared. Make them anew."

    def name_prior(self, run: Path | None, folder: Path) -> None:
        """Measure change from this run. The run before it is no longer the prior one."""
        if run:
            self.contents["prior"] = _relative(run, folder)
        else:
            self.contents.pop("prior", None)
            self.marks["valuation_date",] = 'add "prior: RUN FOLDER" for an analysis of change.'

    def move(self, source: Path, folder: Path) -> None:
        """Keep every path pointing at its file, from a client file in another folder."""
        paths = {file.path for file in files_in(self._client.settings)}

        def moved(value: Any) -> Any:
            if not isinstance(value, str) or value.strip() not in paths:
                return value
            written = Path(value.strip().replace("\\", "/"))
            return value if written.is_absolute() else _relative(source / written, folder)

        if source.resolve() != folder.resolve():
            self.contents = _copied(self.contents, moved)

    def _roll_segment(self, place: Place, segment: Segment, later: Client) -> None:
        block = self._at(place)
        for key in [key for key in block if key not in _LASTING_IN_A_SEGMENT]:
            self._mark_outdated((*place, key))
        if not has_losses(segment):
            return
        step = aligning.Step(segment, self._months, later.segment(segment.name))
        for within, settings in walk(segment.settings, self._client.contents["segments"][place[1]]):
            here, notes = (*place, *within), []
            if isinstance(settings, PatternChoice):
                measure = within[1] if within[:-1] == ("selections",) else None
                notes = aligning.align_pattern(self._at(here), settings, measure, step)
            elif isinstance(settings, BlendChoice):
                if moved := aligning.align_origins(self._at(here), settings, step):
                    self.marks[*here, "origins"] = " ".join(moved)
                if settings.weights:
                    self.marks[*here, "weights"] = "confirm the weights and their reason."
                continue
            elif isinstance(settings, ByOrigin):
                is_rate = within[:2] == ("selections", "expected")
                notes = aligning.extend(self._at(here), settings, step, is_rate)
            if notes or (isinstance(settings, Judgment) and len(within) == 2):
                self.marks[here] = " ".join(notes) or "confirm the choice and its reason."

    def _mark_outdated(self, place: Place) -> None:
        keys = (self._at(place) or ()) if place[-1] in _MARKED_KEY_BY_KEY else ()
        for here in [(*place, key) for key in keys] or [place]:
            self.marks[here] = self._outdated

    def _clear_dated(self, place: Place, settings: BaseModel) -> None:
        """A figure of the old date must not pass for one of the new."""
        own: dict[Place, tuple[str, ...]] = {("interim",): ("earned",), ("fund",): ("assets",)}
        for key in own.get(place[-1:], _OF_ONE_DATE):
            field, block = type(settings).model_fields.get(key), self._at(place, {})
            if field and isinstance(block, dict) and block.get(key) is not None:
                was = "" if isinstance(block[key], dict | list) else f" It was {block[key]}."
                self.marks[*place, key] = f"give {key} at the new date.{was}"
                if not field.is_required():
                    block[key] = None

    def _at(self, place: Place, missing: Any = None) -> Any:
        try:
            return reduce(getitem, place, self.contents)
        except (KeyError, TypeError):
            return missing


def walk(settings: Any, written: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    """Every validated value that the file states, with its place."""
    yield place, settings
    inner: list[tuple[Any, Any]] = []
    if isinstance(settings, BaseModel) and isinstance(written, dict):
        names = {field.alias or name: name for name, field in type(settings).model_fields.items()}
        inner = [(k, getattr(settings, names[k])) for k in written if k in names]
    elif isinstance(settings, dict) and isinstance(written, dict):
        inner = list(zip(written, settings.values(), strict=False))
    elif isinstance(settings, list) and isinstance(written, list):
        inner = list(enumerate(settings))
    for key, value in inner:
        if written[key] is not None:
            yield from walk(value, written[key], (*place, key))


def _copied(value: Any, change: Callable[[Any], Any] = lambda same: same) -> Any:
    """A deep copy in which no two places are one object, as an alias makes them."""
    if isinstance(value, dict):
        return {key: _copied(item, change) for key, item in value.items()}
    return [_copied(item, change) for item in value] if isinstance(value, list) else change(value)


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return path.resolve().as_posix()
