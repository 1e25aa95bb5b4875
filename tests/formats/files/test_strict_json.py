import json

import pytest

from certhom.errors import InputError


@pytest.mark.parametrize(
    "value",
    [
        "S^2",
        [],
        [[2, 1], ["1", 3], [2, 1]],
        {"name": "CP^2", "action": ["(1,2,3)"]},
        {"X": [[1]], "Y": [[2]]},
        {"X": "S^3", "Y": {"facets": [["😀", 10**50, "1" * 200]], "action": [{}]}},
    ],
)
def test_our_own_json_comes_back_as_given(read, value):
    assert read(json.dumps(value)) == value
    assert read("# a remark\n" + json.dumps(value, indent=1)) in (value, {"facets": value})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"X": {"facets":\n[[0, 1], [1,\n', "line 2, column 13: the JSON is cut short"),
        ('{"fac', "line 1, .*cut short"),
        ('{"X": {"a": 1},\n"Y": {"a": 1,\n"a": 2}}', 'line 3: the key "a" occurs twice'),
        ('{"facets":\n[[NaN]]}', "line 2: NaN is not a finite number"),
        ("[[1e999]]", "not a finite number"),
        ("[[" + "9" * 5000 + "]]", "more than 100 digits"),
        ("[" * 100 + "]" * 100, "nested"),
        ('{"X":' * 100_000, "nested"),
        ('[["\\ud800"]]', "half of a character"),
        ("{'facets': [[1]]}", "double quotes"),
        ('{"facets": [[1],]}', "line 1, column"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
