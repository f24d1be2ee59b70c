"""The manual: its commands run, its links lead somewhere, and its reference is current."""

import contextlib
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from reservekit.client.schema.client_file import ClientFile
from reservekit.client.validation import validate
from reservekit.client.yaml_file import parse_yaml
from tests.support import ROOT, pdf_text

PAGES = [ROOT / "README.md", ROOT / "params" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def follow(page, folder):
    """Do as a page says: save the files that it names, and run its shell and Python blocks."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for name, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            (folder / name).write_text(text, encoding="utf-8")
        elif language == "python":
            with contextlib.chdir(folder):
                exec(text, {})
        elif language == "sh":
            for line in text.splitlines():
                done = subprocess.run(
                    [sys.executable, "-m", *shlex.split(line)],
                    cwd=folder,
                    env=os.environ | {"PATH": path},
                    capture_output=True,
                    check=False,
                )
                assert done.returncode == 0, (line, done.stderr.decode(errors="replace")[-2000:])


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_readmes_commands(tmp_path):
    for name in ("notebooks", "params"):
        shutil.copytree(ROOT / name, tmp_path / name)
    follow(ROOT / "README.md", tmp_path)
    assert "New Client" in pdf_text(tmp_path / "acme/out/report/actuarial-report.pdf")
    assert (tmp_path / "out.ipynb").is_file()


def test_the_tutorial(tmp_path):
    follow(ROOT / "docs" / "tutorial.md", tmp_path)
    first, second = (pd.read_csv(tmp_path / run / "summary.csv") for run in ("first", "second"))
    assert first["ultimate"][0] == pytest.approx((1425 + 1490) / 2)
    assert second["ultimate"][0] == pytest.approx(1490 * 1.01)
    assert "2026-12-31" in (tmp_path / "next.yml").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/studies/*.md")), ids=lambda page: page.stem)
def test_a_studys_yaml_is_valid_in_a_client_file(page):
    for _, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        block = parse_yaml(text, page.name) if language == "yaml" else {}
        if "fund" in block:
            block = {"self_insurance": block}
        top = {key: block.pop(key) for key in list(block) if key in ClientFile.model_fields}
        start = {"format": 1, "client": "A", "valuation_date": "2025-12-31"}
        validate(start | {"segments": [{"name": "Liability"} | block]} | top, page.name)


def test_the_client_file_reference_is_what_the_schema_gives():
    script = runpy.run_path(str(ROOT / "scripts" / "client_file_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "Run: make docs"


def test_every_example_client_is_listed():
    listing = (ROOT / "params" / "README.md").read_text(encoding="utf-8")
    assert set(re.findall(r"`([\w-]+\.yml)`", listing)) == {
        path.name for path in (ROOT / "params").glob("*.yml")
    }
