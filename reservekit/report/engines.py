"""The two routes from a `.qmd` source to a file: Quarto, or the Pandoc and Typst wheels."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import yaml

from reservekit.core import InputError
from reservekit.report.content import FileFormat

_WRITERS = {"pdf": "typst", "html": "html", "docx": "docx"}


class EngineError(Exception):
    """Quarto, Pandoc or Typst refused the sources. The message is the program's own."""


@dataclass(frozen=True)
class Quarto:
    """An installed Quarto."""

    program: str
    name: str

    def convert(self, source: Path, to: FileFormat) -> None:
        """Write the file beside its source."""
        _run([self.program, "render", source.name, "--to", _WRITERS[to]], source.parent)


@dataclass(frozen=True)
class Embedded:
    """The engines that Quarto itself uses, with the templates and filters of `_quarto.yml`."""

    program: str
    name: str

    def convert(self, source: Path, to: FileFormat) -> None:
        """Write the file beside its source."""
        folder, writer = source.parent, _WRITERS[to]
        output = source.with_suffix(".typ" if to == "pdf" else f".{to}")
        command = [self.program, source.name, "--from=markdown", f"--to={writer}", "--standalone"]
        _run([*command, *_options(folder, writer), f"--output={output.name}"], folder)
        if to == "pdf":
            import typst

            try:
                pdf = typst.compile(
                    str(output),
                    root=str(folder),
                    font_paths=[str(folder / "fonts")],
                    ignore_system_fonts=True,
                    pdf_tags=False,
                )
            except RuntimeError as error:
                raise EngineError(getattr(error, "diagnostic", "") or str(error)) from None
            source.with_suffix(".pdf").write_bytes(pdf)


def choose_engine() -> Quarto | Embedded:
    """Quarto if it is on the PATH, unless RESERVEKIT_RENDERER names a route."""
    route = os.environ.get("RESERVEKIT_RENDERER", "")
    if route not in ("", "embedded", "quarto"):
        raise InputError(f'RESERVEKIT_RENDERER is "{route}". Set it to embedded or quarto.')
    program = None if route == "embedded" else shutil.which("quarto")
    cure = "Install Quarto 1.5 or later, or set RESERVEKIT_RENDERER to embedded."
    if program:
        program = str(Path(program).absolute())
        try:
            found = _run([program, "--version"]).strip()
        except (EngineError, OSError) as error:
            raise InputError(f"{program} does not run: {error}\n{cure}") from None
        if [int(number) for number in re.findall(r"\d+", found)[:2]] < [1, 5]:
            raise InputError(f"{program} is version {found}. {cure}")
        return Quarto(program, f"quarto {found}")
    if route == "quarto":
        raise InputError(f"RESERVEKIT_RENDERER is quarto, but quarto is not on the PATH. {cure}")
    program = bundled_pandoc()
    pandoc = _run([program, "--version"]).split()[1]
    return Embedded(program, f"embedded (pandoc {pandoc}, typst {version('typst')})")


def bundled_pandoc() -> str:
    """The path of the Pandoc that is installed with reservekit."""
    import pypandoc

    # Left to itself, pypandoc prefers any newer Pandoc on the machine to the one in its wheel.
    bundled = shutil.which("pandoc", path=Path(pypandoc.__file__).parent / "files")
    return bundled or pypandoc.get_pandoc_path()


def _options(folder: Path, writer: str) -> list[str]:
    try:
        project = yaml.safe_load((folder / "_quarto.yml").read_text(encoding="utf-8"))
        settings = project["format"][writer]
        filters = [one["path"] if isinstance(one, dict) else one for one in project["filters"]]
        return [
            *(f"--lua-filter={path}" for path in filters if path != "quarto"),
            *([f"--template={settings['template']}"] if writer != "docx" else []),
            *(["--embed-resources"] if writer == "html" else []),
            "--wrap=none",
        ]
    except (yaml.YAMLError, UnicodeDecodeError, KeyError, TypeError) as error:
        raise EngineError(
            f"_quarto.yml needs its filters, formats and templates: {error}"
        ) from None


def _run(command: list[str], folder: Path | None = None) -> str:
    settings = {"NO_COLOR": "1", "SOURCE_DATE_EPOCH": "315532800"}
    if folder:
        settings |= {"TYPST_FONT_PATHS": str(folder / "fonts"), "TYPST_IGNORE_SYSTEM_FONTS": "true"}
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | settings,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise EngineError(done.stderr or done.stdout)
    return done.stdout
