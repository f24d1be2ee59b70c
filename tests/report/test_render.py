"""Rendering, with the same assertions on both routes."""

import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from reservekit.core import InputError
from reservekit.exhibits.formats import TEXT
from reservekit.exhibits.sheet import Cell, Heading, Row, Sheet
from reservekit.report import content as c
from reservekit.report import render
from reservekit.report.signature_places import signature_places
from tests.report.samples import LETTER, REPORTS, amount, chart, report, summary, triangle

WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
AWKWARD = (
    '{{< include x >}} #panic() <script> $x$ @cite *b* \\ ]]> "q" // -- &amp; '
    "<!--rk-table 0--> <!--rk-section cover--> Ζεύς Жук"
)
NO_QUARTO = pytest.mark.skipif(not shutil.which("quarto"), reason="quarto is not on the PATH")


@pytest.fixture(scope="module", params=["embedded", pytest.param("quarto", marks=NO_QUARTO)])
def route(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RESERVEKIT_RENDERER", request.param)
        yield request.param


@pytest.fixture(scope="module")
def out(route, tmp_path_factory):
    folder = tmp_path_factory.mktemp("Société Générale") / "out put"
    sheets = [triangle(10), summary(), summary(chart=chart()), triangle(13), triangle(13)]
    assert render([report([*sheets, triangle(40), summary(70)])], [REPORTS], folder).startswith(
        route
    )
    return folder


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def word_parts(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        return {name: ElementTree.fromstring(archive.read(name)) for name in names}


def word_text(path, part="document"):
    return "".join(t.text or "" for t in word_parts(path)[f"word/{part}.xml"].iter(f"{WORD}t"))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.text, self.tags = "", []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_data(self, data):
        self.text += data

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))


def texts(folder, name):
    """The words of each format, without spaces, since each wraps its lines differently."""
    pdf, html, docx = (folder / f"{name}.{suffix}" for suffix in ("pdf", "html", "docx"))
    return [squeezed(text) for text in ("".join(pages(pdf)), Page(html).text, word_text(docx))]


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def edited(tmp_path, name, text):
    path = tmp_path / "my réports" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return [REPORTS, tmp_path / "my réports"]


def letter(**more):
    fields = {"actuary": "Sample Actuary", "firm": c.Missing("the firm")}
    parts = {"body": [c.Paragraph("Body.")]}
    document = c.Document("letter", "letter", "Opinion", "Client", "", fields, parts)
    return replace(document, unmet=frozenset("ab"), **more)


def test_only_the_documents_are_written(out):
    assert sorted(p.name for p in out.iterdir()) == ["report.docx", "report.html", "report.pdf"]


def test_each_format_has_the_numbered_sections_and_every_figure(out):
    wanted = ["1 Summary of findings", "3.1 Auto liability", "5 Reliances", "[the units]"]
    wanted += ["Appendix: exhibits A. Auto"]
    wanted += ["Exhibit A.6 Triangle of 40 ages", "(41,250)", "Struck factors are excluded."]
    wanted += [f"{amount(origin, age):,}" for origin in range(40) for age in range(40 - origin)]
    for text in texts(out, "report"):
        assert [words for words in wanted if squeezed(words) not in text] == []
        assert squeezed("5.1 A. Auto") not in text


def test_every_page_is_marked_and_numbered(out):
    found = pages(out / "report.pdf")
    assert all("DRAFT" in page for page in found)
    assert all(f"Page {n} of {len(found)}" in page for n, page in enumerate(found[1:], 2))
    assert all("DRAFT" in word_text(out / "report.docx", f"header{n}") for n in (1, 2))
    assert "DRAFT" in Page(out / "report.html").text


def test_the_index_gives_the_page_of_each_exhibit_and_wide_ones_turn(out):
    found, reader = pages(out / "report.pdf"), PdfReader(out / "report.pdf")
    index = next(page for page in found[2:] if "Appendix" in page)
    listed = dict(re.findall(r"(Exhibit A\.\d) \D+(?:\d+ ages)?[ .]+(\d+)", index)[:7])
    assert len(listed) == 7
    assert all(label in found[int(page) - 1] for label, page in listed.items())
    across = {label: round(reader.pages[int(n) - 1].mediabox.width) for label, n in listed.items()}
    assert (across["Exhibit A.1"], across["Exhibit A.4"], across["Exhibit A.7"]) == (612, 792, 612)
    assert listed["Exhibit A.4"] == listed["Exhibit A.5"]


def test_a_long_table_repeats_its_headings(out):
    before, last = pages(out / "report.pdf")[-2:]
    assert "Exhibit A.7: continued" in before
    assert "Origin" in last
    assert "R69" in last


def test_the_html_stands_alone_and_its_links_lead_somewhere(out):
    tags = Page(out / "report.html").tags
    targets = {f"#{attrs.get('id')}" for _, attrs in tags}
    assert {"nav", "img"} <= {tag for tag, _ in tags}
    assert all(attrs["src"].startswith("data:") for _, attrs in tags if "src" in attrs)
    assert all(attrs["href"] in targets for _, attrs in tags if "href" in attrs)


def test_word_has_styles_contents_and_sections(out):
    parts = word_parts(out / "report.docx")

    def values(tag, key="val", part="document"):
        return [e.get(WORD + key) for e in parts[f"word/{part}.xml"].iter(WORD + tag)]

    used = set(values("pStyle"))
    assert {"Heading1", "Heading2", "TOC1"} <= used <= set(values("style", "styleId", "styles"))
    assert values("pgSz", "orient") == [None, None, "landscape", None]
    assert set(values("hyperlink", "anchor")) <= set(values("bookmarkStart", "name"))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not on the PATH")
def test_libreoffice_opens_the_word_file_and_wraps_no_figure(out, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [shutil.which("soffice"), profile, "--headless", "--convert-to", "pdf"]
    subprocess.run([*command, out / "report.docx"], cwd=tmp_path, check=True, capture_output=True)
    found = pages(tmp_path / "report.pdf")
    assert all("DRAFT" in page for page in found)
    assert all(f"{amount(0, age):,}" in " ".join(found) for age in range(40))


def test_a_clients_text_stays_text(route, tmp_path):
    def say(place):
        return f"{place}: {AWKWARD}"

    item = c.Paragraph(say("text") + "\x00\x1b\ud800\r\n= next\n\n- line", say("lead"))
    rows = (Row((Cell(say("row"), TEXT),), "heading"), Row((Cell(say("cell"), TEXT),)))
    heads = (Heading("k", say("label"), align="left"),)
    sheet = Sheet(say("sheet"), heads, rows, lead=say("how"), notes=(say("note"),), chart=chart())
    document = report([], title=say("title"), client=say("client"), subtitle=say("subtitle"))
    blocks = [c.Title(say("heading")), item, c.Bullets([item]), c.Callout(say("callout"), [item])]
    document = replace(
        document,
        mark=say("mark"),
        fields={"client": say("field"), "valuation_date": c.Missing(say("gap")), "units": "\x07"},
        parts=dict(document.parts)
        | {"methods": blocks, "exhibits": [c.NumberedExhibit(sheet, "<1>", say("caption"))]},
    )
    render([document], [REPORTS], tmp_path)
    places = ["title", "client", "subtitle", "field", "gap", "text", "lead", "callout", "row"]
    places += ["cell", "label", "how", "note", "caption"]
    for text in texts(tmp_path, "report"):
        assert [place for place in places if squeezed(say(place)) not in text] == []
        assert text.count(squeezed(say("heading"))) == text.count(squeezed(say("sheet"))) == 2
        assert "=next-line" in text
    assert say("mark") in word_text(tmp_path / "report.docx", "header1")
    assert "script" not in {tag for tag, _ in Page(tmp_path / "report.html").tags}


def test_a_letter_has_conditions_and_a_place_to_sign(route, tmp_path):
    document = letter(conditions=frozenset("a"))
    source = "\ufeff" + LETTER.replace("\n", "\r")
    render([document], edited(tmp_path, "letter.qmd", source), tmp_path)
    for text in texts(tmp_path, "letter"):
        assert squeezed("I am Sample Actuary, of [the firm]. Held. Body. Signed by") in text
        assert "Contents" not in text
        assert "1Identification" not in text
    (place,) = signature_places(tmp_path / "letter.pdf")
    baselines = []

    def visit(text, cm, tm, *_):
        if "Signed by" in text:
            baselines.append(tm[5] * cm[3] + cm[5])

    PdfReader(tmp_path / "letter.pdf").pages[place.page].extract_text(visitor_text=visit)
    assert place.box[1] - baselines[0] == pytest.approx(14, abs=2)


def test_no_heading_is_left_at_the_foot_of_a_page(route, tmp_path):
    body = []
    for n in range(30):
        after = [c.Table(summary()), c.Callout("Note", [c.Paragraph("Item")] * 6), c.Paragraph("x")]
        body += [c.Title(f"Head{n}."), after[n % 3], *[c.Paragraph("Filler")] * (n % 7)]
    document = letter(parts={"body": body}, formats=("pdf",))
    render([document], edited(tmp_path, "letter.qmd", LETTER), tmp_path)
    found = pages(tmp_path / "letter.pdf")
    assert not [page for page in found if re.search(r"Head\d+\. ?(Page \d+ of \d+)?$", page)]
    assert all(page.count("Selected unpaid") == page.count("Struck factors") for page in found)


def test_the_same_input_gives_the_same_bytes(route, tmp_path):
    for name in "ab":
        render([report([summary(chart=chart())])], [REPORTS], tmp_path / name)
    for path in (tmp_path / "a").iterdir():
        assert path.read_bytes() == (tmp_path / "b" / path.name).read_bytes(), path.name


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("actuarial-report.qmd", "\n[clint]{.field}", 'line 2: unknown field "clint".*"client"'),
        ("actuarial-report.qmd", '::: {.part name="scop"}\n:::', 'unknown part "scop".*"scope"'),
        ("actuarial-report.qmd", '\n[x]{.unless name="opinon"}', 'line 2: unknown cond.*"opinion"'),
        ("actuarial-report.qmd", "::: {.when}\nx\n:::", "has no name"),
        ("actuarial-report.qmd", "---\nreservekit-layout: leter\n---\nx", 'mean "letter"'),
        ("actuarial-report.qmd", "```{=typst}\n#nonesuch()\n```", "delete it.*nonesuch"),
        ("theme/sheet.typ", "#let sheet = nonesuch", "delete it.*nonesuch"),
        ("actuarial-report.qmd", "", "is empty"),
        ("_quarto.yml", "format: [", "delete it"),
    ],
)
def test_a_fault_in_an_edited_source_names_the_file(route, tmp_path, name, text, message):
    sources = edited(tmp_path, name, text)
    with pytest.raises(InputError, match=f"(?s){message}") as refusal:
        render([report([], formats=("pdf",))], sources, tmp_path / "out")
    assert str(refusal.value).startswith(str(sources[1] / name))
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("value", ["latex", "quarto"])
def test_a_route_that_cannot_run_is_refused(monkeypatch, tmp_path, value):
    monkeypatch.setenv("RESERVEKIT_RENDERER", value)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="embedded"):
        render([report([])], [REPORTS], tmp_path)


def test_a_name_cannot_leave_the_destination(tmp_path):
    with pytest.raises(InputError, match="plain file name"):
        render([report([], name="../report")], [REPORTS], tmp_path / "out")
