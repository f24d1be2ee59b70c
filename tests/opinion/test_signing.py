"""From draft to final to signed to verified, on a client whose every text is awkward."""

import csv
import io
import json
import shutil
import socket
import zipfile
from html import unescape

import pypdf
import pytest
from typer.testing import CliRunner

import reservekit as rk
from reservekit.cli import app
from reservekit.runner.manifest import sha256
from reservekit.signing.certificates import load_signer
from tests.opinion.support import PASSPHRASE, make_certificate, visible, write
from tests.support import cli, files_of, pdf_text

NAME = "=Smith & <b>Søn</b> #h(1em) *Ltd* ../x"
SEGMENT = '@Auto/"1" {{< meta title >}} $x$'
WORDS = "+[a](b) `c` \\d ]; #strong[e] <i>f</i> {{< env HOME >}} ::: %(g)s {0} ''' \"\"\" &amp; @h"
KEYS = ["actuary.name", "actuary.qualification", "comments.changes", "disclosures.documents"]
DOCUMENTS = ("opinion", "opinion-summary", "actuarial-report")


def command(*arguments, typed=PASSPHRASE):
    """A command in this process, in which any use of a socket fails the test."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("connect", "connect_ex"):
            patch.setattr(socket.socket, name, lambda *_: pytest.fail("a network call"))
        patch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("a network call"))
        return CliRunner().invoke(
            app, list(map(str, arguments)), f"{typed}\n", catch_exceptions=False
        )


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    return make_certificate(tmp_path_factory.mktemp("keys"), "Ωmega #1 %(x)s ]")


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """A draft and a final run of one client, whose own folder is then removed."""
    home = tmp_path_factory.mktemp("opinion")
    changes = dict.fromkeys(KEYS, WORDS) | {
        "schedule_p.segments": {SEGMENT: "Other liability"},
        "statement.other_disclosures": {WORDS: 5},
        "comments.other": WORDS,
        "materiality.basis": WORDS,
    }
    path = write(
        home / "client", changes, segment={"name": SEGMENT}, client=NAME, studies=["opinion"]
    )
    for out, flag in (("draft", "--no-report"), ("final", "--final")):
        done = cli("run", path.relative_to(home), "--out", out, flag, "--jobs", 1, cwd=home)
        assert done.returncode == 0, done.stderr
    shutil.rmtree(home / "client")
    return home


@pytest.fixture(scope="module")
def original(runs, keys):
    folder = shutil.copytree(runs / "final", runs / "signed")
    assert command("sign", folder, "--certificate", keys[0]).exit_code == 0
    return folder


@pytest.fixture
def signed(original, tmp_path):
    return shutil.copytree(original, tmp_path / "run")


def test_final_is_refused_while_an_item_is_open(tmp_path):
    path = write(tmp_path, {"actuary.email": None})
    with pytest.raises(rk.InputError, match="email: TEXT"):
        command("run", path, "--out", tmp_path / "out", "--final")
    assert not (tmp_path / "out" / "report").exists()


def test_two_runs_give_identical_exhibits(runs):
    first, second = (files_of(runs / out / "exhibits") for out in ("draft", "final"))
    assert len(first) > 8 and first == second


def test_a_clients_text_stays_text_everywhere(runs):
    report = runs / "final" / "report"
    for name in DOCUMENTS:
        docx = zipfile.ZipFile(report / f"{name}.docx").read("word/document.xml").decode()
        pages = [
            pdf_text(report / f"{name}.pdf"),
            visible(report / f"{name}.html"),
            unescape("".join(part.partition(">")[2] for part in docx.split("<"))),
        ]
        for page in ("".join(page.replace("\u200b", "").split()) for page in pages):
            for text in [NAME, WORDS, *[SEGMENT] * (name == "actuarial-report")]:
                assert "".join(text.split()) in page
    cells = [
        cell
        for path in (runs / "final").glob("exhibits/*.csv")
        for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8")))
        for cell in row
    ]
    assert f"'{SEGMENT}" in cells and not any(cell.startswith(("=", "+", "@")) for cell in cells)
    assert all(str(path).isascii() and "@" not in str(path) for path in files_of(runs / "final"))
    sheets = zipfile.ZipFile(runs / "final" / "exhibits.xlsx")
    formulas = [sheets.read(n).decode() for n in sheets.namelist() if "worksheets/" in n]
    assert not any("<f>Smith" in sheet or "<f>@" in sheet for sheet in formulas)


def test_a_draft_cannot_be_signed(runs, keys):
    with pytest.raises(rk.InputError, match="holds a draft"):
        command("sign", runs / "draft", "--certificate", keys[0])


def test_the_signature_is_visible_pades_and_names_the_manifest(original):
    for name in DOCUMENTS:
        reader = pypdf.PdfReader(original / "signed" / f"{name}.pdf")
        field = reader.get_fields()["Actuary"].indirect_reference.get_object()
        left, bottom, right, top = field["/Rect"]
        assert (right - left, top - bottom) == (252, 60) and "/N" in field["/AP"]
        assert field["/V"]["/SubFilter"] == "/ETSI.CAdES.detached"
        assert sha256(original / "manifest.json") in field["/V"]["/Reason"]
    assert not any(PASSPHRASE.encode() in data for data in files_of(original).values())


def test_intact_and_trusted_are_separate_answers(original, keys, tmp_path):
    alone = command("verify", original)
    assert alone.exit_code == 0 and "Signed by: Ωmega #1 %(x)s ]" in alone.output
    assert alone.output.count("Intact: yes") == alone.output.count("Trusted: no") == 3
    trusted = command("verify", original, "--trust", keys[1])
    assert trusted.exit_code == 0 and trusted.output.count("Trusted: yes") == 3
    namesake = make_certificate(tmp_path, "Ωmega #1 %(x)s ]")[1]
    other = command("verify", original, "--trust", namesake)
    assert other.exit_code == 1
    assert other.output.count("Intact: yes") == other.output.count("Trusted: NO") == 3


def test_the_folder_alone_repeats_the_figures_and_shows_a_changed_cell(signed):
    before = files_of(signed)
    done = cli("verify", signed, "--rerun")
    assert done.returncode == 0 and "differences: none" in done.stdout, done.stdout + done.stderr
    assert files_of(signed) == before
    paid = signed / "inputs" / "paid.csv"
    paid.write_text(paid.read_text().replace("130", "131"))
    done = cli("verify", signed, "--rerun")
    assert done.returncode == 1 and "inputs/paid.csv has changed" in done.stdout
    assert 'summary.csv, row 5, column "paid": 130 in the folder, 131 in the rerun' in done.stdout


def flip(path, share):
    data = bytearray(path.read_bytes())
    data[int(share * (len(data) - 1))] ^= 1
    path.write_bytes(data)


@pytest.mark.parametrize("share", [0, 0.3, 0.6, 0.9, 0.97, 1])
def test_one_changed_byte_of_a_signed_copy_fails(signed, share):
    flip(signed / "signed" / "opinion.pdf", share)
    assert command("verify", signed).exit_code == 1


def test_the_signature_itself_shows_a_change_that_the_hash_lists_were_updated_for(signed):
    copy, register = signed / "signed" / "opinion.pdf", signed / "signed" / "signatures.json"
    hashes = json.loads(register.read_text())
    flip(copy, 0.3)
    register.write_text(json.dumps(hashes | {"signed/opinion.pdf": sha256(copy)}))
    manifest = signed / "manifest.json"
    old = sha256(signed / "summary.csv")
    flip(signed / "summary.csv", 0.9)
    manifest.write_bytes(
        manifest.read_bytes().replace(old.encode(), sha256(signed / "summary.csv").encode())
    )
    done = command("verify", signed)
    assert done.exit_code == 1 and "match the manifest" in done.output
    assert done.output.count("Intact: NO") == 3 and "signed for another manifest" in done.output


@pytest.mark.parametrize("name", ["signed/opinion.pdf", "report/opinion.pdf", "exhibits.xlsx"])
def test_a_missing_file_fails(signed, name):
    (signed / name).unlink()
    done = command("verify", signed)
    assert done.exit_code == 1 and f"{name} is missing" in done.output


def test_a_signed_folder_is_never_written_again(signed, keys, tmp_path):
    before = files_of(signed)
    with pytest.raises(rk.InputError, match="holds signed documents"):
        command("run", write(tmp_path / "next", affirm=False), "--out", signed)
    with pytest.raises(rk.InputError, match="already signed"):
        command("sign", signed, "--certificate", keys[0], "--document", "opinion")
    assert files_of(signed) == before


def test_documents_are_signed_one_at_a_time_and_only_while_unchanged(runs, keys, tmp_path):
    folder = shutil.copytree(runs / "final", tmp_path / "run")
    assert "no signature protects" in command("verify", folder).output
    with pytest.raises(rk.InputError, match="passphrase is wrong"):
        command("sign", folder, "--certificate", keys[0], typed="wrong")
    assert not (folder / "signed").exists()
    command("sign", folder, "--certificate", keys[0], "--document", "opinion")
    assert [path.name for path in folder.glob("signed/*.pdf")] == ["opinion.pdf"]
    flip(folder / "report" / "opinion-summary.pdf", 0.5)
    with pytest.raises(rk.InputError, match=r"opinion-summary\.pdf has changed"):
        command("sign", folder, "--certificate", keys[0])


@pytest.mark.parametrize(
    ("options", "message"),
    [({"days": (-9, -2)}, "valid only from"), ({"signs": False}, "not issued")],
)
def test_an_unfit_certificate_is_refused(tmp_path, options, message):
    with pytest.raises(rk.InputError, match=message):
        load_signer(make_certificate(tmp_path, **options)[0], PASSPHRASE)
