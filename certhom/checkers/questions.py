"""For each question: the claim that the evidence proves."""

from __future__ import annotations

from collections.abc import Callable

from .cellular import cellular_problem, cylinder_problem
from .claims import Json, Ledger
from .evidence import Rejected, fields, require, sequence
from .lifting import check_lifting
from .problems import Problem


def derive(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    """The keys of a claim that the evidence proves. Only the files that the question needs are imported."""
    prove: Callable[[Json, Json, object, Ledger], Json]
    match claim.get("question") if "answer" in claim else None:
        case "solve" | "exists":
            prove = _solve
        case "homotopic":
            prove = _homotopic
        case "homology":
            from .homology import check_homology as prove
        case "cohomology":
            from .cohomology import check_cohomology as prove
        case "homotopy":
            from .tower.homotopy import check_homotopy as prove
        case "embed" | "tverberg":
            from .embedding import check_embedding as prove
        case "embedding-dimensions":
            from .embedding import check_embedding_dimensions as prove
        case "stable":
            from .stable import check_stable as prove
        case _:
            raise Rejected("the claim has no known question and answer")
    return prove(document, claim, evidence, ledger)


def _solve(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    fields(document, "the problem", "X Y", "A f category group cofibrant")
    given, answer = fields(evidence, "the evidence", "levels lifting"), claim["answer"]
    require(answer in ("empty", "group" if claim["question"] == "solve" else "nonempty"), "the answer is unknown")
    problem = Problem(document, given["levels"], "X Y")
    f = problem.natural_map(document.get("f", {}), problem.subspace(), "f")
    cellular = problem.pair([f]).cellular(document.get("cofibrant", False))
    group = check_lifting(cellular, given["lifting"], str(answer), ledger)
    ledger.theorems += ["Elmendorf"] * (problem.group is not None)
    return {"answer": answer} if group is None else {"answer": "group", **group.as_json()}


def _homotopic(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    fields(document, "the problem", "X Y maps", "A f category group")
    given, yes = fields(evidence, "the evidence", "levels lifting"), claim["answer"] == "yes"
    problem = Problem(document, given["levels"], "X Y")
    parts, spaces = problem.subspace(), problem.families["X"].spaces
    whole = [(space, range(len(space.simplices))) for space in spaces]
    maps = [problem.natural_map(value, list(whole), "a map X → Y") for value in sequence(document["maps"], "maps", 2)]
    f, other = ([{x: at[x] for x in xs} for at, (_, xs) in zip(values, parts, strict=True)] for values in maps)
    require(f == other, "the two maps differ on A")
    require("f" not in document or problem.natural_map(document["f"], parts, "f") == f, "the maps do not extend f")
    pair = problem.pair([f, *maps])
    base, simplices = cellular_problem(pair.source, pair.maps[0], pair.target)
    places = [(base.cells.category.old[i], x) for i, x in zip(base.cells.objects, simplices, strict=True)]
    start, end = ([values[i][x] for i, x in places] for values in pair.maps[1:])
    check_lifting(cylinder_problem(base, start, end), given["lifting"], "nonempty" if yes else "empty", ledger)
    ledger.theorems += ["Elmendorf"] * (problem.group is not None)
    return {"answer": "yes" if yes else "no"}
