"""Read a client file's YAML.

papermill reads the same file with plain PyYAML, which follows YAML 1.1. So that both give the same
figures, nothing here is read differently: what YAML 1.1 would misread is refused.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from reservekit.core import InputError
from reservekit.intake.text_files import find_encoding, undecodable

MOST_BYTES = 2_000_000
MOST_DEPTH = 40
MOST_VALUES = 200_000
"""Keys and values, counting each use of an alias in full."""

_TAG = "tag:yaml.org,2002:"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NUMBER_SIGN = re.compile(r" (#[\w-]*\d[\w-]*)")


class _Refusal(Exception):
    def __init__(self, mark: Any, problem: str) -> None:
        super().__init__(f"line {mark.line + 1}: {problem}")


class _Loader(yaml.SafeLoader):
    """Keeps dates as text, as papermill does, and holds the file to the limits as it goes."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text = text
        self.depth = self.values = 0
        self.extents: dict[yaml.Node, tuple[int, int]] = {}

    def compose_node(self, parent: Any, index: Any) -> Any:
        mark, before = self.peek_event().start_mark, self.values
        is_alias = self.check_event(yaml.AliasEvent)
        self.depth += 1
        self._check(mark, self.depth)
        node: Any = super().compose_node(parent, index)
        self.depth -= 1
        if not is_alias:
            self.values += 1
            height = max((self.extents[child][1] for child in _children(node)), default=0)
            self.extents[node] = self.values - before, height + 1
            _check_node(node)
            _check_punctuation(node, self.text)
        elif node in self.extents:
            self.values += self.extents[node][0]
        else:
            raise _Refusal(mark, "this alias stands inside what it refers to. Remove it.")
        self._check(mark, self.depth + self.extents[node][1])
        return node

    def _check(self, mark: Any, depth: int) -> None:
        if depth > MOST_DEPTH:
            raise _Refusal(mark, f"blocks are nested over {MOST_DEPTH} deep. Check the brackets.")
        if self.values > MOST_VALUES:
            raise _Refusal(
                mark,
                f"the file holds over {MOST_VALUES:,} values, counting what its aliases repeat. "
                "Put data in files of their own.",
            )


_Loader.add_constructor(f"{_TAG}timestamp", lambda _, node: node.value)


def _children(node: yaml.Node) -> list[yaml.Node]:
    if isinstance(node, yaml.MappingNode):
        return [child for pair in node.value for child in pair]
    return node.value if isinstance(node, yaml.SequenceNode) else []


def _check_node(node: yaml.Node) -> None:
    """Refuse a key given twice, and a number that YAML 1.1 takes in base 8, 16 or 60."""
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key, yaml.ScalarNode)):
            if key.value in seen and key.value != "<<":
                raise _Refusal(key.start_mark, f'the key "{key.value}" is given twice. Keep one.')
            seen.add(key.value)
    elif node.tag in (f"{_TAG}int", f"{_TAG}float") and isinstance(node, yaml.ScalarNode):
        other_base = re.fullmatch(r"[-+]?0[\w]+", node.value) or ":" in node.value
        if other_base or len(node.value) > 100:
            raise _Refusal(
                node.start_mark,
                f"YAML would not read {node.value[:20]} as it looks. Write a number with no "
                "leading zero, colon or comma; put quotes around a code.",
            )


def _check_punctuation(node: yaml.Node, text: str) -> None:
    """Refuse a value that a comma within braces, or the # of a claim number, has cut short."""
    if isinstance(node, yaml.MappingNode) and node.flow_style:
        for (_, before), (key, value) in pairwise(node.value):
            has_colon = ":" in text[key.end_mark.index : value.start_mark.index]
            if not has_colon and isinstance(before, yaml.ScalarNode) and before.value:
                written = text[before.start_mark.index : key.end_mark.index]
                raise _Refusal(
                    key.start_mark,
                    f'within braces a comma ends the value, so "{written[-60:]}" is cut in two. '
                    "Put quotes around text, write a number without commas, or give the next "
                    "key its colon.",
                )
    is_bare = isinstance(node, yaml.ScalarNode) and node.tag == f"{_TAG}str" and not node.style
    if is_bare and (number := _NUMBER_SIGN.match(text, node.end_mark.index)):
        raise _Refusal(
            node.end_mark,
            f'everything from "{number[1]}" on would be dropped as a comment. Put quotes around '
            "the text, or a space after the # of a comment.",
        )


def read_yaml(path: Path, kind: str = "client file", command: str = "init DIR") -> dict[str, Any]:
    """The unchecked contents of a client file, or of another `kind` that `command` writes."""
    return parse_yaml(read_text(path), path.name, kind, command)


def parse_yaml(
    text: str, name: str, kind: str = "client file", command: str = "init DIR"
) -> dict[str, Any]:
    """The same, from the text of the file of that name."""
    try:
        contents = yaml.load(text, _Loader)
    except _Refusal as refusal:
        raise InputError(f"{name}, {refusal}") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{name}{line}: {error.problem}. {_cure(error)}") from None
    except yaml.reader.ReaderError as error:
        number = text.count("\n", 0, error.position) + 1
        raise InputError(f"{name}, line {number}: a control character. Remove it.") from None
    except (ValueError, KeyError):
        raise InputError(f"{name}: a value does not fit its !! tag. Remove the tag.") from None
    if not isinstance(contents, dict):
        raise InputError(
            f"{name} is not a {kind}. `reservekit {command}` writes one to start from."
        )
    return contents


def read_text(path: Path) -> str:
    """A client file's text, in whichever encoding it was saved."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the client file's path.") from None
    if data.startswith(_WORKBOOKS) or path.suffix.lower() in (".csv", ".tsv", ".parquet"):
        raise InputError(
            f"{path.name} holds data. Name the YAML file that says where the data are; "
            "`reservekit init DIR` writes one to start from."
        )
    if len(data) > MOST_BYTES:
        raise InputError(
            f"{path.name} is over the limit of {MOST_BYTES:,} bytes. Move the data to files."
        )
    encoding, was_judged = find_encoding(path.name, data, None)
    try:
        text = data.decode(encoding).rstrip("\x1a")
    except UnicodeError as error:
        raise undecodable(
            path.name, encoding, data[: getattr(error, "start", 0)].count(b"\n")
        ) from None
    # Names are printed in the report, so only plain Western text may be read on a guess.
    if was_judged and (encoding != "cp1252" or re.search("[ÃÂ][^\0-\x7f]|[^\0-\x7f]{4}", text)):
        raise InputError(f"{path.name}: the text is not UTF-8. Save the file as UTF-8.")
    if space := re.search(r"(?m)^[ -]*(\w+:)?[\xa0\u3000]", text):
        number = text.count("\n", 0, space.start()) + 1
        raise InputError(f"{path.name}, line {number}: there is a no-break space. Retype it.")
    return text


def _cure(error: yaml.MarkedYAMLError) -> str:
    if "\\t" in str(error.problem):
        return "Use spaces in place of tabs."
    if "escape" in str(error.problem):
        return "Write a path with / or without double quotes."
    return (
        "Check the indentation, and put double quotes around text that holds a colon, starts "
        "with a symbol, or has quotes of its own."
    )
