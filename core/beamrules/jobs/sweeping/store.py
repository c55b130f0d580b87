"""The CSV file of a sweep. Rows are only ever appended, so a kill can spoil nothing but the last line."""

from __future__ import annotations

import io
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NoReturn

from beamrules.errors import Fault, InputError
from beamrules.jobs.sweeping.columns import FORMAT, cells_of, line, record_of
from beamrules.jobs.sweeping.plan import Plan

_LONGEST_LINE = 2**17


class Store:
    def __init__(self, plan: Plan, file: IO[bytes], path: Path | None) -> None:
        self.plan, self.file, self.path = plan, file, path
        self.columns = plan.columns
        self.headers = [column.header for column in self.columns]
        self.statuses: Counter[str] = Counter()
        self._end = 0
        """Of the last whole line."""

    @property
    def done(self) -> int:
        return self.statuses.total()

    def resume(self) -> None:
        """Count the rows that are there and drop a half-written one. Nothing changes unless the file is this table."""
        self.file.seek(0)
        header = line(self.headers)
        for text in iter(lambda: self.file.readline(_LONGEST_LINE), b""):
            if not text.endswith(b"\n"):
                self._require_fragment(text, f"{self.done + 1},".encode() if self._end else header)
            elif self._end:
                self._count(text)
            elif cells_of(text) != cells_of(header):
                self._refuse_header(text)
            self._end += len(text) * text.endswith(b"\n")
        if self.file.tell() > self._end:
            self.file.truncate(self._end)
        if not self._end:
            self._write(header)

    def append(self, row: bytes) -> None:
        self.require_in_place()
        self._write(row)
        self._count(row)

    def require_in_place(self) -> None:
        """A program that saves the table meanwhile replaces or rewrites the file, and rows would be lost."""
        if self.path is None:
            return
        with suppress(OSError):
            ours = os.fstat(self.file.fileno())
            if os.path.samestat(ours, self.path.stat()) and ours.st_size == self._end:
                return
        remedy = "Close it in other programs. The same command resumes the table."
        raise InputError(Fault("", f"{self.path} was changed or removed while the sweep ran. {remedy}"))

    def _write(self, text: bytes) -> None:
        with _writing(self.path):
            self.file.seek(0, os.SEEK_END)
            self.file.write(text)
            self.file.flush()
        self._end += len(text)

    def _count(self, text: bytes) -> None:
        cells = cells_of(text)
        if len(cells) == len(self.headers):
            self._require_format(cells[-2])
            if cells[-1] != self.plan.id:
                self._refuse_other()
        try:
            record = record_of(text, self.columns)
        except ValueError:
            self._refuse_row()
        if record["case"] != self.done + 1 or self.done == len(self.plan):
            self._refuse_row()
        self.statuses[str(record["status"])] += 1

    def _require_fragment(self, text: bytes, start: bytes) -> None:
        if len(text) == _LONGEST_LINE:
            self._refuse("exists, and is not a table of a sweep")
        text = text.rstrip(b"\0")  # what a power cut leaves
        if not self._end and not (text and start.startswith(text)):
            self._refuse_header(text)
        if self._end and (not start.startswith(text[: len(start)]) or self.done == len(self.plan)):
            self._refuse_row()

    def _refuse_row(self) -> NoReturn:
        self._refuse(f"was edited: line {self.done + 2} is not the row that the sweep wrote")

    def _require_format(self, written: str) -> None:
        if written.isdecimal() and written != str(FORMAT):
            self._refuse(f"has format {written}, and this version writes format {FORMAT}. Upgrade beamrules")

    def _refuse_header(self, text: bytes) -> NoReturn:
        for separator, name in ((";", "semicolons"), ("\t", "tabs")):
            if separator.join(self.headers[-2:]).encode() in text.replace(b'"', b"").replace(b"\0", b""):
                self._refuse(f"was saved with {name} between its cells. To resume it, save it as CSV with commas")
        if cells_of(text)[-2:] != self.headers[-2:]:
            self._refuse("exists, and is not a table of a sweep")
        self._require_format(["", "", *cells_of(self.file.readline(_LONGEST_LINE))][-2])
        self._refuse_other()

    def _refuse_other(self) -> NoReturn:
        self._refuse("was made from another problem, or with other varied values, codes, files or time limit")

    def _refuse(self, why: str) -> NoReturn:
        raise InputError(Fault("", f"{self.path} {why}. It is left as it is: choose another name, or delete it."))


@contextmanager
def stored(plan: Plan, path: Path | None) -> Iterator[Store]:
    """The table at `path`, ready for its next row and locked against a second sweep. None keeps it in memory."""
    if path and path.exists() and not path.is_file():
        raise InputError(Fault("", f"Cannot write {path}. A sweep needs an ordinary file, which it can resume."))
    with _writing(path):
        file: IO[bytes] = path.open("a+b") if path else io.BytesIO()
    try:
        store = Store(plan, file, path)
        with _writing(path):
            if path:
                _lock(file, path)
            store.resume()
        yield store
    finally:
        with suppress(OSError):  # the write that failed has been reported
            file.close()


@contextmanager
def _writing(path: Path | None) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Put that right, and the same command resumes the table."
        raise InputError(Fault("", f"Cannot write {path}: {error.strerror}. {remedy}")) from None


def _lock(file: IO[bytes], path: Path) -> None:
    """The system lifts the lock when the process ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(2**31 - 2)  # Windows bars readers from a locked byte, so take one beyond the table
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise InputError(Fault("", f"Another sweep is writing {path}. Wait for it, or choose another name.")) from None
    except OSError:
        return  # a file system without locks
