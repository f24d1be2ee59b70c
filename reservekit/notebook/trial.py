"""Factor selections being tried out, before they are taken into the client file."""

import copy
from pathlib import Path
from typing import Any

import yaml

from reservekit.client import STUDIES, Client, Segment
from reservekit.client.editing import edited
from reservekit.client.patterns import development
from reservekit.client.yaml_file import parse_yaml, read_text
from reservekit.core import InputError, Origin
from reservekit.methods.basic import Average
from reservekit.shipped import shipped


class Trial:
    """One segment under other choices. A choice that the package refuses changes nothing."""

    def __init__(self, client: Client, segment: Segment) -> None:
        self._client = client
        self._position = client.segments.index(segment)
        self._saved = self._contents = dict(client.contents)
        self.start = self.segment = segment

    @property
    def file(self) -> Path | None:
        """The client file, unless it is a shipped example or the settings came another way."""
        path = (self._client.files.base_dir / self._client.file_name).resolve()
        return path if path.is_file() and not path.is_relative_to(shipped("params")) else None

    @property
    def is_changed(self) -> bool:
        """Whether there is anything to take into the client file."""
        return self._contents != self._saved

    def exclude(self, measure: str, origin: Origin, age: int, excluded: bool) -> None:
        """Leave one link ratio out of the averages, or put it back."""
        block, choice = self._block(measure), getattr(self.segment.selections, measure)
        kept = [
            written
            for written, entry in zip(block.pop("exclude", None) or [], choice.exclude, strict=True)
            if (entry.origin, entry.age, entry.valuation_date) != (origin, age, None)
        ]
        entries = kept + [{"origin": origin, "age": age}] * excluded
        self._try(measure, block | ({"exclude": entries} if entries else {}))

    def pick(self, measure: str, age: int, pick: Average | float | None) -> None:
        """Select an average or a typed factor from one age; `None` is the pattern's own average."""
        block = self._block(measure)
        factors = {k: v for k, v in (block.pop("factors", None) or {}).items() if int(k) != age}
        if isinstance(pick, Average):
            stated = {"average": pick.rule, "latest": pick.latest}
            stated["drop_high_low"] = pick.drop_high_low
            factors[age] = {key: value for key, value in stated.items() if value}
        elif pick is not None:
            factors[age] = {"factor": pick}
        ordered = dict(sorted(factors.items(), key=lambda item: int(item[0])))
        self._try(measure, block | ({"factors": ordered} if ordered else {}))

    def undo(self) -> None:
        """Go back to what the client file says."""
        self._contents, self.segment = self._saved, self.start

    def as_yaml(self, reason: str) -> str:
        """The changed blocks, to paste under the segment's `selections`."""
        old, new = self._selections(self._saved), self._selections(self._reasoned(reason))
        changed = {key: block for key, block in new.items() if block != (old.get(key) or {})}
        return yaml.safe_dump(changed, sort_keys=False, default_flow_style=None, allow_unicode=True)

    def save(self, reason: str) -> Path:
        """Write the choices into the client file, each new one with this reason."""
        if self.file is None:
            raise InputError("There is no client file of yours to write to. Copy the lines below.")
        if not reason.strip():
            raise InputError("Give the reason first: the report prints it beside the choice.")
        text, name = read_text(self.file), self.file.name
        if parse_yaml(text, name) != self._saved:
            raise InputError(f"{name} has changed since it was read. Run all cells again.")
        contents = self._reasoned(reason)
        draft = self.file.with_name(f".{name}.new")
        try:
            draft.write_text(edited(text, contents, name), encoding="utf-8")
            draft.chmod(self.file.stat().st_mode)
            draft.replace(self.file)
        except OSError as error:
            raise InputError(f"{name}: {error.strerror}. Copy the lines below instead.") from None
        self._saved = self._contents = contents
        self.start = self.segment = self._segment_of(contents)
        return self.file

    def _reasoned(self, reason: str) -> dict[str, Any]:
        """The contents, with the reason on each exclusion and factor that is new."""
        contents, reason = self._contents, reason.strip()
        for measure in self.segment.losses if reason else ():
            old, block = self._selections(self._saved).get(measure) or {}, self._block(measure)
            new = [e for e in block.get("exclude") or [] if e not in (old.get("exclude") or [])]
            picks = (block.get("factors") or {}).items()
            new += [pick for age, pick in picks if pick != (old.get("factors") or {}).get(age)]
            for entry in new:
                entry["reason"] = reason
            if new:
                contents = self._with(contents, measure, block)
        return contents

    def _selections(self, contents: dict[str, Any]) -> dict[str, Any]:
        return contents["segments"][self._position].get("selections") or {}

    def _block(self, measure: str) -> dict[str, Any]:
        return copy.deepcopy(self._selections(self._contents).get(measure) or {})

    def _with(self, contents: dict[str, Any], measure: str, block: dict) -> dict[str, Any]:
        segments = list(contents["segments"])
        selections = self._selections(contents) | {measure: block}
        if not block and measure not in self._selections(self._saved):
            del selections[measure]
        segments[self._position] = segments[self._position] | {"selections": selections}
        if not selections and "selections" not in self._saved["segments"][self._position]:
            del segments[self._position]["selections"]
        return contents | {"segments": segments}

    def _try(self, measure: str, block: dict[str, Any]) -> None:
        contents = self._with(self._contents, measure, block)
        segment = self._segment_of(contents)
        development(segment, measure)
        self._contents, self.segment = contents, segment

    def _segment_of(self, contents: dict[str, Any]) -> Segment:
        client = Client(contents, self._client.files.base_dir, self._client.file_name, STUDIES)
        for segment, read in zip(client.segments, self._client.segments, strict=True):
            segment.data = read.data
        return client.segments[self._position]
