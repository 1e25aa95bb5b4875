"""One facet a line. The format marks nothing, so whatever could be meant in two ways is refused."""

from __future__ import annotations

import re
from collections import Counter
from itertools import chain, pairwise
from unicodedata import normalize

from certhom.errors import InputError
from certhom.formats.files.found import COMMENT, Document, Label, bare_label, content_lines, excerpt, refuse

Row = tuple[int, list[Label]]

_PLAIN = re.compile(r"[0-9]{1,18}(?:(?:[ \t]+[0-9]{1,18})+|(?:, ?[0-9]{1,18})*)")
_LETTER = re.compile(r"[^\W\deE]|(?<![\d.])[eE]")
_WORD = re.compile(r"[+-]?[\w∞]+(?:[.-]\w+)*['+-]*")
_PROSE = re.compile(r"[^\W\d_]{3}")
_COLUMN = re.compile(r"[^\W\d]+\d+")
_NOT_A_VERTEX = re.compile(r"weight|filtration|value|index|id|dim|dimension|count|size|label", re.IGNORECASE)
_WAY_OUT = "if it is a facet, put brackets round every facet, and if not, put # before it"


def read_rows(text: str) -> Document:
    lines = [(number, code) for number, line in content_lines(normalize("NFC", text)) if (code := _trimmed(line))]
    rows = [(number, _facet(number, line)) for number, line in lines[_titles(lines) :]]
    if not rows:
        raise InputError("it holds no facets")
    uses = Counter(chain.from_iterable(facet for _, facet in rows))
    _check_run_together(rows, uses)
    _check_words(rows, uses)
    _check_counts(rows, uses)
    _check_first_column(rows, uses)
    return {"facets": [facet for _, facet in rows]}


def _trimmed(line: str) -> str:
    if "#" in line or "/" in line or "%" in line:
        # "1 -- 2" is an edge to Graphviz, so here that sign starts no comment.
        line = re.split(rf"\s(?!--){COMMENT}", line, maxsplit=1)[0]
    return line.rstrip(" \t,;")


def _cells(line: str) -> list[str]:
    return [cell.strip("\"'") for cell in re.split(r"[\s,;]+", line) if cell]


def _titles(lines: list[tuple[int, str]]) -> int:
    """How many lines at the top are titles or column heads; they can be told only above facets that are numbers."""
    last = max((index for index, (_, line) in enumerate(lines) if _has_words(line)), default=-1)
    if not 0 <= last < min(12, len(lines) - 1):
        return 0
    width = len(_cells(lines[last + 1][1]))
    gaps = [later - earlier for (earlier, _), (later, _) in pairwise(lines[last : last + 3])]
    set_apart = gaps[0] > max(gaps[1:], default=1)
    seen: set[str] = set()
    for number, line in lines[: last + 1]:
        cells = _cells(line)
        words = [cell for cell in cells if _has_words(cell)]
        heads = len(cells) > 1 and all(map(_COLUMN.fullmatch, cells))
        prose = _PROSE.search(line) or "^" in line or "=" in line or (len(cells) == 1 and len(line) > 1)
        like_a_facet = not seen.isdisjoint(words) or (len(words) < min(3, width) and len(cells) == width)
        if like_a_facet or not (heads or (prose and 2 * len(words) + set_apart > len(cells))):
            return 0
        if len(cells) == len(words) == width and (other := next(filter(_NOT_A_VERTEX.fullmatch, cells), None)):
            refuse(number, f"the column {excerpt(other)} does not hold vertices; remove it")
        seen.update(words)
    return last + 1


def _has_words(line: str) -> bool:
    """Whether there is a letter, other than that of an exponent."""
    return not _PLAIN.fullmatch(line) and _LETTER.search(line) is not None


def _facet(number: int, line: str) -> list[Label]:
    facet: list[Label]
    if _PLAIN.fullmatch(line):
        facet = list(map(int, line.replace(",", " ").split()))
    else:
        separator = "," if "," in line else ";" if ";" in line else None
        if separator is None and "\t" in line and re.search(r"[^\t ] +[^\t ]", line) and _has_words(line):
            separator = "\t"
        facet = [_vertex(number, cell.strip(), line) for cell in line.split(separator)]
    if len(set(facet)) < len(facet):
        repeated = Counter(facet).most_common(1)[0][0]
        refuse(
            number, f"the vertex {repeated} occurs twice; a line should hold one facet, with no count or number first"
        )
    return facet


def _vertex(number: int, cell: str, line: str) -> Label:
    if len(cell) > 1 and cell[0] == cell[-1] == '"':
        cell = cell[1:-1]
    if not cell:
        refuse(number, "an entry is empty")
    try:
        label = bare_label(cell)
    except InputError as error:
        refuse(number, str(error))
    if isinstance(label, str) and (not _WORD.fullmatch(label) or re.fullmatch(r"[\d.-]+", label)):
        refuse(number, f"{excerpt(line)} is in no known format: as a facet, it would have the vertex {excerpt(cell)}")
    return label


def _check_words(rows: list[Row], uses: Counter[Label]) -> None:
    """Refuse a line whose words look more like a remark or a slip than like vertices."""
    lonely = {label for label, count in uses.items() if count == 1 and isinstance(label, str)}
    if not lonely:
        return
    among_numbers = any(isinstance(label, int) for label in uses)
    among_symbols = sum(count for label, count in uses.items() if _PROSE.search(str(label))) * 2 < uses.total()
    # The first line is blamed last: it may be a fair title that a slip further down has hidden.
    for number, facet in [*rows[1:], rows[0]]:
        strays = [label for label in facet if label in lonely]
        prose = sum(1 for label in strays if _PROSE.search(str(label)))
        apart = len(strays) == len(facet)
        heads = apart and number == rows[0][0] and (len(rows) > 1 or _COLUMN.fullmatch(str(facet[0])))
        if heads or (strays and among_numbers) or prose > 1 or (prose and (apart or among_symbols)):
            refuse(number, f"{excerpt(str(strays[0]))} is on no other line, so this line may be a remark; {_WAY_OUT}")


def _check_counts(rows: list[Row], uses: Counter[Label]) -> None:
    """Refuse a first line that may give the numbers of vertices and facets, unless it changes nothing."""
    (number, first), rest = rows[0], [facet for _, facet in rows[1:]]
    if len(rest) < 2 or len(first) > 3:
        return
    vertices = len(uses) - sum(uses[label] == 1 for label in first)
    counts = {vertices, len(rest)}
    shorter = len(first) < min(map(len, rest))
    suspect = not counts.isdisjoint(first) if shorter else first == [vertices, len(rest)]
    if suspect and not any(map(set(first).issubset, rest)):
        refuse(number, f"this line may count the vertices or the facets; {_WAY_OUT}")


def _check_first_column(rows: list[Row], uses: Counter[Label]) -> None:
    """Refuse lines that all begin with their length, as in OFF, or with one keyword, as in OBJ; or it is a cone."""
    number, (first, *_) = rows[0]
    keyword = isinstance(first, str) and len(uses) > 1 and sum(isinstance(label, str) for label in uses) == 1
    if len(rows) > 1 and all(facet[0] == (first if keyword else len(facet) - 1) for _, facet in rows):
        refuse(
            number,
            f"{first} may be a vertex, or a count or keyword like those that begin the other lines; "
            "remove the first column, or put brackets round every facet",
        )


def _check_run_together(rows: list[Row], uses: Counter[Label]) -> None:
    """Refuse the printed form 123 124 134, in which each digit is a vertex."""
    if len(uses) < 3 or max(uses.values()) > 1:
        return
    spelt = [str(label) for label in uses]
    if all(1 < len(word) == len(set(word)) and (word.isdecimal() or word.isalpha()) for word in spelt):
        refuse(
            rows[0][0],
            f"{spelt[0]} may be one vertex or the facet {' '.join(spelt[0])}; "
            "part the vertices by spaces, or put brackets round every facet",
        )
