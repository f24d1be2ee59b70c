"""Handouts, slide decks and the index: each one file that needs no network."""

import re
from collections.abc import Mapping, Sequence
from html import escape, unescape
from pathlib import Path
from urllib.parse import quote

from reservekit.exhibits.html import STYLE
from reservekit.seminar.blocks import Block

COURSE = "Loss reserve seminar"
_HEADING = re.compile(r"<h([1-3])[^>]*>(.*?)</h\1>", re.S)
_CHART = re.compile(r'<img alt="Chart: [^>]*>')
_CAPTION = re.compile(r'<p class="rk-title">.*?</p>', re.S)


def title_of(page: str) -> str:
    """The words of the first heading in some HTML."""
    heading = _HEADING.search(page)
    return unescape(re.sub(r"<[^>]+>", "", heading[2])) if heading else ""


def handout(blocks: Sequence[Block], *, solutions: bool = False) -> str:
    """The walkthrough to read or print; for the teacher, with its solutions and notes."""
    body = "\n".join(
        f'<div class="{block.kind} {block.private}">{block.html}</div>'
        for block in blocks
        if solutions or not block.private
    )
    banner = COURSE + " · Teacher’s copy, with solutions" * solutions
    return _page(title_of(body), f'<p class="course">{banner}</p>\n{body}', "handout")


def deck(blocks: Sequence[Block]) -> str:
    """A slide for each text cell, table and chart, under the heading that it follows."""
    public = [block for block in blocks if not block.private]
    title = title_of("".join(block.html for block in public))
    slides = [
        f'<section class="{"" if number > 1 else "opening"}"><h2>{heading}</h2>'
        f'<div class="body"><div>{body}</div></div>'
        f"<footer><span>{COURSE} · {escape(title)}</span><span>{number}</span></footer></section>"
        for number, (heading, body) in enumerate(_slides(public), 1)
    ]
    return _page(title, "\n".join([*slides, f"<script>{_asset('slides.js')}</script>"]), "slides")


def index(titles: Mapping[str, str], places: Mapping[str, str]) -> str:
    """The front page: a row for each walkthrough, with a link to each of its forms."""
    rows = "".join(
        f"<tr><th>{escape(title)}</th>"
        + "".join(f'<td><a href="{quote(p.format(name))}">{k}</a></td>' for k, p in places.items())
        + "</tr>"
        for name, title in titles.items()
    )
    body = (
        f'<h1>{COURSE}</h1><div class="text index"><table>{rows}</table>'
        "<p>Give students the <code>student</code>, <code>handouts</code> and <code>slides</code> "
        "folders. The solutions are only in <code>teacher</code>.</p>"
        "<p>Notebooks open in Jupyter: run <code>jupyter lab</code> in this folder. Handouts and "
        "slides open in a browser with no network, and print from it. The arrow keys turn the "
        "slides.</p><p>To change a walkthrough or add one, save it in <code>teacher</code> and run "
        "<code>reservekit seminar</code> on this folder again.</p></div>"
    )
    return _page(COURSE, body, "handout")


def _slides(blocks: Sequence[Block]) -> list[tuple[str, str]]:
    heading = ""
    slides: list[tuple[str, str]] = []
    for block in blocks:
        html = block.html
        if block.kind == "text" and (opening := _HEADING.match(html)):
            heading, html = opening[2], html[opening.end() :].strip()
        asked_for = block.slide_type in ("slide", "subslide", "fragment")
        if not html or block.slide_type in ("skip", "notes"):
            continue
        if block.kind == "code" and not asked_for:
            continue
        joins = block.slide_type == "fragment" or html.startswith('<pre class="printed">')
        for part in _table_then_chart(html):
            part = f'<div class="{block.kind}">{part}</div>'
            if joins and slides and slides[-1][0] == heading and "<img" not in slides[-1][1]:
                part = slides.pop()[1] + part
            slides.append((heading, part))
    return slides


def _table_then_chart(html: str) -> list[str]:
    """An exhibit that has both would be too small to read on one slide."""
    chart, caption = _CHART.search(html), _CAPTION.search(html)
    if not (chart and caption and "<table" in html):
        return [html]
    return [html.replace(chart[0], ""), f'<div class="rk-exhibit">{caption[0]}{chart[0]}</div>']


def _page(title: str, body: str, style: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title>"
        f"<style>{STYLE}{_asset('common.css')}{_asset(f'{style}.css')}</style>"
        f"</head><body>\n{body}\n</body></html>\n"
    )


def _asset(name: str) -> str:
    return (Path(__file__).parent / "theme" / name).read_text(encoding="utf-8")
