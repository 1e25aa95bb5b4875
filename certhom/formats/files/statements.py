"""Files of statements such as `name=[[…]]`, `facets:=[[…]];`, `key=>{{…}}` and `K = SimplicialComplex([[…]])`.

The file is taken a statement at a time, so a census of any length can be read. Nothing is executed, and so a
statement that might change a complex is an error and is never passed over.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any

from certhom.errors import InputError
from certhom.formats.files.brackets import Listing, holds_complexes
from certhom.formats.files.found import COMMENT_LINE, Document, Found, excerpt, refuse
from certhom.formats.files.strict_json import parse_json

_STRING = r""""(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'"""
# Lutz's names hold "#", so a comment starts only after a space or a sign.
_STRING_OR_COMMENT = re.compile(rf"({_STRING})|(?<![^\s,;\[\]{{}}])(?:#(?!\d+\s*=)|--|//|%).*")
_SPECIAL = re.compile(r"""["'#%/-]""")
_PROMPT = re.compile(r"\s*(?:sage:|\.\.\.\.:|>>>|gap>|>|julia>|\w+ >(?= )|i\d+ :(?!=)|(?:In |Out)\[\d+\]:)")

_NAME = r"(?P<name>(?:[^\n=\[\]{}()]|\([^\n=\[\]{}()]{0,100}\)){1,200}?)\s*(?::=|=>|=|:)\s*"
_CONSTRUCTOR = (
    r"(?P<call>(?:(?:new\s+)?SimplicialComplex|simplicial_complex|simplicialComplex|SC|SCFromFacets|(?:np\.)?array)"
    r"\s*\(\s*(?:(?:FACETS|INPUT_FACES)\s*=>\s*|maximal_faces\s*=\s*)?)"
    r"|(?P<phrase>simplicialComplex\s*|Simplicial complex with [^\n]*? and facets\s*)"
)
_LIST = r"(?=[\[{(]\s*(?:[\[{(]|(?:frozenset|[sS]et|Simplex)\()|\{[^*]{1,200}\*|\{\s*[^\W\d]+_|\[\s*\])"
_HEAD = re.compile(rf"\s*(?:{_NAME})?(?:{_CONSTRUCTOR})?{_LIST}")
_NAMED_START = re.compile(rf"\s*{_NAME}(?:[\[{{]|$|[sS]implicial|SC)")
_CALL_END = re.compile(r"(?:\s*,\s*(?:is_mutable|immutable|is_immutable|maximality_check|dtype)\s*=\s*[\w.]+)*\s*\)")
_HARMLESS = re.compile(
    rf"""\s*(?:(?:import|from|using)\s[\w\s.,*]+
    |(?:LoadPackage|loadPackage|needsPackage)\s*\(?\s*"\w+"\s*\)?
    |(?:use\s+)?application\s+["']topaz["']
    |\w+\s*:?=\s*(?:ZZ(?:/\d+)?|QQ)\s*\[[^\[\]]*\]
    |\w+\s*:?=\s*(?:-?\d+|{_STRING}))[\s;]*""",
    re.VERBOSE,
)
_F_VECTOR = re.compile(r"\bf(?:.vector)?\s*[=:]?\s*\([\d\s,]+\)")
_WORDS = re.compile(r"[^\W\d_]{2}|^[^\W\d]\^?\d")
_PART_OF_LIST = re.compile(
    r"""[^=\s]\s*=>?\s*$|^\s*[\[{("]|[\[{]\s*[-\d"'\[{(]|\(\s*[\[{(]|(?<!\w)\(\s*(?:\d+[\s,]+\d|["'])"""
)


def begins_statement(text: str) -> bool:
    """Whether some line of `text` starts a list of facets."""
    return any(_HEAD.match(statement) for _, statement in _split(text.split("\n")))


def is_title(line: str) -> bool:
    """Whether a line is prose, with nothing in it that may be part of a list."""
    line = _F_VECTOR.sub("f-vector", line)
    return _WORDS.search(line) is not None and _PART_OF_LIST.search(line) is None and _opened(line) == 0


def read_statements(lines: Iterable[str]) -> Iterator[Found]:
    started = False
    for line, statement in _split(lines):
        if head := _HEAD.match(statement):
            started = True
            yield from _lists(Listing(statement, line), head)
        elif not (_HARMLESS.fullmatch(statement) or (not started and is_title(statement))):
            cause = f"{excerpt(statement)} is not a list of facets; if it is a remark, put # before it"
            named = _NAMED_START.match(statement)
            yield named["name"] if named else f"line {line}", partial(refuse, line, cause)


def _lists(listing: Listing, head: re.Match[str]) -> Iterator[Found]:
    name = head["name"]
    if head["call"] or head["phrase"] or not re.match(r"(?:[\[{]\s*){3}", listing.text[head.end() :]):
        yield name, partial(_complex, listing, head)
        return
    try:
        members, end = listing.parse(head.end())
        _check_end(listing, head, end)
    except InputError:
        yield name, partial(_complex, listing, head)
        return
    if not holds_complexes(members):
        yield name, partial(listing.document, members)
        return
    for number, member in enumerate(members, 1):
        yield f"{name}[{number}]" if name else None, partial(listing.document, member)


def _complex(listing: Listing, head: re.Match[str]) -> Document:
    if not head["call"] and (facets := _as_json(listing.text[head.end() :].rstrip(" \t\n;,"))) is not None:
        return {"facets": facets}
    brackets, end = listing.parse(head.end())
    _check_end(listing, head, end)
    return listing.document(brackets, declared=bool(head["call"] or head["phrase"]) and "array" not in head[0])


def _as_json(text: str) -> Any:
    """The facets if they are plain JSON, which is read ten times faster."""
    try:
        value = parse_json(text)
    except InputError:
        return None
    plain = set(map(type, value)) == {list} and all(value) and set(map(type, chain.from_iterable(value))) <= {int, str}
    return value if plain else None


def _check_end(listing: Listing, head: re.Match[str], end: int) -> None:
    if head["call"]:
        if not (close := _CALL_END.match(listing.text, end)):
            listing.refuse(end, "a closing bracket should follow the list of facets")
        end = close.end()
    if rest := listing.text[end:].lstrip(" \t\n;,.").rstrip():
        listing.refuse(listing.text.index(rest, end), f"{excerpt(rest)} follows the list of facets")


def _opened(code: str) -> int:
    """How many more brackets open than close."""
    if '"' in code or "'" in code:
        code = re.sub(_STRING, "", code)
    return sum(map(code.count, "[{(")) - sum(map(code.count, "]})"))


def _code(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines without comments and prompts; a line of several statements comes in parts."""
    carried = ""
    for number, line in enumerate(lines, 1):
        line, carried = carried + line, ""
        if COMMENT_LINE.match(line):
            line = ""
        elif _SPECIAL.search(line):
            line = _STRING_OR_COMMENT.sub(r"\1", line)
        if prompt := _PROMPT.match(line):
            line = line[prompt.end() :]
        line = line.rstrip()
        if line.endswith("\\"):
            # GAP breaks long lines anywhere, even inside a number.
            line, carried = "", line[:-1]
        if ";" in line and '"' not in line and "'" not in line:
            yield from ((number, part) for part in re.split(r"(?<=;)\s*(?=\w+\s*:?=)", line))
        else:
            yield number, line
    if carried:
        yield number, carried


def _split(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each statement with the number of its first line."""
    parts: list[str] = []
    first = depth = 0
    for number, code in _code(lines):
        if parts and _interrupts(code, parts[0], depth):
            yield first, "\n".join(parts)
            parts = []
        if not parts:
            if not code.strip(" \t;,"):
                continue
            first, depth = number, 0
        parts.append(code)
        depth += _opened(code)
        if code and depth <= 0 and not code.endswith(("=", "=>", ":")):
            yield first, "\n".join(parts)
            parts = []
    if parts:
        yield first, "\n".join(parts)


def _interrupts(code: str, first: str, depth: int) -> bool:
    """Whether a new statement begins though the last is not finished: a lost bracket must not swallow the rest."""
    if code.startswith(("[[", "{{")):
        return depth > 0 and re.match(r"(?:\[\[|\{\{)\s*[^\s\[{]", first) is not None
    return "=" in code and _NAMED_START.match(code) is not None and not first.endswith("(")
