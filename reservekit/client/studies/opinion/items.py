"""An open item: something to type in the client file before the opinion can be final."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from reservekit.client.schema.opinion import OpinionSettings
from reservekit.client.schema.opinion_words import PLACEHOLDER, is_none
from reservekit.client.studies.opinion.filing import Filing

AMOUNT, DATE, OR_NONE = "AMOUNT", "YYYY-MM-DD", f"{PLACEHOLDER} | none"

Step = str | int


@dataclass(frozen=True)
class OpenItem:
    """What to type, where, and why. The opinion's draft prints it, so it holds no estimate."""

    path: tuple[Step, ...]
    """The keys that lead to it from the top of the client file."""
    value: str
    why: str

    @property
    def place(self) -> str:
        """The block that it goes in, such as "opinion.actuary"; empty at the top level."""
        return ".".join(map(str, self.path[:-1]))

    @property
    def line(self) -> str:
        """The line to type there."""
        return f"{_key(self.path[-1])}: {self.value}"


def item(key: str | tuple[Step, ...], value: str = PLACEHOLDER, why: str = "") -> OpenItem:
    """An item of the opinion block. `why` goes before what the manual says of the key."""
    path = tuple(key.split(".")) if isinstance(key, str) else key
    block: Any = OpinionSettings()
    described = ""
    for step in path:
        if isinstance(block, BaseModel):
            described = type(block).model_fields[str(step)].description or ""
            block = getattr(block, str(step))
    return OpenItem(("opinion", *path), value, " ".join(f"{why} {described}".split()))


def unanswered(
    settings: OpinionSettings, block: str, skip: Iterable[str] = (), **values: str
) -> Iterator[OpenItem]:
    """An item for each key of a block that is not given. `values` are for those not of text."""
    for key, given in vars(getattr(settings, block)).items():
        value = values.get(key, PLACEHOLDER)
        evaded = isinstance(given, str) and is_none(given) and value == PLACEHOLDER
        if (given is None or evaded) and key not in skip:
            yield item((block, key), value)


def legend(filing: Filing) -> str:
    """How to read an item's value, and the units in which to type amounts."""
    units = f"Amounts are in {filing.client.settings.unit_name}"
    for name in ("statement", "schedule_p") if filing.is_insurer else ():
        if own := getattr(filing.settings, name).units:
            units += f"; under {name}, in {own.replace('whole', 'whole units')}"
    return (
        f"A dot means a block within a block, and segments[0] is the first segment. "
        f"Replace {PLACEHOLDER} with "
        f"your own words, in quotes if they hold a colon; {AMOUNT} with "
        f"a number without separators, 0 if there is none; PERCENT with one like 90%; and {DATE} "
        f"with a date. Where | divides choices, type one; [] and {{}} mean none. {units}. "
        "Make the affirmations last, and only if they are true: a change in any figure voids them."
    )


def as_yaml(items: Iterable[OpenItem]) -> str:
    """The items as lines to merge into a client file, each under its reason."""
    tree: dict[Step, Any] = {}
    for one in items:
        branch = tree
        for step in one.path[:-1]:
            branch = branch.setdefault(step, {})
        branch.setdefault(one.path[-1], one)
    return "\n".join(_lines(tree, ""))


def _lines(tree: dict[Step, Any], indent: str) -> Iterator[str]:
    said = ""
    for step, branch in tree.items():
        if isinstance(branch, OpenItem):
            yield from [f"{indent}# {branch.why}"] * (branch.why != said)
            yield f"{indent}{branch.line}"
            said = branch.why
        else:
            yield f"{indent}{step}:"
            yield from _lines(branch, f"{indent}  ")


def _key(step: Step) -> str:
    """A key as YAML will read it back: a name of the client's is quoted unless it is plain."""
    plain = isinstance(step, int) or re.fullmatch(r"[A-Za-z][\w ]{4,}\w|[a-z_]{3,}", step)
    return str(step) if plain else json.dumps(step, ensure_ascii=False)
