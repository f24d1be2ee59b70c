"""A Python kernel of this environment, kept warm from one notebook to the next."""

import ast
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import KernelManager
from nbformat import NotebookNode
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines

from reservekit.runner.reuse import EVERYTHING

_WATCHER = "__import__('importlib').import_module('reservekit.runner.watching')"
_START_SECONDS = 300
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_LONGEST_SOCKET_FOLDER = 70


class _OwnInterpreter(KernelSpecManager):
    """Ignores installed kernel specifications, which may point at another Python."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        settings = ["--HistoryManager.enabled=False", f"--IPKernelApp.code_to_run={_WATCHER};"]
        return KernelSpec(argv=[*launch, *settings], language="python")


class _WarmEngine(Engine):
    """Papermill's engine, on a kernel and a connection that outlive the notebook."""

    @classmethod
    def execute_managed_notebook(cls, nb_man: Any, kernel_name: str, **options: Any) -> None:
        client = PapermillNotebookClient(
            nb_man, km=options["manager"], kernel_name=kernel_name, startup_timeout=_START_SECONDS
        )
        reset = (
            f"__import__('os').chdir({str(options['folder'])!r}); get_ipython().reset(); "
            f"{_WATCHER}.start()"
        )
        try:
            connection = client.start_new_kernel_client()
            client.wait_for_reply(connection.execute(reset, silent=True))
            client.execute()
            question = {"read": f"{_WATCHER}.parts_read()"}
            reply = client.wait_for_reply(connection.execute("", user_expressions=question))
            answer = reply["content"].get("user_expressions", {}).get("read", {})
            if answer.get("status") == "ok":
                options["read"][:] = json.loads(ast.literal_eval(answer["data"]["text/plain"]))
        finally:
            if client.kc is not None:
                client.kc.stop_channels()


papermill_engines.register("reservekit", _WarmEngine)


class Kernel:
    """Starting a kernel and importing the libraries costs more than most studies do."""

    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="reservekit-", ignore_cleanup_errors=True)
        folder = Path(self._folder.name)
        self.manager = KernelManager(
            kernel_spec_manager=_OwnInterpreter(),
            connection_file=str(folder / "kernel.json"),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
        )
        if os.name == "posix" and len(str(folder)) < _LONGEST_SOCKET_FOLDER:
            self.manager.transport, self.manager.ip = "ipc", str(folder / "socket")
        # A profile of its own keeps the user's IPython start-up files out of the figures.
        environment = os.environ | _ONE_THREAD | {"IPYTHONDIR": str(folder / "ipython")}
        self.manager.start_kernel(
            env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )

    def execute(self, notebook: NotebookNode, cwd: Path) -> list[str]:
        """Run a notebook in place, in an empty namespace. A cell's error is among its outputs.

        Returns the parts of the client file that the notebook read.
        """
        read = [EVERYTHING]
        options = {"manager": self.manager, "folder": cwd, "read": read}
        papermill_engines.execute_notebook_with_engine(
            "reservekit", notebook, "python3", progress_bar=False, **options
        )
        return read

    def kill(self) -> None:
        """End the kernel's process, from any thread. A notebook under way fails."""
        if process := getattr(self.manager.provisioner, "process", None):
            process.kill()

    def close(self) -> None:
        """Stop the kernel and remove its files."""
        if self.manager.has_kernel:
            self.manager.shutdown_kernel(now=True)
        self._folder.cleanup()
