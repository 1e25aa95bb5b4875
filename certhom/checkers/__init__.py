"""The certificate checker. It imports nothing else from certhom, and docs/checker.md says why its checks suffice."""

from __future__ import annotations

import gc
from dataclasses import dataclass

from .evidence import MAX_SIZE, Rejected, Unreadable, budget, fields, mapping, read_certificate, require, same
from .lifting import Ledger
from .questions import prove
from .sentences import sentence

__all__ = ["Rejected", "Unreadable", "Verdict", "check", "read_certificate"]

# The keys of a problem that a flag of the command line may have supplied.
FLAGS = ("n", "d", "r", "cofibrant")


@dataclass(frozen=True)
class Verdict:
    """A proved claim. `theorems` are those trusted for it, by their names in docs/checker.md."""

    claim: dict[str, object]
    sentence: str
    theorems: tuple[str, ...]
    route: str | None
    second_opinion: tuple[str, ...]


def check(certificate: object, *, problem: object = None, smt: bool = False, limit: int | None = None) -> Verdict:
    """Prove the claim of a certificate, or raise `Rejected`. With `problem`, the claim must be about that problem."""
    require(same(mapping(certificate, "a certificate").get("format"), 1), "the format must be 1")
    given, ledger = fields(certificate, "the certificate", "format problem claim evidence"), Ledger(smt)
    document, claim = mapping(given["problem"], "the problem"), mapping(given["claim"], "the claim")
    # Millions of tuples make the cycle collector take most of the time, and it has nothing to find.
    token, collecting = budget.set(MAX_SIZE if limit is None else limit), gc.isenabled()
    gc.disable()
    try:
        require(problem is None or _is_about(document, claim, problem), "the certificate is about another problem")
        prove(document, claim, given["evidence"], ledger)
        words = sentence(document, claim)
    except RecursionError:
        raise Rejected("the certificate is nested too deeply") from None
    except ValueError as error:
        raise Rejected(f"a number is too long to print: {error}") from error
    finally:
        budget.reset(token)
        if collecting:
            gc.enable()
    theorems, route = tuple(dict.fromkeys(ledger.theorems)), max(ledger.routes, default=None)
    return Verdict(claim, words, theorems, route, tuple(ledger.opinions))


def _is_about(document: dict[str, object], claim: dict[str, object], problem: object) -> bool:
    if not isinstance(problem, dict) or not problem.keys() & {"X", "Y", "K"}:
        only = [key for key in document if key not in FLAGS]
        return len(only) == 1 and same(_object_form(document[only[0]]), _object_form(problem))
    flags = (*FLAGS, "group") if claim.get("question") == "stable" else FLAGS
    return same({key: value for key, value in document.items() if key in problem or key not in flags}, problem)


def _object_form(space: object) -> object:
    return {"name": space} if isinstance(space, str) else {"facets": space} if isinstance(space, list) else space
