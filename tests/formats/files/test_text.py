import gzip
import io
import sys

import pytest

from certhom.errors import InputError
from certhom.formats.files import load, text


def test_a_character_or_line_end_may_straddle_two_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "BLOCK", 7)
    content = "é€\r\n" * 200
    for saved in (content.encode(), content.encode("utf-16"), content.encode("cp1252")):
        (tmp_path / "t").write_bytes(gzip.compress(saved[:300]) + gzip.compress(saved[300:]))
        with text.opened(str(tmp_path / "t")) as blocks:
            assert "".join(text.decoded(blocks)) == "é€\n" * 200


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a=[[1]]\nb=[[2]]\n"))))
    assert load("-::b") == {"facets": [[2]]}
    with pytest.raises(InputError, match="standard input: it is empty"):
        load("-")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(b"1 2 3\n" * 50)[:-5], "cut short"),
        (gzip.compress(b"1 2 3\n")[:-8] + bytes(8), "damaged"),
        ("1 2 3\n".encode("utf-16")[:-1], "UTF-16 text is damaged"),
        (b"1 2 3\n\0\0\0", "line 2: a zero byte"),
        (b"PK\x03\x04...", "zip"),
    ],
    ids=["gzip cut", "gzip checksum", "utf-16 cut", "binary", "zip"],
)
def test_damaged_bytes(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_decompression_bomb_is_stopped_but_a_large_list_is_not(read, monkeypatch):
    monkeypatch.setattr(text, "FREE_EXPANSION", 10_000)
    with pytest.raises(InputError, match="expands more than"):
        read(gzip.compress(b" " * 1_000_000))
    path = "".join(f"{n} {n + 1}\n" for n in range(5000))
    assert len(read(gzip.compress(path.encode()))["facets"]) == 5000


def test_what_is_not_a_file(tmp_path):
    with pytest.raises(InputError, match="absent: no such file"):
        load(f"{tmp_path}/absent::name")
    with pytest.raises(InputError, match="folder"):
        load(str(tmp_path))
