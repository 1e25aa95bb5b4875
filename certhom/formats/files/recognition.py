"""Telling the format of a file from its content."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, dropwhile, islice, pairwise

from certhom.errors import InputError
from certhom.formats.files import kenzo, off, polymake
from certhom.formats.files.brackets import read_bracketed_rows
from certhom.formats.files.found import COMMENT_LINE, Found, content_lines
from certhom.formats.files.json_values import complexes_in_json
from certhom.formats.files.rows import read_rows
from certhom.formats.files.statements import begins_statement, is_title, read_statements
from certhom.formats.files.strict_json import parse_json

MOST_TITLES = 12

_JSON_OBJECT = re.compile(r"""(?:\[\s*)?\{\s*(?:(?:"(?:[^"\\\n]|\\.)*"|'\w+')\s*(?::|\Z)|"[^"]*\Z|\}\s*\Z|\Z)""")
_JSON_NAME = re.compile(r'"[^"\n]*"\s*\Z')
_FLAT_LIST = re.compile(r"(?:(?:frozenset|[sS]et)\()?[\[{(]\s*[^\s\[{(]")


def complexes_in_text(head: str, rest: Iterator[str]) -> Iterator[Found]:
    """The complexes in a text, given as a `head` that shows the format and further blocks of whole lines."""
    lines = list(islice(content_lines(head), MOST_TITLES + 1))
    if not lines:
        raise InputError("it holds only comments" if head.strip() else "it is empty")
    titles = next((index for index, (_, line) in enumerate(lines) if off.KEYWORD.match(line) or not is_title(line)), 0)
    start, first = lines[titles]
    body = COMMENT_LINE.sub("", head.split("\n", start - 1)[-1]).lstrip()

    def whole() -> str:
        return "".join(chain([head], rest))

    def all_lines() -> Iterator[str]:
        return (line for block in chain([head], rest) for line in block.removesuffix("\n").split("\n"))

    if _JSON_OBJECT.match(body) or (not titles and _JSON_NAME.match(body)):
        if _one_object_a_line(line for _, line in lines[titles:]):
            yield from _json_lines(dropwhile(lambda entry: entry[0] < start, enumerate(all_lines(), 1)))
        else:
            yield from complexes_in_json(parse_json(_from_line(start, whole())))
    elif off.KEYWORD.match(first):
        yield None, partial(off.read_off, _from_line(start, whole()))
    elif kenzo.START.search(COMMENT_LINE.sub("", head)):
        yield None, partial(kenzo.read_kenzo, whole())
    elif polymake.SECTION.search(head):
        yield None, partial(polymake.read_polymake_sections, whole())
    elif re.match(r"<[?!A-Za-z]", lines[0][1]):
        raise InputError("XML is not read; save the complex again with polymake 4, or with SCSave in simpcomp")
    elif begins_statement(head):
        yield from read_statements(all_lines())
    elif _FLAT_LIST.match(body) or first == "[":
        yield None, partial(read_bracketed_rows, _from_line(start, whole()))
    else:
        yield None, partial(read_rows, whole())


def _from_line(start: int, text: str) -> str:
    """The text with its titles and its comment lines blank, so that line numbers stay right."""
    return "\n" * (start - 1) + COMMENT_LINE.sub("", text.split("\n", start - 1)[-1])


def _one_object_a_line(lines: Iterable[str]) -> bool:
    complete = [line[0] == "{" and line[-1] == "}" and line.count("{") == line.count("}") for line in lines]
    return (complete[0] and len(complete) > 1) or any(map(all, pairwise(complete)))


def _json_lines(lines: Iterable[tuple[int, str]]) -> Iterator[Found]:
    for number, line in lines:
        if line.strip() and not COMMENT_LINE.match(line):
            try:
                yield from complexes_in_json(parse_json(line, number))
            except InputError:
                yield None, partial(parse_json, line, number)
