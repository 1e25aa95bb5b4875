"""Writing a file so that nobody ever sees half of it."""

from __future__ import annotations

import os
import stat
from contextlib import suppress

from certhom.errors import InputError

# The name of a file while it is being written; only a killed process leaves one behind.
DRAFT = ".certhom-{}.tmp"


def atomic_write(path: str | os.PathLike[str], data: bytes) -> None:
    """Make `data` the content of `path`; on any failure the old content stays."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe, such as /dev/stdout, is written to and never replaced.
            with open(path, "wb") as stream:
                stream.write(data)
        else:
            _replace(os.path.realpath(path), data)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot be written: {error.strerror}") from None


def _replace(target: str, data: bytes) -> None:
    draft = os.path.join(os.path.dirname(target), DRAFT.format(os.urandom(8).hex()))
    try:
        with open(draft, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
