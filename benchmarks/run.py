"""Time `reservekit run` on the example against plain papermill, and against itself.

    python benchmarks/run.py [--segments 3] [--only papermill,import,scale]

Every figure is the wall time of fresh processes, on two cores where the system lets us choose.
Plain papermill only executes the notebooks; reservekit also writes the exhibits, the workbook and
the documents. Exits 1 if a target is missed.
"""

import argparse
import compileall
import os
import platform
import shutil
import subprocess
import sys
import time
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

import reservekit as rk
from reservekit.runner.pool import cores
from reservekit.shipped import shipped

EXAMPLE = shipped("params") / "example.yml"


def seconds(*arguments: object) -> float:
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command, start = [sys.executable, *map(str, arguments)], time.perf_counter()
    done = subprocess.run(command, env=os.environ | {"PATH": path}, capture_output=True)
    if done.returncode:
        sys.exit(done.stderr.decode(errors="replace"))
    return time.perf_counter() - start


def run(client: Path, out: Path) -> float:
    return seconds("-m", "reservekit", "run", client, "--out", out)


def copy_of_example(folder: Path, settings: dict) -> Path:
    shutil.copytree(EXAMPLE.with_suffix(""), folder / "example", dirs_exist_ok=True)
    (folder / EXAMPLE.name).write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")
    return folder / EXAMPLE.name


def against_papermill(folder: Path, _: int) -> list[tuple[str, float, float]]:
    example, plain = rk.load_client(EXAMPLE), 0.0
    settings = dict(example.contents)
    client = copy_of_example(folder, settings)
    full = run(client, folder / "out")
    again = min(run(client, folder / "out") for _ in range(3))
    settings["segments"][-1]["selections"]["reported"]["tail"] = 1.025
    changed = run(copy_of_example(folder, settings), folder / "out")
    for job in example.jobs():
        notebook = shipped("notebooks") / f"{job.study.name}.ipynb"
        given = ["-f", EXAMPLE, "-p", "base_dir", EXAMPLE.parent]
        given += ["-r", "segment", job.segment.name] if job.segment else []
        plain += seconds("-m", "papermill", notebook, folder / "plain.ipynb", *given)
    print(f"{len(example.jobs())} notebooks by plain papermill: {plain:.1f} s")
    print(f"Full run {full:.1f} s; one selection changed {changed:.1f} s; unchanged {again:.2f} s")
    return [
        ("Full run over plain papermill", full / plain, 0.5),
        ("Full run in minutes", full / 60, 1),
        ("Unchanged rerun over full run", again / full, 0.1),
    ]


def against_pandas(*_: object) -> list[tuple[str, float, float]]:
    codes = ("import pandas", "import reservekit", "from reservekit import Triangle, chain_ladder")
    turns = [[seconds("-c", code) for code in codes] for _ in range(7)]
    pandas, bare, used = map(min, zip(*turns, strict=True))
    print(f"import pandas {pandas:.2f} s; reservekit {bare:.2f} s; its chain ladder {used:.2f} s")
    return [("import reservekit over import pandas", bare / pandas, 1.2)]


def with_more_segments(folder: Path, count: int) -> list[tuple[str, float, float]]:
    """The example's segments repeated, without the blocks that name them."""
    settings = dict(rk.load_client(EXAMPLE).contents) | {"opinion": None, "prior": None}
    times = []
    for size in (count, 10 * count):
        repeated = islice(cycle(settings["segments"]), size)
        segments = [own | {"name": f"Segment {n}"} for n, own in enumerate(repeated, 1)]
        client = copy_of_example(folder, settings | {"segments": segments})
        times.append(run(client, folder / f"out-{size}"))
        print(f"{size} segments: {times[-1]:.1f} s")
    return [("Ten times the segments", times[1] / times[0], 11)]


PARTS = {"papermill": against_papermill, "import": against_pandas, "scale": with_more_segments}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--segments", type=int, default=3, help="the smaller client's segments")
    parser.add_argument("--only", default=",".join(PARTS), help="the parts to run")
    options = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    compileall.compile_dir(Path(rk.__file__).parent, quiet=1)
    print(f"{platform.platform()}, Python {platform.python_version()}, {cores()} cores")
    results = []
    for part in options.only.split(","):
        with TemporaryDirectory() as folder:
            results += PARTS[part](Path(folder), options.segments)
    for name, figure, target in results:
        verdict = "met" if figure <= target else "MISSED"
        print(f"{name}: {figure:.2f} (target {target}, {verdict})")
    sys.exit(any(figure > target for _, figure, target in results))


if __name__ == "__main__":
    main()
