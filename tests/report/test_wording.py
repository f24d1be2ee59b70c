import shutil

from reservekit.client import load_client
from reservekit.exhibits.record import Entry, Record
from reservekit.report.content import Paragraph, Table
from reservekit.report.fonts import font_warnings, spare_fonts
from reservekit.report.study_report import study_report
from tests.support import write_client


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
