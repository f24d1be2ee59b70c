"""Finish Pandoc's Word file: our styles, the page header and footer, and the page set-up."""

import io
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

from reservekit.core import InputError
from reservekit.report.content import Document
from reservekit.report.text import one_line
from reservekit.report.word_tables import paragraph, run

STYLES = "theme/word-styles.xml"
_MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_STYLE = re.compile(r'<w:style\b[^>]*w:styleId="([^"]*)".*?</w:style>', re.DOTALL)
_DEFAULTS = re.compile(r"<w:docDefaults>.*?</w:docDefaults>", re.DOTALL)


def read_styles(path: Path) -> str:
    """The text of a styles file, refused if Word could not open it."""
    try:
        styles = path.read_text(encoding="utf-8-sig")
        ElementTree.fromstring(styles)
    except (ElementTree.ParseError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: {error}. Correct the XML, or delete the file.") from None
    return styles


def finish(docx: bytes, document: Document, styles: str, fill: Callable[[str], str]) -> bytes:
    """The finished file. `fill` puts the tables into the body's XML."""
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}

    def edit(name: str, change: Callable[[str], str]) -> None:
        files[name] = change(files[name].decode("utf-8")).encode("utf-8")

    def append(name: str, closing: str, markup: str) -> None:
        edit(name, lambda xml: xml.replace(closing, markup + closing))

    for name, (kind, body) in _margins(document).items():
        tag = "w:hdr" if kind == "header" else "w:ftr"
        files[f"word/{name}.xml"] = f'<{tag} xmlns:w="{_MAIN}">{body}</{tag}>'.encode()
        link = f'<Relationship Id="{name}" Type="{_LINKS}/{kind}" Target="{name}.xml"/>'
        append("word/_rels/document.xml.rels", "</Relationships>", link)
        entry = f'<Override PartName="/word/{name}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
        append("[Content_Types].xml", "</Types>", entry)
    edit("word/styles.xml", lambda xml: _restyled(xml, styles))
    edit("word/document.xml", lambda xml: fill(_with_sections(xml)))
    # Without this setting Word opens the file in its compatibility mode.
    files["word/settings.xml"] = (
        f'<w:settings xmlns:w="{_MAIN}"><w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat></w:settings>'
    ).encode()

    finished = io.BytesIO()
    with zipfile.ZipFile(finished, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return finished.getvalue()


def _restyled(theirs: str, ours: str) -> str:
    """Pandoc's styles, with ours in the place of any of the same name."""
    styles = {found[1]: found[0] for found in _STYLE.finditer(ours)}
    kept = _STYLE.sub(lambda found: "" if found[1] in styles else found[0], theirs)
    if defaults := _DEFAULTS.search(ours):
        kept = _DEFAULTS.sub(lambda _: defaults[0], kept)
    return kept.replace("</w:styles>", "".join(styles.values()) + "</w:styles>")


def _margins(document: Document) -> dict[str, tuple[str, str]]:
    """The headers and the footer, by name. The first page has the mark alone at its head."""
    mark = paragraph("Mark", run(one_line(document.mark)))
    title = " | ".join(filter(None, map(one_line, (document.title, document.subtitle))))
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{share}" w:type="pct"/></w:tcPr>'
        + paragraph("Header", run(text), f'<w:jc w:val="{side}"/>')
        + "</w:tc>"
        for text, side, share in ((one_line(document.client), "left", 2000), (title, "right", 3000))
    )
    header = (
        '<w:tbl><w:tblPr><w:tblStyle w:val="PageHeader"/><w:tblW w:w="5000" w:type="pct"/>'
        '</w:tblPr><w:tblGrid><w:gridCol w:w="3856"/><w:gridCol w:w="5784"/></w:tblGrid>'
        f"<w:tr>{cells}</w:tr></w:tbl>{paragraph('ExhibitEnd', '')}"
    )
    page, pages = (
        f'<w:fldSimple w:instr="{f}">{run("1")}</w:fldSimple>' for f in ("PAGE", "NUMPAGES")
    )
    return {
        "header1": ("header", mark + header),
        "header2": ("header", mark),
        "footer1": ("footer", paragraph("Footer", run("Page ") + page + run(" of ") + pages)),
    }


def _with_sections(xml: str) -> str:
    """Turn the filter's comments into section ends. Its last is the body's own."""
    xml = re.sub(r"<w:sectPr\s*/>|<w:sectPr\b.*?</w:sectPr>", "", xml, flags=re.DOTALL)
    *pieces, kind, tail = re.split(r"<!--rk-section (\w+)-->", xml)
    for n in range(1, len(pieces), 2):
        pieces[n] = paragraph("ExhibitEnd", "", _section(pieces[n], first=n == 1))
    last = _section(kind, first=len(pieces) == 1)
    return "".join(pieces) + tail.replace("</w:body>", last + "</w:body>")


def _section(kind: str, first: bool) -> str:
    size = 'w:w="15840" w:h="12240" w:orient="landscape"'
    if kind != "landscape":
        size = 'w:w="12240" w:h="15840"'
    first_footer = '<w:footerReference w:type="first" r:id="footer1"/>' if kind != "cover" else ""
    return (
        '<w:sectPr><w:headerReference w:type="default" r:id="header1"/>'
        '<w:headerReference w:type="first" r:id="header2"/>'
        f'<w:footerReference w:type="default" r:id="footer1"/>{first_footer}<w:pgSz {size}/>'
        '<w:pgMar w:top="1440" w:right="1300" w:bottom="1440" w:left="1300" w:header="560" '
        f'w:footer="720" w:gutter="0"/>{"<w:titlePg/>" if first else ""}</w:sectPr>'
    )
