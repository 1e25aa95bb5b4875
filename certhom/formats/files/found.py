"""What every reader hands back, and the small conventions that they share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

from certhom.errors import InputError
from certhom.formats.files.strict_json import LONGEST_INTEGER

Label = int | str
Document = dict[str, Any]

# The name of a complex, if the file gives one, and a function that reads it. Reading is put off so that one complex of
# a census is reached quickly, and so that a fault in one leaves the others readable.
Found = tuple[str | None, Callable[[], Any]]

# Comments of GAP, Python, Macaulay2, C, TeX and Lisp, and the fences round text copied from a web page.
# A spreadsheet's #REF! or #N/A is a lost vertex, not a comment.
COMMENT = r"(?:#(?![A-Z/0]+[!?]|N/A)|--|//|%)"
COMMENT_LINE = re.compile(rf"^[^\S\n]*(?:{COMMENT}|;;|```|~~~|sep=.$).*", re.MULTILINE)

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_MISSING = frozenset({"nan", "na", "n/a", "null", "none", "fail", "true", "false"})


def refuse(line: int, cause: str) -> NoReturn:
    raise InputError(f"line {line}: {cause}")


def excerpt(text: str) -> str:
    """The start of `text` in quotes, fit for a one-line message."""
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 40 else text[:40] + "…")


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The number and the text of each line that holds more than a comment."""
    for number, line in enumerate(COMMENT_LINE.sub("", text).split("\n"), 1):
        if line := line.strip():
            yield number, line


def bare_label(token: str) -> Label:
    """The vertex that an unquoted token stands for; numpy and spreadsheets write 12 as 12.0 or 1.2e+01."""
    if len(token) > LONGEST_INTEGER:
        raise InputError(f"{excerpt(token)} is too long for a vertex")
    if token.isdecimal():
        return int(token)
    if _NUMBER.fullmatch(token):
        if token[1:].isdecimal() and token[0] in "+-":
            return int(token)
        # Beyond a million a spreadsheet may have rounded the digits away.
        if (
            (value := float(token)).is_integer()
            and (abs(value) < 1e6 or "e" not in token.lower())
            and abs(value) < 1e15
        ):
            return int(value)
        raise InputError(f"{token} is not an exact integer, so it cannot be a vertex")
    if token.lower() in _MISSING:
        raise InputError(f"{token} marks a missing value, not a vertex")
    return token


def stored_label(text: str) -> Label:
    """A label that a program stored as text: an integer if it is spelt exactly as one."""
    return int(text) if re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text) else text


def label_order(label: Label) -> tuple[bool, Label]:
    """Numbers by size, then texts."""
    return isinstance(label, str), label


def facet_order(facet: list[Label]) -> list[tuple[bool, Label]]:
    return list(map(label_order, facet))
