"""No false claim passes. This tries a sample; `python -m tests.checkers.forgeries` tries every forgery."""

import random
from collections import defaultdict

import pytest

from certhom.checkers import check
from tests.checkers.forgeries import field, forgeries, outcome
from tests.checkers.samples import SMALL, stored

SAMPLE = 4


@pytest.mark.parametrize("name", SMALL)
def test_the_stored_certificate_is_proved(name):
    assert check(stored(name)).claim == stored(name)["claim"]


@pytest.mark.parametrize("name", SMALL)
def test_no_forgery_is_accepted(name):
    by_kind = defaultdict(list)
    for kind, path, forgery in forgeries(name):
        by_kind[kind].append((path, forgery))
    assert by_kind["false claim"] or stored(name)["claim"]["answer"] == "yes"
    for kind, found in by_kind.items():
        for path, forgery in random.Random(name).sample(found, min(len(found), SAMPLE)):
            assert outcome(kind, forgery) != "ACCEPTED", (kind, path)


def test_no_field_of_the_evidence_is_dead_weight():
    seen, noticed = set(), set()
    for name in sorted(SMALL, key=lambda name: len(str(stored(name)))):
        for kind, path, forgery in forgeries(name):
            if kind == "changed evidence" and field(path) not in noticed:
                seen.add(field(path))
                if outcome(kind, forgery) == "rejected":
                    noticed.add(field(path))
    assert seen == noticed
