"""The table of a census, as CSV or JSON Lines."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

FORMS = ("csv", "jsonl")

# A spreadsheet may also part cells at a semicolon, whatever the quotes say.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+@＝＋－＠-])")


def heading(form: str, columns: Sequence[str]) -> str:
    return _csv_line(columns) if form == "csv" else ""


def line(form: str, columns: Sequence[str], row: dict[str, Any]) -> str:
    """JSON Lines has every entry of the row, and CSV those in `columns`."""
    if form == "jsonl":
        return json.dumps(row) + "\n"
    return _csv_line(_cell(column, row.get(column)) for column in columns)


def _cell(column: str, value: Any) -> str:
    if value is None:
        return ""
    if column == "homology":
        return ", ".join(map(_group, value))
    if not isinstance(value, str):
        return json.dumps(value)
    text = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in value)
    return text if re.fullmatch(r"-[0-9]+", text) else _FORMULA.sub(r"\1'", text)


def _group(group: dict[str, Any]) -> str:
    free = {0: [], 1: ["Z"]}.get(group["rank"], [f"Z^{group['rank']}"])
    return " + ".join(free + [f"Z/{order}" for order in group["torsion"]]) or "0"


def _csv_line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(cells)
    return text.getvalue()
