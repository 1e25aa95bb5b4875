"""`solve`, `homology` and `homotopy`, from a problem document to a result."""

from __future__ import annotations

from typing import Any

from certhom.algebra.abelian_groups import AbelianGroup
from certhom.algebra.normal_form import NormalForm
from certhom.errors import Undecided, located
from certhom.formats.fields import integer, record
from certhom.formats.problem_documents import Problem, ProblemReader, read_lifting_problem
from certhom.formats.space_documents import read_space, remark_f_vector, simplicial_set
from certhom.progress import working_on
from certhom.solver.lifting import Route, lift
from certhom.solver.result import Result, table_of_groups
from certhom.solver.stable_range import Connectivity, target_name
from certhom.spaces.limits import MOST_DIMENSIONS, check_size


def solve(document: Any, *, exists: bool = False, route: Route = "auto", assume: bool = False) -> Result:
    problem = read_lifting_problem(document)
    lifting = lift(problem.cellular(), exists=exists, route=route, assume=assume)
    answer = "empty" if lifting.empty else "nonempty" if exists else "group"
    claim = {"question": "exists" if exists else "solve", "answer": answer}
    if lifting.group:
        claim |= lifting.group.to_json()
    evidence = {"levels": problem.levels, "lifting": lifting.evidence}
    latex = r"\varnothing" if lifting.empty else None
    return Result(document, claim, evidence, str(lifting.group or answer), lifting=lifting, latex=latex)


def homology(document: Any) -> Result:
    record(document, ["X"])
    with located("X"):
        shape = read_space(document["X"]).shape
    space = simplicial_set(shape)
    remark_f_vector("X", shape, space)
    working_on(f"cancelling {len(space):,} cells")
    normal_form = NormalForm(space.chains())
    groups = [normal_form.homology(degree) for degree in range(space.dimension + 1)]
    claim = {
        "question": "homology",
        "answer": "homology",
        "f_vector": space.f_vector(),
        "homology": [group.to_json() for group in groups],
    }
    text, latex = table_of_groups("H_", groups)
    return Result(document, claim, {"normal_form": normal_form.evidence()}, text, latex=latex)


def simply_connected_diagram(document: Any, *, assume: bool) -> tuple[Problem, list[Any]]:
    """The diagram Y of a `homotopy` problem, and a witness for π₁ = 1 at each object."""
    problem = ProblemReader(document, ("Y",), ("n",), ()).problem()
    check_size("the tower", integer(document["n"], "n", 1), MOST_DIMENSIONS, "stages")
    diagram, witnesses = problem.diagrams["Y"], []
    if not diagram.spaces:
        raise Undecided("Y is not simply connected: it is empty")
    for place, space in enumerate(diagram.spaces):
        connectivity = Connectivity(space, needed=True, assume=assume)
        if connectivity.value < 1:
            raise Undecided(connectivity.why_not_simply_connected(target_name(diagram, place)))
        witnesses.append(connectivity.witness)
    return problem, witnesses


def homotopy(document: Any, *, assume: bool = False) -> Result:
    from certhom import postnikov

    problem, witnesses = simply_connected_diagram(document, assume=assume)
    n, category = document["n"], problem.diagrams["Y"].category
    groups, tower = [AbelianGroup()] * len(category.objects), None
    maps: list[list[list[int]]] = [[] for _ in range(category.size)]
    if n > 1:
        outcome = postnikov.homotopy(problem.diagrams["Y"], n)
        groups, tower = list(outcome.groups), outcome.evidence
        maps = [[list(row) for row in matrix] for matrix in outcome.maps]
    evidence = {"levels": problem.levels, "fundamental_groups": witnesses, "tower": tower}
    details: dict[str, Any] = {"route": "postnikov"}
    if "category" not in document and not problem.orbits:
        claim, text = {"question": "homotopy", "answer": "group", **groups[0].to_json()}, str(groups[0])
    else:
        claim = {"question": "homotopy", "answer": "diagram", "groups": [g.to_json() for g in groups], "maps": maps}
        ends = [[category.objects[i] for i in pair] for pair in zip(category.sources, category.targets, strict=True)]
        morphisms = [{"name": name, "from": a, "to": b} for name, (a, b) in zip(category.names, ends, strict=True)]
        details |= {"objects": category.objects, "morphisms": morphisms}
        lines = [f"π_{n}({target_name(problem.diagrams['Y'], i)}) = {group}" for i, group in enumerate(groups)]
        arrows = ["{name}, from {from} to {to}: ".format_map(each) for each in morphisms]
        text = "\n".join(lines + [f"{arrows[m]}{maps[m]}" for m in range(len(groups), category.size)])
    return Result(document, claim, evidence, text, details=details, assumed="assumed" in witnesses)
