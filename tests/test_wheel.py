"""The built wheel, used away from the checkout."""

import os
import subprocess
import sys
import zipfile

from tests.support import ROOT, cli, pdf_text


def test_init_then_run_gives_a_pdf_from_the_wheel_with_the_users_own_wording(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = "from reservekit.shipped import shipped; print(shipped('notebooks'))"
    assert b"_shipped" in subprocess.check_output([sys.executable, "-c", where], **away)

    assert cli("init", "acme", **away).returncode == 0
    assert cli("copy", "actuarial-report.qmd", "acme", **away).returncode == 0
    with (tmp_path / "acme/reports/actuarial-report.qmd").open("a", encoding="utf-8") as source:
        source.write("\nWords of my own.\n")
    done = cli("run", "acme/client.yml", "--out", "acme/out", **away)
    assert done.returncode == 0, done.stderr
    words = pdf_text(tmp_path / "acme/out/report/actuarial-report.pdf")
    assert "Selected ultimate and unpaid" in words
    assert "Words of my own." in words
