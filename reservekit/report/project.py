"""The Quarto project, from folders laid over each other, and the faults of an edited source."""

import json
import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from reservekit.core.errors import InputError, listed, suggest
from reservekit.report.content import Document
from reservekit.report.fonts import spare_fonts


@dataclass(frozen=True)
class Project:
    """Each file by its name in the project, and the names that a later folder supplied."""

    files: dict[str, Path]
    edited: frozenset[str]
    standard: dict[str, Path]
    """The files of the first folder."""

    @classmethod
    def overlay(cls, sources: Sequence[Path]) -> "Project":
        """Later folders win, file by file. A folder that does not exist adds nothing."""
        layers = [
            {
                path.relative_to(folder).as_posix(): path
                for path in sorted(folder.rglob("*"))
                if path.is_file()
                and path.suffix not in (".pdf", ".docx", ".xlsx")
                and not any(part.startswith(".") for part in path.relative_to(folder).parts)
            }
            for folder in sources
        ]
        files = {name: path for layer in layers for name, path in layer.items()}
        return cls(files, frozenset(name for layer in layers[1:] for name in layer), layers[0])

    def conditions(self, document: Document) -> frozenset[str]:
        """The conditions that the standard source of the document names."""
        path = self.standard.get(f"{document.source}.qmd")
        text = path.read_text(encoding="utf-8", errors="replace") if path else ""
        return frozenset(re.findall(r'\.(?:when|unless) name="([^"]+)"', text))

    def source(self, document: Document) -> Path:
        """The document's `.qmd` file, which must be UTF-8 text."""
        name = f"{document.source}.qmd"
        if name not in self.files:
            others = [other for other in self.files if other.endswith(".qmd")]
            raise InputError(f"The reports folder has no {name}. {suggest(name, others)}")
        try:
            text = self.files[name].read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise InputError(f"{self.files[name]}: not UTF-8 text. Save it as UTF-8.") from None
        if not text.strip():
            raise InputError(f"{self.files[name]}: the file is empty. Restore it, or delete it.")
        return self.files[name]

    def copy(self, document: Document, folder: Path, fonts: bool) -> Path:
        """Copy what the document needs into a working folder, and give its source there."""
        source = self.source(document)
        files = {
            name: path
            for name, path in self.files.items()
            if path == source or path.suffix != ".qmd" or path.name.startswith("_")
        }
        if fonts:
            files |= {f"fonts/{path.name}": path for path in spare_fonts()}
        for name, path in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, folder / name)
        copied = folder / f"{document.source}.qmd"
        # Pandoc drops lone carriage returns, which would run the lines together.
        copied.write_text(source.read_text(encoding="utf-8-sig"), encoding="utf-8")
        return copied

    def fault(self, document: Document, folder: Path, message: str) -> InputError:
        """The refusal for a render that failed in `folder` with an engine's `message`."""
        source = self.source(document)
        if (folder / "fault.json").exists():
            fault = json.loads((folder / "fault.json").read_text(encoding="utf-8"))
            kind, name = fault["kind"], fault["name"]
            known = {
                "field": document.fields,
                "part": document.parts,
                "condition": sorted(document.conditions | document.unmet),
                "layout": ("report", "letter"),
            }
            if kind not in known:
                return InputError(f"{source}: {name}")
            place = _line_of(source, name, "name" if kind == "condition" else kind)
            return InputError(f'{place}: unknown {kind} "{name}". {suggest(name, known[kind])}')
        message = re.sub(r"\x1b\[[0-9;]*m", "", message).replace("\\", "/")
        message = re.split(r"\n\s*[Ss]tack trace", message)[0]
        start = re.search(r"^error|^ERROR", message, flags=re.MULTILINE)
        message = message[start.start() if start else 0 :].strip()[:1500]
        suspects = [
            n for n in sorted(self.edited) if not n.endswith(".qmd") or self.files[n] == source
        ]
        named = [name for name in suspects if Path(name).name in message]
        blamed = [self.files[name] for name in named or suspects] or [source]
        cure = "Correct your copy, or delete it to use the standard one." if suspects else ""
        return InputError(f"{listed(blamed)}: could not be rendered. {cure}\n{message}")


def _line_of(source: Path, name: str, kind: str) -> str:
    pattern = re.compile(rf"(?<![\w-]){re.escape(name)}(?![\w-])")
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        if kind in line and pattern.search(line):
            return f"{source}, line {number}"
    return str(source)
