"""The files below a folder, in a fixed order."""

from __future__ import annotations

import heapq
import os
import re
from collections.abc import Collection, Iterator

# A folder is listed again for each page of names, so that memory stays bounded however many files it has.
PAGE = 50_000


def files_in(folder: str, skip: Collection[str]) -> Iterator[tuple[str, str | None]]:
    """Each path, with the reason why it cannot be read if there is one. Hidden files are left out."""
    return _walk(folder, frozenset(map(os.path.realpath, [folder, *skip])))


def _walk(folder: str, skip: frozenset[str]) -> Iterator[tuple[str, str | None]]:
    try:
        for name in _names(folder):
            path = os.path.join(folder, name)
            if (real := os.path.realpath(path)) in skip:
                continue
            if os.path.isdir(path):
                yield from _walk(path, skip | {real})
            else:
                yield path, None if os.path.isfile(path) else "not a regular file"
    except OSError as error:
        yield folder, f"cannot be listed: {error.strerror}"


def _names(folder: str) -> Iterator[str]:
    last = ("", "")
    while True:
        with os.scandir(folder) as listing:
            keys = (_natural(entry.name) for entry in listing if not entry.name.startswith("."))
            page = heapq.nsmallest(PAGE, filter(last.__lt__, keys))
        yield from (name for _, name in page)
        if len(page) < PAGE:
            return
        last = page[-1]


def _natural(name: str) -> tuple[str, str]:
    """A key that puts 2 before 10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), name), name
