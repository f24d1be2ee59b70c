"""`reservekit seminar`: what it writes, what it keeps from students, and what it leaves alone."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from reservekit import InputError
from reservekit.seminar.blocks import blocks_of
from reservekit.seminar.course import write_course
from reservekit.seminar.folder import LEDGER, Folder
from reservekit.seminar.student import student_copy
from tests.support import ROOT, cli, files_of

SOURCES = sorted((ROOT / "notebooks" / "seminar").glob("*.ipynb"))
STUDENTS = ("student", "handouts", "slides")


def code(source, *tags):
    return new_code_cell(source, metadata={"tags": list(tags)})


def lesson(answer=4242):
    cells = [
        new_markdown_cell("# 12. Mine & yours\n\nIt costs $x^2$."),
        code("from reservekit.seminar import check\nprint('<b>public</b>')"),
        new_markdown_cell("Secret timing", metadata={"tags": ["teacher"]}),
        code("total = 42 * 101\nprint('Secret output')", "solution"),
        code(f"check(total, {answer}, hint='Secret hint')"),
    ]
    return new_notebook(cells=cells)


def given_to_students(folder):
    return "\n".join(t.decode() for part in STUDENTS for t in files_of(folder / part).values())


def save(notebook, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seminar")
    save(lesson(), folder / "teacher" / "12 mine.ipynb")
    (folder / "slides").mkdir()
    (folder / "slides" / "02-case-studies.html").write_text("My own deck")
    done = cli("seminar", folder)
    assert done.returncode == 0, done.stderr
    assert "02-case-studies.html is yours" in done.stderr
    return folder


def test_the_command_writes_every_form_with_nothing_secret_and_nothing_remote(course):
    index = (course / "index.html").read_text(encoding="utf-8")
    links = re.findall(r'href="([^"]+)"', index)
    assert len(links) == 5 * (len(SOURCES) + 1)
    assert all((course / unquote(link)).is_file() for link in links)
    assert "12. Mine &amp; yours" in index
    assert (course / "slides" / "02-case-studies.html").read_text() == "My own deck"

    given = given_to_students(course)
    assert "Secret" not in given
    assert not re.search(r"\b(4242|17,?709|846,?739)\b", given)
    assert "&lt;b&gt;public" in given
    key = (course / "teacher" / "12 mine.html").read_text(encoding="utf-8")
    assert "Secret output" in key
    assert "Secret timing" in key

    for source in SOURCES:
        handout = (course / "handouts" / f"{source.stem}.html").read_text(encoding="utf-8")
        assert "<math" in handout
        assert 'src="data:image/png' in handout
        teacher = nbformat.read(course / "teacher" / source.name, 4)
        assert any(cell.get("outputs") for cell in teacher.cells)
    assert not re.search(r'(src|href)="(?!data:|#)|url\(|@import', given)


def test_a_file_is_replaced_only_while_it_is_as_it_was_written(tmp_path):
    assert Folder(tmp_path).write({"a/one": "1", "a/two": "1", "three": "1"}) == []
    (tmp_path / "a/two").write_text("edited")
    (tmp_path / "three").unlink()
    assert Folder(tmp_path).write({"a/one": "2", "a/two": "2", "three": "2"}) == ["a/two"]
    assert [(tmp_path / n).read_text() for n in ("a/one", "a/two", "three")] == ["2", "edited", "2"]
    (tmp_path / LEDGER).write_text("damaged")
    assert Folder(tmp_path).write({"a/one": "3"}) == ["a/one"]


def test_an_edited_teachers_copy_is_the_source_and_must_pass_its_checks(tmp_path):
    own = tmp_path / "teacher" / "01-development.ipynb"
    save(lesson(answer=1), own)
    before = files_of(tmp_path)
    with pytest.raises(InputError, match="cell 5: the solution does not pass"):
        write_course(tmp_path, ["01"], print)
    assert files_of(tmp_path) == before


def test_a_wrong_name_or_a_file_for_a_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match='No walkthrough begins with "99"'):
        write_course(tmp_path, ["99"], print)
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is a file"):
        write_course(tmp_path / "file", [], print)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([code("x = 1"), code("check(x, 1)")], "no solution cell sets"),
        ([code("x = 1", "solution"), code("%time\nprint(x)")], 'cell 2 uses "x"'),
        ([code("x = 1", "solution"), code("x = x + 1")], 'cell 2 uses "x"'),
        ([code("x = 1", "solution"), code("x += 1")], 'cell 2 uses "x"'),
        ([code("x = 1", "solution"), code("y = 1\ncheck(x, 1)")], "other code"),
        ([code("x = 1", "solution"), code("if x:\n    check(x, 1)")], "other code"),
        ([code("x = 1", "solution"), code("check(x, x)")], "plain figures"),
        ([code("x = 1", "solution"), code("check(x, 1, within='1')")], "plain figures"),
        ([code("x = 1", "solutions")], 'Did you mean "solution"'),
    ],
)
def test_a_notebook_that_would_give_an_answer_away_is_refused(cells, message):
    with pytest.raises(InputError, match=message):
        student_copy(new_notebook(cells=cells), "mine.ipynb")


def test_a_public_cell_may_reuse_a_name_of_its_own():
    cells = [code("x = 1", "solution"), code("y = [x for x in (1, 2)]\nx = 2\nprint(x)")]
    assert len(student_copy(new_notebook(cells=cells), "mine.ipynb").cells) == 1


@pytest.mark.parametrize("text", [r"$$\nosuchcommand{x}$$", "![A chart](missing.png)"])
def test_text_that_cannot_be_shown_offline_is_refused(text, tmp_path):
    with pytest.raises(InputError, match="cannot be typeset"):
        blocks_of(new_notebook(cells=[new_markdown_cell(text)]), tmp_path / "mine.ipynb")
