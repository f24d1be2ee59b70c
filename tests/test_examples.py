"""Every example client, from its file to its documents."""

import json
import re

import pandas as pd
import pytest

import reservekit as rk
from reservekit.client.totals import all_reserves
from tests.support import PARAMS, cli, pdf_text

EXAMPLES = sorted(PARAMS.glob("*.yml"))
SLIPS = r"\b(nan|NaN|inf|None None|np\.float64|unknown amount)\b|\{[a-z_]+\}"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    done = cli("run", *EXAMPLES, "--out", folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_the_run_gives_the_client_layers_figures_and_clean_documents(out, example):
    folder, client = out / example.stem, rk.load_client(example)
    summary = pd.read_csv(folder / "summary.csv")
    assert list(summary["unpaid"]) == pytest.approx(list(all_reserves(client)["unpaid"]), rel=1e-12)
    results = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["results"]
    assert {f"report/actuarial-report.{kind}" for kind in ("pdf", "html", "docx")} <= set(results)
    for document in (folder / "report").glob("*.pdf"):
        words = pdf_text(document)
        assert client.name in words
        assert not [words[m.start() - 60 : m.end() + 20] for m in re.finditer(SLIPS, words)]


def test_hartman_and_fallquists_printed_total(out):
    assert pd.read_csv(out / "hartman" / "summary.csv")["ultimate"].sum() == pytest.approx(
        9_912_370
    )
