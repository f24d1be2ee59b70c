"""Verify a run folder from the command line, printing each answer as it is found."""

from collections.abc import Sequence
from pathlib import Path

from asn1crypto import x509

from reservekit.cli import console
from reservekit.core.errors import InputError, RunError, listed
from reservekit.runner.folder import SIGNED
from reservekit.runner.manifest import Manifest, read_manifest, versions
from reservekit.signing import contents
from reservekit.signing.certificates import load_trusted
from reservekit.signing.signatures import check_signature

_MOST_LINES = 200


def verify_folder(folder: Path, trust: Sequence[Path], rerun: bool) -> bool:
    """Whether every check that was asked for passes."""
    manifest, roots = read_manifest(folder), load_trusted(trust)
    state = "final" if manifest.final else "not final"
    console.say(f"{manifest.client}, valued {manifest.valuation_date}, {state}")
    copies = sorted((folder / SIGNED).glob("[!.]*.pdf"))
    passed = [_files(folder, manifest, copies), *(_signature(c, folder, roots) for c in copies)]
    if not copies:
        console.say("Signatures: none.")
        passed.append(not trust)
    if rerun:
        passed.append(_rerun(folder, manifest))
    if not all(passed):
        console.say("Verification FAILED.")
    elif not copies:
        console.say("Verified against the manifest, which no signature protects.")
    else:
        console.say("Verified." if trust else "Verified as intact. The signer is not confirmed.")
    return all(passed)


def _files(folder: Path, manifest: Manifest, copies: Sequence[Path]) -> bool:
    register = contents.read_register(folder)
    faults = contents.mismatches(folder, manifest.files | register)
    names = (f"{SIGNED}/{copy.name}" for copy in copies)
    faults += [f"{name} is not in {contents.REGISTER}." for name in names if name not in register]
    good = (
        f"all {len(manifest.inputs)} inputs and {len(manifest.results)} results match the manifest"
    )
    console.say(f"Files: {'NOT as they were written' if faults else good}.")
    _list(faults)
    if extra := contents.unlisted(folder, manifest):
        console.warn(f"Not part of the run, and not checked: {listed(extra)}.")
    return not faults


def _signature(copy: Path, folder: Path, roots: Sequence[x509.Certificate]) -> bool:
    found = check_signature(copy, folder, roots)
    console.say(f"{SIGNED}/{copy.name}")
    if found.signer:
        when = f", at {found.signed_at:%Y-%m-%d %H:%M %z}" if found.signed_at else ""
        console.say(f"  Signed by: {found.signer}{when}")
        console.say(f"  Certificate: SHA-256 {found.fingerprint}")
    console.say(f"  Intact: {f'NO, {found.fault}' if found.fault else 'yes'}")
    if found.trusted:
        console.say("  Trusted: yes")
    elif not roots:
        console.say("  Trusted: no, since no certificate was given with --trust")
    else:
        console.say("  Trusted: NO, no valid signature leads to a certificate given with --trust")
    return not found.fault and (found.trusted or not roots)


def _rerun(folder: Path, manifest: Manifest) -> bool:
    from reservekit.signing.rerun import rerun

    now = versions()
    if then := [f"{n} {v}" for n, v in manifest.versions.items() if now.get(n) != v]:
        console.warn(f"The run was made with other versions: {', '.join(then)}.")
    try:
        result = rerun(folder, manifest)
    except (InputError, RunError) as error:
        console.say(f"Rerun: it could NOT be completed. {error}")
        return False
    count = len(result.differences)
    console.say(f"Rerun: {result.tables} tables compared; differences: {count or 'none'}.")
    _list(result.differences)
    return not count


def _list(lines: Sequence[str]) -> None:
    for line in lines[:_MOST_LINES]:
        console.say(f"  {line}")
    if len(lines) > _MOST_LINES:
        console.say(f"  ... and {len(lines) - _MOST_LINES} more.")
