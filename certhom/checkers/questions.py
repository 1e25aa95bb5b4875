"""For each question: the claim that the evidence proves, as JSON and in words."""

from __future__ import annotations

from collections.abc import Callable

from .cancellation import AbelianGroup, Cancellation, NormalForm
from .categories import FixedPoints, OrbitCategory
from .cellular import cellular_problem, cylinder_problem, fixed_sets
from .chains import Complex, plain_chains, relative_chains
from .cohomology import cochains, read_cohomology_problem
from .connectivity import check_assumption, check_simply_connected
from .embedding import check_answer, read_complex
from .evidence import MAX_DIMENSION, fields, integer, mapping, require, same, sequence
from .lifting import Ledger, check_lifting
from .problems import Problem
from .spaces import describe, realise
from .stable import check_stable

Json = dict[str, object]
Proved = tuple[Json, str]


def _maps(document: Json, problem: Problem) -> str:
    kind = "equivariant maps" if problem.group else "maps of diagrams" if problem.is_diagram else "maps"
    source = "the cofibrant replacement of X" if document.get("cofibrant") else "X"
    return f"{kind} from {source} to Y" + " that extend f" * ("A" in document)


def _solve(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    fields(document, "the problem", "X Y", "A f category group cofibrant")
    given, answer = fields(evidence, "the evidence", "levels lifting"), claim["answer"]
    require(answer in ("empty", "group" if claim["question"] == "solve" else "nonempty"), "the answer is unknown")
    problem = Problem(document, given["levels"], "X Y")
    f = problem.natural_map(document.get("f", {}), problem.subspace(), "f")
    cellular = problem.pair([f]).cellular(document.get("cofibrant", False))
    group, maps = check_lifting(cellular, given["lifting"], str(answer), ledger), _maps(document, problem)
    ledger.theorems += ["Elmendorf"] * (problem.group is not None)
    if group is not None:
        return {"answer": "group", **group.as_json()}, f"The homotopy classes of {maps} form the group {group}"
    return {"answer": answer}, f"There are {'no ' * (answer == 'empty')}{maps}"


def _homotopic(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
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
    sentence = f"The two maps are {'not ' * (not yes)}homotopic through {_maps(document, problem)}"
    return {"answer": "yes" if yes else "no"}, sentence


def _groups(chains: Complex, evidence: object, degrees: range, ledger: Ledger) -> list[AbelianGroup]:
    form = NormalForm(chains, evidence, "the normal form")
    groups = [form.homology(degree) for degree in degrees]
    if ledger.smt:
        from . import smt

        ledger.opinions += smt.homology(chains, dict(zip(degrees, groups, strict=True)))
    return groups


def _homology(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    space = realise(describe(fields(document, "the problem", "X")["X"], "X", "action"), None, "X").simplices
    degrees = range(max(space.dimensions, default=-1) + 1)
    groups = _groups(
        plain_chains(space), fields(evidence, "the evidence", "normal_form")["normal_form"], degrees, ledger
    )
    counts = [space.dimensions.count(n) for n in degrees]
    proved = {"answer": "homology", "f_vector": counts, "homology": [group.as_json() for group in groups]}
    return dict(proved), f"X has the f-vector {counts} and, from degree 0, the homology [{', '.join(map(str, groups))}]"


def _cohomology(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    fields(document, "the problem", "X coefficients", "A category group cofibrant")
    given = fields(evidence, "the evidence", "levels source normal_form")
    problem, coefficients = read_cohomology_problem(document, given["levels"])
    source = Cancellation(relative_chains(problem), given["source"], "the cancellation of X")
    degrees = range(0, -1 - max(problem.cells.dimensions, default=-1), -1)
    groups = _groups(cochains(problem.cells, source, coefficients), given["normal_form"], degrees, ledger)
    space = "the cofibrant replacement of " * bool(document.get("cofibrant")) + ("(X, A)" if "A" in document else "X")
    sentence = (
        f"With the problem's coefficients, {space} has from degree 0 the cohomology [{', '.join(map(str, groups))}]"
    )
    return {"answer": "cohomology", "cohomology": [group.as_json() for group in groups]}, sentence


def _homotopy(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    n = integer(fields(document, "the problem", "Y n", "category group")["n"], "n", 1, MAX_DIMENSION)
    given = fields(evidence, "the evidence", "levels fundamental_groups tower")
    problem = Problem(document, given["levels"], "Y")
    diagram = problem.diagram("Y")
    if problem.group is not None:
        action = problem.families["Y"].action(problem.group, "the action on Y")
        subgroups = [
            subgroup for subgroup in problem.group.classes(problem.group.subgroups()) if action.fixed(subgroup)
        ]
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
        return {"answer": "group", **groups[0].as_json()}, f"π_{n}(Y) is {groups[0]}"
    sentence = f"The diagram π_{n}(Y) has the groups [{', '.join(map(str, groups))}] and the matrices {maps}"
    return {"answer": "diagram", "groups": [group.as_json() for group in groups], "maps": maps}, sentence


def _embed(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    d = integer(fields(document, "the problem", "K d")["d"], "d", 1)
    proved = check_answer(read_complex(document["K"]), 2, d, claim, evidence, ledger)
    return proved, f"K has a PL embedding in R^{d}" if proved["answer"] == "yes" else f"K has no embedding in R^{d}"


def _tverberg(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    d, r = integer(fields(document, "the problem", "K d r")["d"], "d", 1), integer(document["r"], "r", 2)
    proved = check_answer(read_complex(document["K"]), r, d, claim, evidence, ledger)
    some, no = ("Some", "no") if proved["answer"] == "yes" else ("Every", "some")
    return proved, f"{some} map from K to R^{d} has {no} point in the images of {r} pairwise disjoint faces"


def _embedding_dimensions(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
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
    sentence = f"K has a PL embedding in R^d for d ≥ {bounds['yes']}"
    sentence += f", and no embedding for d ≤ {bounds['no']}" * (bounds["no"] > 0)
    return {"answer": "bounds", "no_up_to": bounds["no"], "yes_from": bounds["yes"]}, sentence


def _stable(document: Json, claim: Json, evidence: object, ledger: Ledger) -> Proved:
    group = check_stable(fields(document, "the problem", "X Y group"), evidence, ledger)
    return {"answer": "group", **group.as_json()}, f"The equivariant stable group {{X, Y}}_G is {group}"


QUESTIONS: dict[str, Callable[[Json, Json, object, Ledger], Proved]] = {
    "solve": _solve,
    "exists": _solve,
    "homotopic": _homotopic,
    "homology": _homology,
    "cohomology": _cohomology,
    "homotopy": _homotopy,
    "embed": _embed,
    "tverberg": _tverberg,
    "embedding-dimensions": _embedding_dimensions,
    "stable": _stable,
}


def prove(document: Json, claim: Json, evidence: object, ledger: Ledger) -> str:
    """Derive a claim from the evidence, require the given one to be the same, and return it in words."""
    question = claim.get("question")
    require(
        isinstance(question, str) and question in QUESTIONS and "answer" in claim,
        "the claim has no known question and answer",
    )
    proved, sentence = QUESTIONS[str(question)](document, claim, evidence, ledger)
    proved["question"] = question
    if ledger.assumed:
        proved["assumptions"] = ["Y is simply connected"]
    for key in sorted(proved.keys() | claim.keys()):
        require(key in proved, f"the claim has the unknown key {key!r:.60}")
        require(
            same(claim.get(key), proved[key]), f"the claim's {key} is wrong: the evidence proves {proved[key]!s:.200}"
        )
    return sentence
