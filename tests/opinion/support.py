"""A client whose opinion is complete, and the means to spoil it one key at a time."""

import copy
import datetime
import html
import re
from dataclasses import replace
from unittest import mock

import yaml
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

from reservekit.client import load_client
from reservekit.client.schema.opinion_words import Affirmations
from reservekit.client.studies.opinion.figures import figures_code
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.gates import for_documents, open_items
from reservekit.exhibits.record import Record
from reservekit.notebook.worksheet import Worksheet
from reservekit.report import render
from reservekit.report.documents import documents
from tests.support import ROOT, write_client

TABLE = (ROOT / "reports" / "statement-year.yml").read_text(encoding="utf-8")
LINES = """line,basis,origin,paid,case,premium
Other liability,net,2022,231,9,400
Other liability,net,2023,235,20,420
Other liability,net,2024,250,30,450
Other liability,net,2025,130,95,480
"""
SEGMENT = {"basis": {"reinsurance": "net", "alae": "included"}, "carried": 230}
PASSPHRASE = "a test's passphrase é"


def manuals_example():
    """The complete block in docs/opinion.md, so that the manual is what is tested."""
    manual = (ROOT / "docs" / "opinion.md").read_text(encoding="utf-8")
    block = max(re.findall(r"```yaml\n(opinion:.*?)```", manual, re.DOTALL), key=len)
    return yaml.safe_load(block)["opinion"]


def write(folder, changes=None, affirm=True, segment=None, start=None, lines=LINES, **top):
    """The complete client, with `changes` by dotted key (None removes), affirmed on its figures."""
    opinion = manuals_example() if start is None else copy.deepcopy(start)
    opinion.pop("affirmations", None)
    for key, value in (changes or {}).items():
        put(opinion, [int(step) if step.isdigit() else step for step in key.split(".")], value)
    (folder / "reports").mkdir(parents=True, exist_ok=True)
    table = TABLE.replace("\nyear:\n", "\nyear: 2025\n")
    (folder / "reports" / "statement-year.yml").write_text(table, encoding="utf-8")
    (folder / "part-1.csv").write_text(lines, encoding="utf-8")
    top = {"units": "thousands"} | top
    path = write_client(folder, SEGMENT | (segment or {}), opinion=opinion, **top)
    if affirm:
        made = dict.fromkeys(Affirmations.model_fields, figures_code(filing(path)))
        opinion["affirmations"] = made | opinion.get("affirmations", {})
        write_client(folder, SEGMENT | (segment or {}), opinion=opinion, **top)
    return path


def put(block, steps, value):
    for step in steps[:-1]:
        if not isinstance(block.get(step), dict):
            block[step] = {}
        block = block[step]
    block[steps[-1]] = value


def filing(path):
    return Filing(load_client(path))


def still_open(path):
    """The reason for each open item, by its key within the opinion."""
    items = open_items(filing(path))
    return {".".join(map(str, one.path)).removeprefix("opinion."): one.why for one in items}


def papers(path, final=False):
    """The documents by name, filled from the stored result without running the notebook."""
    own = filing(path)
    plain = Worksheet(own.client, own.client.study("opinion"))
    with mock.patch("reservekit.notebook.worksheet._display"):
        plain.result("opinion", for_documents(own))
    records = [Record("opinion", "Opinion", "", tuple(plain.entries))]
    return {paper.name: paper for paper in documents(own.client, records, final)}


def words_of(path, name="opinion", final=False):
    """What a reader sees of a document, through the HTML renderer."""
    paper = replace(papers(path, final)[name], formats=("html",))
    render([paper], [ROOT / "reports"], path.parent / "pages")
    return visible(path.parent / "pages" / f"{name}.html")


def visible(page):
    body = page.read_text(encoding="utf-8").partition("<body")[2]
    body = re.sub(r"</?(span|strong|em|mark)\b[^>]*>", "", body)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def make_certificate(folder, name="Test Signer", days=(-1, 30), signs=True):
    """A self-signed PKCS#12 file and its public certificate."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (now + datetime.timedelta(days=n) for n in days)
    builder = x509.CertificateBuilder(subject, subject, key.public_key(), 1, start, end)
    usage = x509.KeyUsage(signs, False, not signs, *[False] * 6)
    certificate = builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())
    lock = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "me.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"me", key, certificate, None, lock)
    )
    (folder / "me.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return folder / "me.p12", folder / "me.pem"
