"""Run clients on a Dask cluster whose workers see the same files at the same paths."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from reservekit.core import InputError
from reservekit.core.errors import RunError
from reservekit.runner import fingerprints
from reservekit.runner.manifest import MANIFEST, versions
from reservekit.runner.pool import Pool
from reservekit.runner.run import Options, Outcome, Result, attempt

_CONNECT_SECONDS = 15


def run_on_cluster(
    address: str, folders: Mapping[Path, Path], options: Options, jobs: int
) -> Iterator[tuple[Path, Result]]:
    """Each client file with its result, as it finishes. A client is one task."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask. Install it: pip install "reservekit[cluster]"'
        ) from None
    try:
        cluster = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f'No Dask scheduler answers at "{address}". Give its address, like tcp://host:8786.'
        ) from None
    with cluster:
        try:
            cluster.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f'The cluster at "{address}" has no workers. Start one.') from None
        release, futures = _release(), {}
        for file, out in folders.items():
            work = file.absolute(), out.absolute(), options, jobs, release
            futures[cluster.submit(_on_worker, pickle.dumps(work), pure=False)] = file
        for future in as_completed(futures, loop=cluster.loop):
            file = futures[future]
            try:
                result = pickle.loads(future.result())
            except Exception as error:  # Whatever ended the task, the other clients go on.
                result = RunError(f"The cluster failed ({type(error).__name__}: {error}).")
            if isinstance(result, Outcome):
                result = replace(result, folder=folders[file])
                if not (result.folder / MANIFEST).is_file():
                    result = InputError(
                        f"A worker wrote {result.folder.absolute()}, but it cannot be seen from "
                        "here. Choose a folder on a shared drive with --out."
                    )
            yield file, result


def _release() -> tuple[str, dict[str, str]]:
    return fingerprints.release(), versions() | {"python": str(sys.version_info[:2])}


def _on_worker(work: bytes) -> bytes:
    """Run a client in a new process: a worker may have outlived the code that it imported."""
    with tempfile.TemporaryDirectory(prefix="reservekit-") as folder:
        answer = Path(folder) / "result"
        command = [sys.executable, "-m", __name__, os.fspath(answer)]
        done = subprocess.run(command, input=work, capture_output=True, check=False)
        if not answer.is_file():
            raise RunError(done.stderr.decode(errors="replace")[-500:] or "its process was killed")
        return answer.read_bytes()


def _work(file: Path, out: Path, options: Options, jobs: int, release: object) -> Result:
    if release != _release():
        return InputError(
            "A worker has another release of reservekit, Python or a numerical library than this "
            "machine. Install the same environment on every worker."
        )
    if not file.is_file():
        return InputError(f"A worker cannot find {file}. Check that it is on a shared drive.")
    with Pool(jobs) as pool:
        return attempt(file, out, options, pool, lambda *_: None)


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(pickle.dumps(_work(*pickle.load(sys.stdin.buffer))))
