"""Write output files so that a failure never leaves half of one, and never over an input."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from beamrules.errors import Fault, InputError

_command_inputs: list[Path] = []


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` with `content`, or leave it as it was."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    _refuse_read_only(path)
    try:
        if path.exists() and not path.is_file():  # a device or a pipe, which a file must not replace
            path.write_bytes(data)
        else:
            _swap_in(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise InputError(Fault("", f"Cannot write {path}: {reason}. Choose another path.")) from None


def _swap_in(target: Path, data: bytes) -> None:
    scratch = target.with_name(f".beamrules-{secrets.token_hex(8)}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


def set_command_inputs(paths: Iterable[Path]) -> None:
    """Name the files that the running command reads, for `check_output`."""
    _command_inputs[:] = paths


def check_output(path: Path, *inputs: Path | None) -> None:
    """Refuse, before any work is done, a path that cannot be written or that the command reads."""
    if os.path.isdir(path) or not os.path.isdir(path.absolute().parent):
        raise InputError(Fault("", f"Cannot write {path}. Name a file in a folder that exists."))
    refuse_overwriting(path, [*inputs, *_command_inputs])
    _refuse_read_only(path)


def _refuse_read_only(path: Path) -> None:
    """The system would let a new file take the place of a read-only one, and would let an administrator do anything."""
    if os.path.isfile(path) and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise InputError(Fault("", f"{path} is read-only. Choose another name, or make the file writable."))
    if not os.path.exists(path) or os.path.isfile(path):
        folder = os.path.dirname(os.path.realpath(path))
        if os.path.isdir(folder) and not os.access(folder, os.W_OK):
            raise InputError(Fault("", f"Cannot write {path}: its folder is read-only. Choose another folder."))


def refuse_overwriting(path: Path, inputs: Iterable[Path | None]) -> None:
    if os.path.exists(path) and any(each and os.path.exists(each) and path.samefile(each) for each in inputs):
        raise InputError(Fault("", f"{path} is an input. Choose another name for the output."))
