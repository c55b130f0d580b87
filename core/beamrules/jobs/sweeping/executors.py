"""Where cases are solved: in this process, in local processes, or on a Dask cluster.

Local jobs and Dask threads both hand their cases to worker processes. A plugin is therefore loaded afresh for each
sweep, no two threads share a model, and a solver that crashes takes only its own case down.
"""

from __future__ import annotations

import io
import os
import pickle
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import beamrules
from beamrules.errors import BeamrulesError, Fault, InputError, quoted
from beamrules.jobs.sweeping.plan import Plan
from beamrules.jobs.sweeping.solver import Solver, row
from beamrules.jobs.sweeping.worker import send

_AHEAD = 16
"""Cases in flight for each worker."""
_CONNECT_SECONDS = 10
_START = "import sys; sys.path[:] = sys.argv[2:]; from beamrules.jobs.sweeping.worker import serve; serve(sys.argv[1])"


class Executor(NamedTuple):
    submit: Callable[[int], Callable[[], bytes | None]]
    """Starts a case. Calling what it returns waits for the row, which is None if the case crashed its process."""
    window: int
    """The most cases in flight."""

    def rows(self, plan: Plan, start: int) -> Iterator[bytes]:
        """In the order of the cases, whichever finishes first."""
        flying: deque[Callable[[], bytes | None]] = deque()
        for index in range(start, len(plan)):
            flying.extend(map(self.submit, range(index + len(flying), min(index + self.window, len(plan)))))
            crashed = {"status": "error", "reason": "The process that solved this case crashed, twice."}
            yield flying.popleft()() or row(plan, index, crashed)


@contextmanager
def in_process(solver: Solver) -> Iterator[Executor]:
    yield Executor(lambda index: lambda: solver.row(index), 1)


@contextmanager
def in_processes(plan: Plan, jobs: int) -> Iterator[Executor]:
    crew, threads = Crew(beamrules.__version__, _packed(plan)), ThreadPoolExecutor(jobs)
    try:
        yield Executor(lambda index: threads.submit(crew.row, index).result, _AHEAD * jobs)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        crew.dismiss()


def require_dask() -> Any:
    try:
        import distributed
    except ImportError:
        remedy = 'This needs Dask. Install it here and on the workers: pip install "beamrules[cluster]".'
        raise InputError(Fault("scheduler", remedy)) from None
    return distributed


@contextmanager
def on_cluster(plan: Plan, address: str) -> Iterator[Executor]:
    packed, token = _packed(plan), secrets.token_hex(8)
    try:
        client = require_dask().Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Start one with `dask scheduler`, and give its address, as in tcp://127.0.0.1:8786."
        raise InputError(Fault("scheduler", f"No scheduler answers at {quoted(address)}: {error}. {remedy}")) from None

    def remotely(function: str, *arguments: Any, module: str = __name__) -> Any:
        """A local function travels by value, so the scheduler needs no beamrules, and a worker without it says so."""
        import importlib

        return getattr(importlib.import_module(module), function)(*arguments)

    def submit(index: int) -> Callable[[], bytes | None]:
        task = _on_worker.__name__, token, beamrules.__version__, shared, index
        future = client.submit(remotely, *task, pure=False, priority=-index)

        def result() -> bytes | None:
            try:
                return future.result()
            except BeamrulesError:
                raise
            except Exception as error:
                remedy = "Every worker needs beamrules installed. The same command resumes the table."
                raise BeamrulesError(f"The cluster failed: {type(error).__name__}: {error}. {remedy}") from error

        return result

    try:
        shared = client.submit(bytes, packed, pure=False)  # a task, so that it outlives the worker that holds it
        if not (threads := sum(client.nthreads().values())):
            warnings.warn("The cluster has no workers yet. The sweep waits for them.", stacklevel=2)
        yield Executor(submit, _AHEAD * max(threads, 4))
    finally:
        with suppress(Exception):  # a cluster that is gone has nothing to tidy
            if client.status == "running":
                client.run(remotely, _dismiss.__name__, token, on_error="ignore")
        client.close()


class Crew:
    """Worker processes for one plan: as many as there are threads that ask for rows at a time."""

    def __init__(self, version: str, packed: bytes) -> None:
        self._greeting: tuple[str, bytes] | None = (version, packed)
        self._idle: list[subprocess.Popen[bytes]] = []
        self._all: dict[subprocess.Popen[bytes], str] = {}
        """Each with its scratch folder."""
        self._lock = threading.Lock()

    def row(self, index: int) -> bytes | None:
        """A second try has a new process, since the first may have ended for reasons of its own."""
        for fresh in (False, True):
            with self._lock:
                idle = self._idle.pop() if self._idle and not fresh else None
            process = idle or self._started()
            try:
                answer: bytes = _ask(process, index)
            except _GONE:
                self._end(process)
            else:
                self._idle.append(process)
                return answer
        return None

    def _started(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if (greeting := self._greeting) is None:
                raise BeamrulesError("The sweep has ended.")
            process = subprocess.Popen(
                [sys.executable, "-c", _START, scratch := tempfile.mkdtemp(prefix="beamrules-"), *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"OPENBLAS_NUM_THREADS": "1"} | dict(os.environ),
                # Out of reach of Ctrl-C, which would cut a search short.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._all[process] = scratch
        try:
            fault = _ask(process, greeting)
        except _GONE:
            fault = "its process ended"
        if fault:
            self._end(process)
            remedy = "Each needs the same beamrules and plugins. The same command resumes the table."
            raise BeamrulesError(f"A worker cannot start: {fault.rstrip('.')}. {remedy}")
        return process

    def _end(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        process.kill()
        process.wait()
        with suppress(OSError):
            process.stdin.close()
        process.stdout.close()
        if scratch := self._all.pop(process, None):
            shutil.rmtree(scratch, ignore_errors=True)

    def dismiss(self) -> None:
        with self._lock:
            self._greeting = None
        for process in list(self._all):
            self._end(process)


_GONE = (EOFError, OSError, ValueError, pickle.UnpicklingError)
_crews: dict[str, Crew] = {}
"""On a Dask worker: the crew of each sweep."""


def _ask(process: subprocess.Popen[bytes], request: Any) -> Any:
    assert process.stdin and process.stdout
    send(process.stdin, request)
    return pickle.load(process.stdout)


def _on_worker(token: str, version: str, packed: bytes, index: int) -> bytes | None:
    return _crews.setdefault(token, Crew(version, packed)).row(index)


def _dismiss(token: str) -> None:
    """The emptied crew stays, so that a case which is still queued starts no process."""
    _crews.setdefault(token, Crew("", b"")).dismiss()


def _packed(plan: Plan) -> bytes:
    class Packer(pickle.Pickler):
        def reducer_override(self, value: Any) -> Any:
            if isinstance(value, type) and (value.__module__ == "__main__" or "<locals>" in value.__qualname__):
                remedy = "Define it at the top of a module of its own, or sweep without jobs and scheduler."
                raise InputError(Fault("", f"Workers cannot import the class {value.__name__}. {remedy}"))
            return NotImplemented

    Packer(buffer := io.BytesIO()).dump(plan)
    return buffer.getvalue()
