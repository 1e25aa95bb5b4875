import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certhom.errors import InputError
from certhom.formats.files.reading import complexes_in
from certhom.formats.files.writing import WRITERS, as_facets
from tests.formats.files.samples import facet_set

LABELS = st.integers(-2, 12) | st.sampled_from(["a", "top", "é", "a b", "#", '"]', "nan", "OFF", "01", "x\\", "k=[["])


@pytest.mark.parametrize("form", WRITERS)
@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.lists(LABELS, min_size=1, max_size=3, unique=True), min_size=1, max_size=12), st.text(min_size=1))
def test_what_is_written_reads_back(form, faces, name):
    ((_, read),) = complexes_in(iter([as_facets(form, name, faces).encode()]), whole=True)
    maximal = {face for face in facet_set(faces) if not any(face < other for other in facet_set(faces))}
    if WRITERS[form].label:
        assert sorted(map(len, read()["facets"])) == sorted(map(len, maximal))
        assert len(set().union(*read()["facets"])) == len(set().union(*maximal))
    else:
        assert facet_set(read()) == maximal


def test_labels_compare_as_text():
    assert as_facets("lines", "K", [[1, 2], ["2", "1"], ["2", 3]]) == "1 2\n2 3\n"


@pytest.mark.parametrize(
    ("form", "facets", "message"),
    [("off", [[1, 2, 3, 4]], "dimension at most 2"), ("lines", [], "empty"), ("lines", [["a\nb", 1]], "labels")],
)
def test_what_a_format_cannot_hold_is_refused(form, facets, message):
    with pytest.raises(InputError, match=message):
        as_facets(form, "K", facets)
