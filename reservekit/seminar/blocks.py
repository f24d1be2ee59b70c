"""An executed walkthrough as pieces of HTML, with formulas as MathML and pictures inside."""

import ast
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

from nbformat import NotebookNode

from reservekit.core import InputError
from reservekit.exhibits.html import STYLE
from reservekit.report.engines import bundled_pandoc
from reservekit.seminar.student import checks_in, private_tag, syntax_of

_BREAK = "<!-- next cell -->"
# Pandoc's Markdown, brought close to Jupyter's.
_DIALECT = (
    "markdown+lists_without_preceding_blankline-auto_identifiers-citations-implicit_figures"
    "-yaml_metadata_block-blank_before_header"
)


@dataclass(frozen=True)
class Block:
    """A cell's text or code, or one of its outputs."""

    kind: Literal["text", "code", "output"]
    html: str
    private: str
    """The tag that keeps it from students, if any."""
    slide_type: str
    """As set in Jupyter's slide show metadata."""


def blocks_of(executed: NotebookNode, source: Path) -> list[Block]:
    """Everything in the notebook but its checks, in order."""
    cells = [c for c in executed.cells if c.cell_type != "raw" and not checks_in(c)]
    blocks = []
    for cell, html in zip(cells, _convert(list(map(_markdown, cells)), source), strict=True):
        marks = private_tag(cell), cell.metadata.get("slideshow", {}).get("slide_type", "")
        if html:
            blocks.append(Block("code" if cell.cell_type == "code" else "text", html, *marks))
        blocks += [Block("output", output, *marks) for output in _outputs(cell)]
    return blocks


def _markdown(cell: NotebookNode) -> str:
    if cell.cell_type == "code":
        code = _working(cell)
        return code and f"{'~' * 20} python\n{code}\n{'~' * 20}"
    text = cell.source
    for name, bundle in cell.get("attachments", {}).items():
        for kind, data in bundle.items():
            text = text.replace(f"attachment:{name}", f"data:{kind};base64,{data}")
    return text


def _working(cell: NotebookNode) -> str:
    """A cell's code without its imports and its calls of `show`, which on paper are clutter."""
    clutter: set[int] = set()
    for statement in syntax_of(cell).body:
        if ast.unparse(statement).startswith(("import ", "from ", "show(")):
            clutter.update(range(statement.lineno, (statement.end_lineno or 0) + 1))
    lines = enumerate(cell.source.split("\n"), 1)
    return "\n".join(line for number, line in lines if number not in clutter).strip()


def _convert(texts: list[str], source: Path) -> list[str]:
    options = "--mathml", "--embed-resources", "--wrap=none", "--fail-if-warnings", "--columns=999"
    done = subprocess.run(
        [bundled_pandoc(), f"--from={_DIALECT}", "--to=html", *options],
        input=f"\n\n{_BREAK}\n\n".join(texts),
        cwd=source.parent,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    # Browsers take <mtext> for empty space, and then leave none around a sign between words.
    html = re.sub(r"<(/?)mtext\b", r"<\1mi", done.stdout)
    pieces = [piece.strip() for piece in html.split(_BREAK)]
    if done.returncode or len(pieces) != len(texts):
        why = done.stderr.strip() or "A cell leaves a code fence or a comment open."
        raise InputError(f"{source} cannot be typeset. Correct this in its text:\n{why}")
    return pieces


def _outputs(cell: NotebookNode) -> Iterator[str]:
    printed = "".join(o.text for o in cell.get("outputs", ()) if o.get("name") == "stdout")
    for output in cell.get("outputs", ()):
        data = output.get("data", {})
        if "text/html" in data:
            yield data["text/html"].replace(f"<style>{STYLE}</style>", "")
        elif "image/png" in data:
            picture = re.sub(r"\s", "", data["image/png"])
            yield f'<img alt="Chart" src="data:image/png;base64,{picture}">'
        elif "text/plain" in data:
            yield f'<pre class="printed">{escape(data["text/plain"])}</pre>'
        elif printed and output.get("name") == "stdout":
            yield f'<pre class="printed">{escape(printed.rstrip())}</pre>'
            printed = ""
