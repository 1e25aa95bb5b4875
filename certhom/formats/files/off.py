"""Geomview's OFF: counts, then a line for each vertex, then a line for each face. Coordinates play no part."""

from __future__ import annotations

import re

from certhom.formats.files.found import Document, content_lines, excerpt, refuse

KEYWORD = re.compile(r"(?:ST)?C?N?4?(?P<dimension>n)?OFF(?![^\W\d])(?P<rest>[\d\s]*)(?:#.*)?$")


def read_off(text: str) -> Document:
    """The complex in an OFF file, from its keyword on. A vertex in no face is an isolated point."""
    lines = content_lines(text)
    number, line = next(lines)
    keyword = KEYWORD.match(line)
    assert keyword

    def following(what: str) -> list[str]:
        nonlocal number
        if (entry := next(lines, None)) is None:
            refuse(number, f"the file is cut short: {what} is missing")
        number = entry[0]
        return entry[1].partition("#")[0].replace(",", " ").split()

    counts = keyword["rest"].split()
    skipped = 1 if keyword["dimension"] else 0
    while len(counts) < 2 + skipped:
        counts += following("the count of vertices and faces")
    if len(counts) > 3 + skipped:
        refuse(number, "the numbers of vertices, faces and edges were expected")
    vertices, faces = _naturals(number, counts[skipped : skipped + 2])
    for index in range(vertices):
        for coordinate in following(f"vertex {index + 1} of {vertices}"):
            try:
                float(coordinate)
            except ValueError:
                refuse(number, f"{excerpt(coordinate)} is not a coordinate")
    facets = []
    for index in range(faces):
        fields = following(f"face {index + 1} of {faces}")
        facets.append(_face(number, fields, vertices))
    if extra := next(lines, None):
        refuse(extra[0], f"more lines follow the {vertices} vertices and {faces} faces that the header counts")
    used = {vertex for facet in facets for vertex in facet}
    return {"facets": facets + [[vertex] for vertex in range(vertices) if vertex not in used]}


def _face(number: int, fields: list[str], vertices: int) -> list[int]:
    size = _naturals(number, fields[:1] or [""])[0]
    facet = _naturals(number, fields[1 : size + 1])
    # A colour of one, three or four numbers may follow.
    if size == 0 or len(fields) - 1 - size not in (0, 1, 3, 4):
        refuse(number, f"a face of {size} vertices is announced, but {len(fields) - 1} numbers follow")
    if size > 3:
        refuse(
            number,
            f"a face of {size} vertices is a polygon to Geomview and a {size - 1}-simplex to GUDHI; "
            "triangulate the polygons, or give the simplices one a line",
        )
    if max(facet) >= vertices:
        refuse(number, f"there is no vertex {max(facet)}: the {vertices} vertices are numbered from 0")
    return facet


def _naturals(number: int, fields: list[str]) -> list[int]:
    for field in fields:
        if not (field.isdecimal() and len(field) < 19):
            refuse(number, f"{excerpt(field)} stands where a whole number was expected")
    return list(map(int, fields))
