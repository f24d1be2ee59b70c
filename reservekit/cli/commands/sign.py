"""`reservekit sign`."""

import getpass
import sys
from pathlib import Path
from typing import Annotated

import typer


def sign(
    folder: Annotated[Path, typer.Argument(help="A run folder made with --final.")],
    certificate: Annotated[
        Path, typer.Option(help="Your own certificate and key, as a PKCS#12 (.p12 or .pfx) file.")
    ],
    document: Annotated[
        list[str] | None,
        typer.Option(
            help="Sign only opinion, opinion-summary or actuarial-report; may be repeated."
        ),
    ] = None,
) -> None:
    """Sign a final run's documents. The passphrase is asked for, or read from a pipe."""
    from reservekit.cli import console
    from reservekit.signing import certificates
    from reservekit.signing import sign as signing

    names = signing.to_sign(folder, document or ())
    certificates.read_bytes(certificate)
    console.say(f"To be signed: {', '.join(f'report/{name}.pdf' for name in names)}")
    if sys.stdin.isatty():
        passphrase = getpass.getpass("Passphrase of the certificate: ")
    else:
        passphrase = sys.stdin.readline().rstrip("\r\n")
    signer = certificates.load_signer(certificate, passphrase)
    copies = signing.sign(folder, names, signer)
    console.say(f"Signed by {certificates.holder(signer.signing_cert)}:")
    for copy in copies:
        console.say(str(copy))
