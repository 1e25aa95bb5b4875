import gzip
import io
import os
import sys

import pytest

from certhom.errors import InputError
from certhom.formats.files import entries, folders, load
from tests.formats.files.samples import facet_set

COLLECTIONS = {
    "a_#1=[[1,2]]\n\n## remark\n(b x c)#2=[[2,3],\n [3,4]]\n": ["a_#1", "(b x c)#2"],
    "a:=[[1,2]];; b:=[[2,3],[3,4]];;": ["a", "b"],
    "surface #1 = [[1,2]]\nsurface #2 = [[2,3],[3,4]]": ["surface #1", "surface #2"],
    "first:\n[[1,2]]\nsecond:\n[[2,3],[3,4]]": ["first", "second"],
    "[[1,2]]\n[[2,3],[3,4]]\n": ["1", "2"],
    "[[[1,2]], [[2,3],[3,4]]]": ["1", "2"],
    "L := [[[1,2]], [[2,3],[3,4]]];": ["L[1]", "L[2]"],
    '{"a": [[1,2]], "b": {"facets": [[2,3],[3,4]]}}': ["a", "b"],
    '{"name": "a", "facets": [[1,2]]}\n{"facets": [[2,3],[3,4]]}\n': ["a", "2"],
    '[{"name": "a", "facets": [[1,2]]}, {"name": 7, "facets": [[2,3],[3,4]]}]': ["a", "7"],
}


def listed(path, **options):
    return [
        (name, str(found) if isinstance(found, InputError) else found) for name, found in entries(str(path), **options)
    ]


@pytest.mark.parametrize(("text", "names"), COLLECTIONS.items())
def test_one_of_several_is_picked_by_name(read, tmp_path, text, names):
    assert facet_set(read(text, names[1])) == facet_set([[2, 3], [3, 4]])
    assert [name for name, _ in listed(tmp_path / "input")] == names
    for name in (None, "absent"):
        with pytest.raises(InputError) as error:
            read(text, name)
        assert ", ".join(names) in str(error.value)


def test_a_name_given_twice_picks_nothing(read):
    with pytest.raises(InputError, match="2 complexes are named 'a'"):
        read("a=[[1]]\na=[[2]]", "a")


def test_a_path_may_hold_two_colons(tmp_path):
    (tmp_path / "a::b").write_text("c::d=[[1]]\ne=[[2]]")
    assert load(f"{tmp_path}/a::b::c::d") == {"facets": [[1]]}


@pytest.mark.parametrize(
    "text",
    [
        "a=[[1]]\nb=[[2],[3\nc=[[4]]\n",
        "a=[[1]]\nb=[2],[3]]\nc=[[4]]\n",
        "a=[[1]]\nb=\nc=[[4]]\n",
        "[[1]]\n[[2],[3\n[[4]]\n",
        '{"facets": [[1]]}\n{"facets": [[2\n{"facets": [[4]]}\n',
    ],
)
def test_a_bad_complex_leaves_the_others(tmp_path, text):
    (tmp_path / "census").write_text(text)
    first, second, third = (found for _, found in listed(tmp_path / "census"))
    assert (first, third) == ({"facets": [[1]]}, {"facets": [[4]]})
    assert "census: line 2" in second


def test_a_break_in_the_file_is_the_last_entry(tmp_path):
    (tmp_path / "cut.gz").write_bytes(gzip.compress("".join(f"k{n}=[[{n}]]\n" for n in range(3000)).encode())[:-200])
    *good, (name, fault) = listed(tmp_path / "cut.gz")
    assert len(good) > 2000
    assert good == [(f"k{n}", {"facets": [[n]]}) for n in range(len(good))]
    assert (name, "cut short" in fault) == ("rest of cut.gz", True)


@pytest.mark.parametrize("line", [b"k=[[1,2]]\n", b"[[1,2]]\n", b'{"facets": [[1,2]]}\n'])
def test_the_first_complex_comes_before_the_file_is_read(monkeypatch, line):
    stream = io.BytesIO(line * 500_000)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
    assert next(entries("-"))[1] == {"facets": [[1, 2]]}
    assert stream.tell() < 1_000_000


def test_a_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "PAGE", 2)
    files = {"k10": "1 2", "k2": "a=[[1]]\nb=[[2]]", "k3": "", ".hidden": "1", "sub/k": "f:=[[3]];", "out/t": "1"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe")
    assert listed(tmp_path, skip=[str(tmp_path / "out")]) == [
        ("k2::a", {"facets": [[1]]}),
        ("k2::b", {"facets": [[2]]}),
        ("k3", f"{tmp_path}/k3: it is empty"),
        ("k10", {"facets": [[1, 2]]}),
        ("pipe", f"{tmp_path}/pipe: not a regular file"),
        ("sub/k", {"facets": [[3]]}),
    ]
