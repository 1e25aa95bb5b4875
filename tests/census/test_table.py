import csv

import pytest

from certhom.census import table


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("=1+1", "'=1+1"),
        (" @SUM(A1)", "' @SUM(A1)"),
        ("-2+3", "'-2+3"),
        ("-1", "-1"),
        ("a;=1", "a;'=1"),
        ("\t=1\r\n+2\udce9", r"\t=1\r\n+2\udce9"),
        ('a,"b"', 'a,"b"'),
    ],
)
def test_no_name_becomes_a_formula_or_a_second_row(name, cell):
    assert list(csv.reader(table.line("csv", ["name", "rank"], {"name": name}).splitlines())) == [[cell, ""]]


def test_homology_is_spelt_out():
    groups = [{"rank": 1, "torsion": []}, {"rank": 2, "torsion": [2, 4]}, {"rank": 0, "torsion": []}]
    assert table.line("csv", ["homology"], {"homology": groups}) == '"Z, Z^2 + Z/2 + Z/4, 0"\n'
