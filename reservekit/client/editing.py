"""Change a client file's text, and keep its comments and its layout."""

import io
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import yaml

from reservekit.client.yaml_file import parse_yaml, read_text
from reservekit.core import InputError

Place = tuple[Any, ...]
"""The keys and positions that lead to a value."""

_MARK = "# REVIEW:"


def edited(
    text: str, wanted: Mapping[str, Any], name: str, marks: Mapping[Place, str] | None = None
) -> str:
    """The text changed to say `wanted`. Any `marks` replace the review marks that it had."""
    from ruamel.yaml import YAML, YAMLError

    if marks is not None:
        text = re.sub(rf"(?m)^[ \t]*{_MARK}.*\n", "", text)
    text = text.replace("\r\n", "\n")
    editor, written = YAML(), io.StringIO()
    editor.preserve_quotes, editor.width = True, 4096
    editor.indent(**_indents(text))
    try:
        editor.dump(_changed(editor.load(text), parse_yaml(text, name), wanted), written)
        result = _marked(_with_lost_comments(text, written.getvalue()), marks or {})
        if parse_yaml(result, name) == wanted:
            return result
    except (YAMLError, yaml.YAMLError, InputError, KeyError):
        pass
    raise InputError(
        f"{name} cannot be rewritten safely. Write out in full what its anchors (&) and merges "
        "(<<) stand for, or make the change by hand."
    )


def marks_in(path: Path) -> list[int]:
    """The lines of a client file that are still marked for review."""
    lines = read_text(path).splitlines()
    return [number for number, line in enumerate(lines, 1) if line.lstrip().startswith(_MARK)]


def _indents(text: str) -> dict[str, int]:
    step = re.search(r"(?m)^\w+:[ ]*\n( +)\w", text)
    dash = re.search(r"(?m)^segments:.*\n(?:\s*(?:#.*)?\n)*( *)- ", text)
    offset = len(dash[1]) if dash else 2
    return {"mapping": len(step[1]) if step else 2, "sequence": offset + 2, "offset": offset}


def _changed(node: Any, old: Any, new: Any) -> Any:
    """A node that says `new`. It is a copy if it differs, since an alias may share the original."""
    from ruamel.yaml.comments import CommentedMap, CommentedSeq

    if old == new:
        return node
    if isinstance(old, dict) and isinstance(new, dict) and new:
        own = {str(key): key for key in node}
        copy: Any = CommentedMap()
        for key, value in new.items():
            if key in old and str(key) in own:
                copy[own[str(key)]] = _changed(node[own[str(key)]], old[key], value)
            else:
                copy[_fresh(key)] = _fresh(value)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        copy = CommentedSeq(map(_changed, node, old, new))
    else:
        return _fresh(new)
    copy.ca.comment = node.ca.comment
    keys = copy if isinstance(copy, dict) else range(len(copy))
    copy.ca.items.update({key: node.ca.items[key] for key in keys if key in node.ca.items})
    if node.fa.flow_style():
        copy.fa.set_flow_style()
    return copy


def _fresh(value: Any) -> Any:
    """A new value, written so that YAML 1.1 reads it back, and on one line if it is small."""
    from ruamel.yaml.comments import CommentedMap, CommentedSeq
    from ruamel.yaml.scalarstring import DoubleQuotedScalarString

    if isinstance(value, str):
        if re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            with suppress(ValueError):
                return date.fromisoformat(value)
        plain = yaml.safe_dump(value, width=1e9, allow_unicode=True).startswith(f"{value}\n")
        return value if plain else DoubleQuotedScalarString(value)
    if isinstance(value, dict):
        node: Any = CommentedMap((_fresh(key), _fresh(item)) for key, item in value.items())
    elif isinstance(value, list):
        node = CommentedSeq(map(_fresh, value))
    else:
        return value
    if len(str(value)) < 80:
        node.fa.set_flow_style()
    return node


def _with_lost_comments(before: str, after: str) -> str:
    """Put back the comments and blank lines that went with a key that was removed or renamed."""
    old, new = before.splitlines(), after.splitlines()
    for _, start, stop, begin, end in SequenceMatcher(None, old, new, False).get_opcodes()[::-1]:
        found = (re.search(r"(?:^|\s)(#[^\"']*|#\s.*)$", line) for line in old[start:stop])
        indent = _indent(new[end]) if end < len(new) else ""
        blank = [""] * ("" in old[start:stop] and "" not in new[begin : end + 1])
        new[end:end] = blank + [indent + c[1] for c in found if c and c[1] not in after]
    return "\n".join(new) + "\n"


def _marked(text: str, marks: Mapping[Place, str]) -> str:
    root, lines = yaml.compose(text, yaml.SafeLoader), text.splitlines()
    notes: dict[int, dict[str, None]] = {}
    for place, note in marks.items():
        notes.setdefault(max(_lines_to(root, place), default=0), {})[" ".join(note.split())] = None
    for number in sorted(notes, reverse=True):
        lines[number:number] = [f"{_indent(lines[number])}{_MARK} {n}" for n in notes[number]]
    return "\n".join(lines) + "\n"


def _lines_to(node: yaml.Node | None, place: Place) -> Iterator[int]:
    """The line of each key on the way to a place, as far as the keys have lines of their own."""
    for step in place:
        if not isinstance(node, yaml.CollectionNode) or node.flow_style:
            return
        if isinstance(node, yaml.SequenceNode):
            key = node = node.value[step]
        elif pair := next((pair for pair in node.value if pair[0].value == str(step)), None):
            key, node = pair
        else:
            return
        yield key.start_mark.line


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]
