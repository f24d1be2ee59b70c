"""Execute notebooks side by side, one warm kernel to a core."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TYPE_CHECKING, Self

from reservekit.core.errors import RunError
from reservekit.runner.failure import raise_if_failed, reached

if TYPE_CHECKING:
    from nbformat import NotebookNode

    from reservekit.runner.kernel import Kernel
    from reservekit.runner.tasks import Executed, Task


def cores() -> int:
    """How many cores this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Pool:
    """Threads that each drive a kernel. Leaving the `with` block stops them all at once."""

    def __init__(self, workers: int) -> None:
        self._threads = ThreadPoolExecutor(workers, "notebook")
        self._kernels: set[Kernel] = set()
        self._idle: list[Kernel] = []
        self._under_way: dict[int, tuple[Task, NotebookNode]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def warm_up(self) -> None:
        """Start the first kernel, so that it loads its libraries while the data are checked."""
        if not self._kernels:
            self._idle.append(self._take_kernel())

    def execute(self, tasks: Sequence[Task]) -> Iterator[tuple[Task, Executed]]:
        """Each notebook as it finishes. The first failure is raised, and the rest are dropped."""
        with self._lock:
            self.confirm_open()
            futures = {self._threads.submit(self._execute, task): task for task in tasks}
        try:
            for future in as_completed(futures):
                yield futures[future], future.result()
        finally:
            for future in futures:
                future.cancel()

    def under_way(self) -> list[str]:
        """The notebook and the cell that each kernel has reached."""
        return [reached(*running) for running in list(self._under_way.values())]

    def confirm_open(self) -> None:
        """End a run whose pool has been stopped."""
        if self._closed:
            raise RunError("The run was stopped.")

    def _execute(self, task: Task) -> Executed:
        from reservekit.runner.tasks import Executed

        self.confirm_open()
        notebook, kernel = task.notebook(), self._take_kernel()
        self._under_way[threading.get_ident()] = task, notebook
        # The user's code may change a module, which emptying the namespace cannot undo.
        reusable = False
        try:
            read = kernel.execute(notebook, task.base_dir)
            reusable = not task.is_users_own
        except RuntimeError:  # A kernel that dies raises this, or a subclass.
            self.confirm_open()
            raise RunError(
                f"{task.label}: Python stopped in the middle of a cell, as it does when memory "
                "runs out. Try again with --jobs 1."
            ) from None
        finally:
            del self._under_way[threading.get_ident()]
            self._give_back(kernel, reusable)
        raise_if_failed(task, notebook)
        return Executed(notebook, read)

    def _take_kernel(self) -> Kernel:
        from reservekit.runner.kernel import Kernel

        with self._lock:
            self.confirm_open()
            kernel = self._idle.pop() if self._idle else Kernel()
            self._kernels.add(kernel)
            return kernel

    def _give_back(self, kernel: Kernel, reusable: bool) -> None:
        with self._lock:
            if reusable:
                self._idle.append(kernel)
                return
            self._kernels.remove(kernel)
        kernel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            for kernel in self._kernels:
                kernel.kill()
        self._threads.shutdown()
        for kernel in self._kernels:
            kernel.close()
