"""The actuary's key and certificate, and the certificates that a verifier trusts."""

from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto import pem, x509
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign.signers import SimpleSigner

from reservekit.core import InputError

USAGES = {"digital_signature", "non_repudiation"}


def read_bytes(path: Path) -> bytes:
    """A certificate file's contents."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the certificate's path.") from None


def load_signer(path: Path, passphrase: str) -> SimpleSigner:
    """The key in a PKCS#12 file, whose certificate must be in date and fit for signing."""
    data, secret = read_bytes(path), passphrase.encode() or None
    try:
        key, certificate, _ = pkcs12.load_key_and_certificates(data, secret)
    except ValueError:
        raise InputError(
            f"{path} could not be opened. Either the passphrase is wrong, or it is not a PKCS#12 "
            "(.p12 or .pfx) file."
        ) from None
    if key is None or certificate is None:
        raise InputError(f"{path} must hold both a private key and its certificate. Export both.")
    signer = SimpleSigner.load_pkcs12_data(data, other_certs=(), passphrase=secret)
    own = signer.signing_cert
    if not own.not_valid_before <= datetime.now(UTC) <= own.not_valid_after:
        raise InputError(
            f"{path}: the certificate is valid only from {own.not_valid_before:%Y-%m-%d} to "
            f"{own.not_valid_after:%Y-%m-%d}. Use a current one."
        )
    if own.key_usage_value and not USAGES & own.key_usage_value.native:
        raise InputError(f"{path}: the certificate is not issued for signing. Use one that is.")
    return signer


def holder(certificate: x509.Certificate) -> str:
    """The name in a certificate."""
    return str(certificate.subject.native.get("common_name") or certificate.subject.human_friendly)


def load_trusted(paths: Iterable[Path]) -> list[x509.Certificate]:
    """Every certificate in some PEM or DER files."""
    found = []
    for path in paths:
        data = read_bytes(path)
        try:
            blocks = (
                pem.unarmor(data, multiple=True)
                if pem.detect(data)
                else [("CERTIFICATE", {}, data)]
            )
            own = [x509.Certificate.load(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
            own = [certificate for certificate in own if certificate.subject.native]
        except (ValueError, TypeError):
            own = []
        if not own:
            raise InputError(f"{path} holds no certificate. Give a PEM or DER file, not the .p12.")
        found += own
    return found
