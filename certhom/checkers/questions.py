"""For each question: the claim that the evidence proves."""

from __future__ import annotations

from collections.abc import Callable

from .cancellation import AbelianGroup, Cancellation
from .categories import FixedPoints, OrbitCategory
from .cellular import cellular_problem, cylinder_problem, fixed_sets
from .chains import Complex, plain_chains, relative_chains
from .cohomology import cochains, read_cohomology_problem
from .connectivity import check_assumption, check_simply_connected
from .embedding import check_answer
from .evidence import MAX_DIMENSION, fields, integer, keyed, mapping, require, same, sequence
from .lifting import Ledger, check_lifting
from .normal_form import NormalForm
from .problems import Problem
from .spaces import describe, realise
from .stable import check_stable

Json = dict[str, object]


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


def _groups(chains: Complex, evidence: object, degrees: range, ledger: Ledger) -> list[Json]:
    form = NormalForm(chains, evidence, "the normal form")
    groups = [form.homology(degree) for degree in degrees]
    if ledger.smt:
        from . import smt

        ledger.opinions += smt.homology(chains, dict(zip(degrees, groups, strict=True)))
    return [group.as_json() for group in groups]


def _homology(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    space = realise(describe(fields(document, "the problem", "X")["X"], "X", "action"), None, "X").simplices
    degrees = range(max(space.dimensions, default=-1) + 1)
    form = fields(evidence, "the evidence", "normal_form")["normal_form"]
    groups = _groups(plain_chains(space), form, degrees, ledger)
    return {"answer": "homology", "f_vector": [space.dimensions.count(n) for n in degrees], "homology": groups}


def _cohomology(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    fields(document, "the problem", "X coefficients", "A category group cofibrant")
    given = fields(evidence, "the evidence", "levels source normal_form")
    problem, coefficients = read_cohomology_problem(document, given["levels"])
    source = Cancellation(relative_chains(problem), given["source"], "the cancellation of X")
    degrees = range(0, -1 - max(problem.cells.dimensions, default=-1), -1)
    groups = _groups(cochains(problem.cells, source, coefficients), given["normal_form"], degrees, ledger)
    return {"answer": "cohomology", "cohomology": groups}


def _homotopy(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    n = integer(fields(document, "the problem", "Y n", "category group")["n"], "n", 1, MAX_DIMENSION)
    given = fields(evidence, "the evidence", "levels fundamental_groups tower")
    problem = Problem(document, given["levels"], "Y")
    diagram = problem.diagram("Y")
    if problem.group is not None:
        action = problem.families["Y"].action(problem.group, "the action on Y")
        subgroups = problem.group.classes(filter(action.fixed, problem.group.subgroups()))
        require(subgroups, "Y is empty")
        diagram = fixed_sets(diagram.spaces[0], FixedPoints(action, OrbitCategory(problem.group, subgroups)))
    for i, witness in enumerate(sequence(given["fundamental_groups"], "fundamental_groups", len(diagram.spaces))):
        if witness == "assumed":
            check_assumption(diagram.spaces[i], f"Y({i})")
            ledger.assumed = True
        else:
            check_simply_connected(diagram.spaces[i], witness, f"Y({i})")
    ledger.theorems.append("van Kampen")
    if n == 1:
        require(given["tower"] is None, "the tower must be null for n = 1")
        groups, maps = [AbelianGroup(0, ())] * len(diagram.spaces), [list[list[int]]()] * len(diagram.category)
    else:
        from . import tower

        groups, maps = tower.check_homotopy(diagram, n, given["tower"])
        ledger.routes.append("postnikov")
        ledger.theorems += ["Hurewicz", "Postnikov towers"]
    if problem.group is None and not problem.is_diagram:
        return {"answer": "group", **groups[0].as_json()}
    return {"answer": "diagram", "groups": [group.as_json() for group in groups], "maps": maps}


def _embed(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    fields(document, "the problem", "K d r" if claim["question"] == "tverberg" else "K d")
    r, d = integer(document.get("r", 2), "r", 2), integer(document["d"], "d", 1)
    return check_answer(document["K"], r, d, claim, evidence, ledger)


def _embedding_dimensions(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    fields(document, "the problem", "K")
    given = fields(evidence, "the evidence", "no yes")
    bounds = {"no": integer(claim.get("no_up_to"), "no_up_to", 0), "yes": integer(claim.get("yes_from"), "yes_from", 1)}
    for answer, d in bounds.items():
        if d == 0:
            require(given[answer] is None, "the evidence for no must be null when no_up_to is 0")
            continue
        part = fields(given[answer], f"the evidence for {answer}", "claim evidence")
        inner = mapping(part["claim"], "a claim")
        require((inner.get("question"), inner.get("answer")) == ("embed", answer), f"the claim for {answer} is another")
        prove(document | {"d": d}, inner, part["evidence"], ledger)
    return {"answer": "bounds", "no_up_to": bounds["no"], "yes_from": bounds["yes"]}


def _stable(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Json:
    group = check_stable(fields(document, "the problem", "X Y group"), evidence, ledger)
    return {"answer": "group", **group.as_json()}


QUESTIONS: dict[str, Callable[[Json, Json, object, Ledger], Json]] = {
    "solve": _solve,
    "exists": _solve,
    "homotopic": _homotopic,
    "homology": _homology,
    "cohomology": _cohomology,
    "homotopy": _homotopy,
    "embed": _embed,
    "tverberg": _embed,
    "embedding-dimensions": _embedding_dimensions,
    "stable": _stable,
}


def prove(document: Json, claim: Json, evidence: object, ledger: Ledger) -> None:
    """Derive a claim from the evidence, and require the given one to be the same."""
    question = claim.get("question")
    require(question in list(QUESTIONS) and "answer" in claim, "the claim has no known question and answer")
    proved = QUESTIONS[str(question)](document, claim, evidence, ledger) | {"question": question}
    if ledger.assumed:
        proved["assumptions"] = ["Y is simply connected"]
    keyed(claim, "the claim", [], list(proved))
    for key, value in sorted(proved.items()):
        require(same(claim.get(key), value), f"the claim's {key} is wrong: the evidence proves {value!s:.200}")
