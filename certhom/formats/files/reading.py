"""From an argument to a document."""

from __future__ import annotations

from typing import Any

from certhom.errors import located
from certhom.formats.files.strict_json import parse_json
from certhom.formats.files.text import read_text, shown


def load(argument: str) -> Any:
    """The document in a file, or on standard input for "-"."""
    text = read_text(argument)
    with located(shown(argument)):
        return parse_json(text)
