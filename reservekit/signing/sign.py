"""Put the actuary's visible PAdES signature on a final run's documents."""

import hashlib
import io
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import typst
from filelock import FileLock, Timeout
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.stamp import StaticStampStyle

from reservekit.core import InputError
from reservekit.core.errors import suggest
from reservekit.report.signature_places import signature_places
from reservekit.report.text import one_line
from reservekit.runner.folder import LOCK, SIGNED
from reservekit.runner.manifest import read_manifest
from reservekit.signing import contents
from reservekit.signing.certificates import holder

DOCUMENTS = ("opinion", "opinion-summary", "actuarial-report")

# Typst draws the stamp because pyHanko's own font has only Latin letters.
_STAMP = b"""
#set page(width: 252pt, height: 60pt, margin: (x: 7pt, y: 4pt), fill: rgb("e6ecf4"))
#set text(7.5pt, fill: rgb("1f3a5f"), ligatures: false)
#set par(leading: 0.5em)
#let name = sys.inputs.name
#block(height: 100%, clip: true, align(horizon)[
  Digitally signed by \\
  #text(calc.min(14, 420 / name.clusters().len()) * 1pt, weight: "bold", name) \\
  #sys.inputs.time \\
  #text(5.5pt, sys.inputs.binding)
])
"""

_LAYOUT = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MAX, Margins(bottom=3))


def to_sign(folder: Path, asked: Sequence[str]) -> list[str]:
    """The documents that are asked for, or else all still unsigned. A draft is refused."""
    manifest = read_manifest(folder)
    if not manifest.final:
        raise InputError(
            f"{folder} holds a draft or no opinion, and only a final opinion can be signed. Close "
            "the open items of the client file's opinion block, then run again with --final."
        )
    if faults := contents.mismatches(folder, manifest.files | contents.read_register(folder)):
        raise InputError(f"{folder} is not as it was written. {' '.join(faults[:5])} Run it again.")
    present = [name for name in DOCUMENTS if f"report/{name}.pdf" in manifest.results]
    unsigned = [name for name in present if not (folder / SIGNED / f"{name}.pdf").exists()]
    names = list(dict.fromkeys(name.removesuffix(".pdf") for name in asked)) or unsigned
    for name in names:
        if name not in present:
            raise InputError(f'there is no document "{name}" to sign. {suggest(name, present)}')
        if name not in unsigned:
            raise InputError(f"{folder / SIGNED / name}.pdf is already signed, and is kept.")
        if not signature_places(folder / "report" / f"{name}.pdf"):
            raise InputError(
                f"report/{name}.pdf has no signature line. Restore the ::: {{.signature}} block "
                "in your copy of its source, and run again."
            )
    if not names:
        raise InputError(f"Every document in {folder} is already signed.")
    return names


def sign(folder: Path, asked: Sequence[str], signer: SimpleSigner) -> list[Path]:
    """Write a signed copy of each document under `signed`. The originals stay as they are."""
    with _locked(folder):
        binding = contents.binding(folder)
        copies = {
            f"{SIGNED}/{name}.pdf": _signed(folder / "report" / f"{name}.pdf", signer, binding)
            for name in to_sign(folder, asked)
        }
        hashes = contents.read_register(folder)
        (folder / SIGNED).mkdir(exist_ok=True)
        for name, data in copies.items():
            (folder / name).write_bytes(data)
            hashes[name] = hashlib.sha256(data).hexdigest()
            contents.write_register(folder, hashes)
    return [folder / name for name in copies]


def _signed(pdf: Path, signer: SimpleSigner, binding: str) -> bytes:
    place = signature_places(pdf)[0]
    words = {
        "name": one_line(holder(signer.signing_cert)) or " ",
        "time": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "binding": binding,
    }
    metadata = PdfSignatureMetadata(
        field_name="Actuary",
        reason=binding,
        md_algorithm="sha256",
        subfilter=SigSeedSubFilter.PADES,
    )
    with tempfile.TemporaryDirectory(prefix="reservekit-") as scratch:
        stamp = Path(scratch) / "stamp.pdf"
        stamp.write_bytes(typst.compile(_STAMP, sys_inputs=words))
        signing = PdfSigner(
            metadata,
            signer,
            stamp_style=StaticStampStyle.from_pdf_file(
                str(stamp), border_width=0, background_layout=_LAYOUT
            ),
            new_field_spec=SigFieldSpec("Actuary", on_page=place.page, box=place.box),
        )
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()))
        return signing.sign_pdf(writer).getvalue()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    try:
        with FileLock(folder / LOCK, timeout=0):
            yield
    except Timeout:
        raise InputError(f"A run is writing to {folder}. Wait for it to finish.") from None
    except OSError as error:
        raise InputError(
            f"{error.filename or folder}: {error.strerror}. Make it writable."
        ) from None
