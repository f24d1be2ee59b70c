"""Execute notebooks side by side, one warm kernel to a core."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from types import TracebackType
from typing import Self

from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode

from reservekit.core.errors import RunError
from reservekit.runner.failure import raise_if_failed, reached
from reservekit.runner.kernel import Kernel
from reservekit.runner.tasks import Task


def cores() -> int:
    """How many cores this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Pool:
    """Threads that each drive a kernel. Leaving the `with` block stops them all at once."""

    def __init__(self, workers: int) -> None:
        self._threads = ThreadPoolExecutor(workers, "notebook")
        self._kernels: dict[int, Kernel] = {}
        self._under_way: dict[int, tuple[Task, NotebookNode]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def execute(self, tasks: Sequence[Task], done: Callable[[Task], None]) -> list[NotebookNode]:
        """The executed notebooks, in the tasks' order. The first failure is raised."""
        futures = {self._threads.submit(self._execute, task): task for task in tasks}
        for future in as_completed(futures):
            future.result()
            done(futures[future])
        return [future.result() for future in futures]

    def _execute(self, task: Task) -> NotebookNode:
        notebook = task.notebook()
        self._under_way[threading.get_ident()] = task, notebook
        try:
            self._kernel().execute(notebook, task.base_dir)
        except DeadKernelError:
            self._retire_kernel()
            raise RunError(
                f"{task.label}: Python stopped in the middle of a cell, as it does when memory "
                "runs out. Try again with --jobs 1."
            ) from None
        finally:
            del self._under_way[threading.get_ident()]
        if task.is_users_own:
            # The user's code may have changed a module, which emptying the namespace cannot undo.
            self._retire_kernel()
        raise_if_failed(task, notebook)
        return notebook

    def under_way(self) -> list[str]:
        """The notebook and the cell that each kernel has reached."""
        return [reached(*running) for running in list(self._under_way.values())]

    def _kernel(self) -> Kernel:
        with self._lock:
            if self._closed:
                raise RunError("The run was stopped.")
            if threading.get_ident() not in self._kernels:
                self._kernels[threading.get_ident()] = Kernel()
            return self._kernels[threading.get_ident()]

    def _retire_kernel(self) -> None:
        with self._lock:
            kernel = self._kernels.pop(threading.get_ident(), None)
        if kernel:
            kernel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        with self._lock:
            self._closed = True
            kernels, self._kernels = list(self._kernels.values()), {}
        self._threads.shutdown(wait=False, cancel_futures=True)
        for kernel in kernels:
            kernel.kill()
        self._threads.shutdown()
        for kernel in kernels:
            kernel.close()
