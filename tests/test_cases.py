"""Every worked case under tests/cases, or under the folder that RESERVEKIT_CASES names."""

import os
from pathlib import Path

import pytest
import yaml

from tests.case_runners._compare import check_case

FOLDER = Path(os.environ.get("RESERVEKIT_CASES") or Path(__file__).parent / "cases")
FILES = sorted(path for path in FOLDER.rglob("*") if path.suffix.lower() in (".yaml", ".yml"))
if not FILES:
    raise FileNotFoundError(f"There is no case file under {FOLDER}.")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.relative_to(FOLDER).as_posix())
def test_case(path):
    check_case(yaml.safe_load(path.read_text(encoding="utf-8")))
