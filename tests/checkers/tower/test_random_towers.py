"""On random problems the checker proves what the tower claims, and that is what the chain route claims."""

import random

import pytest

import certhom
from certhom.checkers import check
from tests.checkers import random_problems
from tests.checkers.samples import solved


@pytest.mark.parametrize("kind", ["plain", "relative", "equivariant", "cofibrant", "homotopic"])
def test_random_certificates_are_proved(kind):
    proved = 0
    for seed in range(6):
        function, problem, options = getattr(random_problems, kind)(random.Random(seed))
        try:
            claim = solved(function, problem, **options, route="chain")["claim"]
        except (certhom.Undecided, certhom.InputError):
            continue
        verdict = check(solved(function, problem, **options, route="postnikov"))
        assert verdict.claim == claim
        proved += verdict.route == "postnikov"
    assert proved
