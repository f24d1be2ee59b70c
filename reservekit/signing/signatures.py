"""Check a signed copy: whether it is intact and, as a separate matter, whether it is trusted."""

import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from asn1crypto import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from reservekit.signing.certificates import holder
from reservekit.signing.contents import binding

# An untrusted certificate is an answer here, which pyHanko would also log with a traceback.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signature:
    """What checking one signed copy found."""

    fault: str
    """Why it is not intact; empty if it is."""
    trusted: bool = False
    """Whether the certificate leads to a trusted one, as of the time of signing."""
    signer: str = ""
    fingerprint: str = ""
    """The SHA-256 of the signer's certificate."""
    signed_at: datetime | None = None
    """By the signer's own clock."""


def check_signature(copy: Path, folder: Path, roots: Sequence[x509.Certificate]) -> Signature:
    """Check a signed copy against its own signature, the run's document and the manifest."""
    data = copy.read_bytes()
    try:
        found = PdfFileReader(io.BytesIO(data)).embedded_regular_signatures
        if not found:
            return Signature("it holds no signature")
        signature, certificate = found[0], found[0].signer_cert
        when, reason = signature.self_reported_timestamp, signature.sig_object.get("/Reason")
        context = ValidationContext(trust_roots=list(roots), allow_fetching=False, moment=when)
        status = validate_pdf_signature(
            signature,
            signer_validation_context=context,
            ts_validation_context=context,
            key_usage_settings=KeyUsageConstraints(key_usage=None),
            skip_diff=True,
        )
        name = holder(certificate)
    except Exception:  # a damaged PDF or signature can fail anywhere in the parsers
        return Signature("it cannot be read as a signed PDF")
    original = folder / "report" / copy.name
    faults = {
        "it has changed since it was signed": not (status.intact and status.valid),
        "it was added to after it was signed": status.coverage
        != SignatureCoverageLevel.ENTIRE_FILE,
        "it was signed for another manifest": reason != binding(folder),
        f"it is not a copy of report/{copy.name}": not (
            original.is_file() and data.startswith(original.read_bytes())
        ),
    }
    fault = next((words for words, holds in faults.items() if holds), "")
    return Signature(fault, bool(status.trusted), name, certificate.sha256.hex(), when)
