import shutil

from reservekit.client import load_client
from reservekit.exhibits.record import Entry, Record
from reservekit.notebook.words import of_the, some
from reservekit.report.content import Paragraph, Table
from reservekit.report.fonts import font_warnings, spare_fonts
from reservekit.report.study_report import study_report
from tests.support import PARAMS, entries, run_notebook, write_client


def part(tmp_path, name, *records):
    client = load_client(write_client(tmp_path))
    return study_report(client, records, "actuarial-report", "Report").parts[name]


def basic(segment, *entries):
    return Record("basic", "Basic", segment, entries)


def test_missing_inputs_make_a_paragraph_and_refusals_a_table(tmp_path):
    lack = Entry("omission", "Counts", text="Needs counts.", reason="counts")
    alae = Entry("omission", "ALAE", text="Needs ALAE.", reason="ALAE")
    refusal = Entry("omission", "Tail", text="No factor is above 1.")
    records = basic("Auto", alae, lack, refusal), basic("Fire", lack)
    table, line, _ = part(tmp_path, "limitations", *records)
    assert [c.text for c in table.sheet.rows[0].cells] == ["Tail", "Auto", "No factor is above 1."]
    assert line.text.endswith("Basic (Counts). Basic, for Auto (ALAE).")


def test_a_lone_judgment_is_a_sentence_with_its_reason(tmp_path):
    tail = Entry("judgment", "", subject="Tail", text="1.05", reason="As the industry")
    curve = Entry("judgment", "", subject="Curve", text="Weibull", reason="Default")
    blocks = part(tmp_path, "methods", basic("A", tail), basic("B", curve), basic("C", tail, curve))
    assert blocks[1] == Paragraph("Tail: 1.05. As the industry.", "Judgment.")
    assert blocks[3] == Paragraph("Curve: Weibull.", "Left at the default.")
    assert isinstance(blocks[5], Table)


def test_letters_that_no_font_has_are_named_until_one_is_supplied(tmp_path):
    assert font_warnings("Société Ωμέγα Страх شركة – √", [], [tmp_path]) == []
    (warning,) = font_warnings("", [basic("東京")], [tmp_path])
    assert '"東京"' in warning and "reports/fonts/" in warning
    assert font_warnings("東京", [], []) == []

    script_a = "\U0001d49c"
    assert font_warnings(script_a, [], [tmp_path])
    (tmp_path / "fonts").mkdir()
    (tmp_path / "fonts" / "LICENSE").write_text("Not a font.")
    shutil.copy(spare_fonts()[0].with_name("STIXGeneralItalic.ttf"), tmp_path / "fonts")
    assert font_warnings(script_a, [], [tmp_path]) == []


def test_a_client_with_no_losses_is_told_of_its_expense_alone():
    path = PARAMS / "administrator.yml"
    study = run_notebook("summary", path)
    said = " ".join(entry.text for entry in entries(study, "text"))
    assert "expense of handling claims at December 31, 2025 is estimated at $7,504" in said
    assert "$0" not in said and not entries(study, "omission")
    assert study_report(load_client(path), [], "actuarial-report", "").conditions == {"no_losses"}


def test_counts_read_as_a_sentence_would_have_them():
    assert [some(n, "claim") for n in (0, 1, 2)] == ["no claims", "1 claim", "2 claims"]
    shares = [of_the(n, 5, "year") for n in (0, 2, 5)]
    assert shares == ["none of the 5 years", "2 of the 5 years", "all 5 years"]


def test_the_summary_says_when_its_total_mixes_gross_and_net(tmp_path):
    def said(*bases):
        data = {"paid": "paid.csv"}
        segments = [{"name": b, "data": data, "basis": {"reinsurance": b}} for b in bases]
        study = run_notebook("summary", write_client(tmp_path, segments=segments))
        return " ".join(entry.text for entry in entries(study, "text"))

    assert "The amounts are net of reinsurance." in said("net")
    assert "gross of reinsurance to others that are net" in said("net", "gross")
