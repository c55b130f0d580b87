"""A process that solves the cases of one plan. It reads the plan and then case numbers, and answers with rows."""

from __future__ import annotations

import importlib
import os
import pickle
import shutil
import threading
import warnings
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, TYPE_CHECKING, Any

import beamrules

if TYPE_CHECKING:
    from beamrules.jobs.sweeping.solver import Solver

IDLE_SECONDS = 60
"""Then the process ends, so that a killed sweep leaves none on a cluster. Another starts when one is needed."""


def send(stream: IO[bytes], message: Any) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def serve(scratch: str) -> None:
    """`scratch` is a folder for the plan's files, which is removed at the end."""
    # The pipes move off the standard streams: what a solver or a plugin prints is no answer, and on Windows a library
    # cannot load while a thread waits on the standard input.
    pipe, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    warnings.simplefilter("ignore")  # reading the problem has already given them once
    requests: SimpleQueue[Any] = SimpleQueue()
    folder = Path(scratch)

    def leave() -> None:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)

    def listen() -> None:
        """The pipe closes when the sweep ends or is killed, even in the middle of a long case."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                requests.put(pickle.load(pipe))
        leave()

    try:
        with suppress(Empty, EOFError, BrokenPipeError):
            version, packed = pickle.load(pipe)
            try:
                solver = _solver(version, packed, folder)
            except Exception as error:
                send(answers, str(error) or type(error).__name__)
                return
            threading.Thread(target=listen, daemon=True).start()
            send(answers, None)
            while True:
                send(answers, solver.row(requests.get(timeout=IDLE_SECONDS)))
    finally:
        leave()


def _solver(version: str, packed: bytes, folder: Path) -> Solver:
    """With every compiled library that it needs loaded, before a second thread starts."""
    from beamrules.jobs.sweeping.solver import Solver
    from beamrules.registry import installed

    if version != beamrules.__version__:
        raise ImportError(f"it has beamrules {beamrules.__version__}, and the sweep has {version}")
    plan = pickle.loads(packed)
    plan.parcel.unpack_tables(folder)
    plan.parcel.load_plugins(folder)
    for role, id in plan.parts:
        installed().find(role, id, role)
    if any(role == "driver" for role, _ in plan.parts):
        for library in ("scipy.sparse.linalg", "cyipopt", "highspy"):
            importlib.import_module(library)
    return Solver(plan, folder)
