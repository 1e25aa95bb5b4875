"""Mutation testing of certhom/checkers: break it in one place at a time, and see whether tests/checkers notices.

    python tools/mutate_checker.py [--kind checks|operators] [--sample N] [FILE ...]

A *check* mutant deletes one rejection, or one of the conditions that it joins with `and` or `or`. An *operator* mutant
swaps a comparison or a sign, outside the estimates of size. Mutants exist only in the memory of a forked process, so
this needs a POSIX system. It exits 1 if a check mutant survives.
"""

import argparse
import ast
import copy
import importlib.machinery
import json
import os
import random
import resource
import signal
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).resolve().parents[1]
CHECKER = ROOT / "certhom" / "checkers"
# Those tests read the files on disk, where no mutant is.
PYTEST = ["-q", "-p", "no:cacheprovider", "-p", "no:xdist", "--ignore", "tests/checkers/test_independence.py"]
MEMORY = 3 << 30
SIZES = ("spend", "foresee")
SWAPS = {ast.Lt: ast.LtE, ast.Gt: ast.GtE, ast.Eq: ast.NotEq, ast.Add: ast.Sub}
SWAPS |= {new: old for old, new in SWAPS.items()}


class Mutant(NamedTuple):
    kind: str
    file: Path
    lines: range
    description: str
    tree: ast.Module
    old: ast.AST
    new: ast.AST


def compiled(mutant):
    tree = copy.deepcopy(mutant.tree, {id(mutant.old): ast.copy_location(mutant.new, mutant.old)})
    return compile(ast.fix_missing_locations(tree), str(mutant.file), "exec")


def mutants(file):
    tree = ast.parse(file.read_text(encoding="utf-8"))
    statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
    estimates = [call for call in ast.walk(tree) if isinstance(call, ast.Call) and ast.unparse(call.func) in SIZES]
    skipped = {node for call in estimates for node in ast.walk(call)}
    for node in (node for node in ast.walk(tree) if node not in skipped):
        for kind, old, new, description in mutations(node):
            around = [s for s in statements if s.lineno <= node.lineno and node.end_lineno <= s.end_lineno]
            statement = min(around, key=lambda s: s.end_lineno - s.lineno)
            lines = range(statement.lineno, statement.end_lineno + 1)
            yield Mutant(kind, file, lines, f"{old.lineno}: {description}", tree, old, new)


def mutations(node):
    """(kind, the node to replace, its replacement, what that does)."""
    condition = None
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) and ast.unparse(node.value.func) == "require":
        condition = node.value.args[0]
        # The condition is still evaluated, since it may bind a name.
        yield "checks", node, ast.Expr(condition), f"do not require {ast.unparse(condition)}"
    elif isinstance(node, ast.Raise):
        yield "checks", node, ast.Pass(), f"do not {ast.unparse(node)}"
    elif isinstance(node, ast.If) and isinstance(node.body[-1], ast.Raise):
        condition = node.test
    if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.Or) == isinstance(node, ast.If):
        for part in condition.values:
            yield "checks", part, ast.Constant(not isinstance(node, ast.If)), f"do not test {ast.unparse(part)}"
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in SWAPS:
        new = ast.Compare(node.left, [SWAPS[type(node.ops[0])]()], node.comparators)
        yield "operators", node, new, f"{ast.unparse(node)} becomes {ast.unparse(new)}"
    if isinstance(node, ast.BinOp) and type(node.op) in SWAPS:
        new = ast.BinOp(node.left, SWAPS[type(node.op)](), node.right)
        yield "operators", node, new, f"{ast.unparse(node)} becomes {ast.unparse(new)}"
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield "operators", node, ast.UnaryOp(ast.UAdd(), node.operand), f"{ast.unparse(node)} loses its sign"


class Survey:
    """Records which lines each test runs and at which it meets an exception, so that a mutant gets only those tests."""

    def __init__(self):
        self.tests = {}

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        seen = set()

        def trace(frame, event, _):
            seen.add((frame.f_code.co_filename, frame.f_lineno, event == "exception"))
            return trace

        def enter(frame, *_):
            return trace if frame.f_code.co_filename.startswith(folder) else None

        folder = str(CHECKER)
        sys.settrace(enter)
        try:
            return (yield)
        finally:
            sys.settrace(None)
            self.tests[item.nodeid] = {"seen": list(seen)}

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.nodeid in self.tests:
            self.tests[report.nodeid]["seconds"] = report.duration


class Selection:
    def __init__(self, names):
        self.names = names

    def pytest_collection_modifyitems(self, items):
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.names]


def fork(function):
    if pid := os.fork():
        return pid
    code = 1
    try:
        code = function()
    finally:
        os._exit(code)


def survey():
    def record():
        code = pytest.main([*PYTEST, "tests/checkers"], plugins=[recorder := Survey()])
        json.dump(recorder.tests, file)
        file.flush()
        sys.stdout.flush()
        return code

    with tempfile.TemporaryFile("w+") as file:
        if os.waitpid(fork(record), 0)[1]:
            sys.exit("the tests must pass before they can judge a mutant")
        file.seek(0)
        return json.load(file)


def run_against(mutant, names, seconds):
    original = importlib.machinery.SourceFileLoader.get_code

    def get_code(loader, name):
        return compiled(mutant) if Path(loader.path) == mutant.file else original(loader, name)

    importlib.machinery.SourceFileLoader.get_code = get_code
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    for stream in 1, 2:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    files = sorted({name.partition("::")[0] for name in names})
    return pytest.main([*PYTEST, "-x", "--tb=no", *files], plugins=[Selection(names)])


def survives(mutant, tests, reaching):
    # Only a test in which a check fails can miss it. The survey sees neither imports nor a stack overflow.
    found = set().union(*(reaching[str(mutant.file), line, mutant.kind == "checks"] for line in mutant.lines))
    names = sorted(found or tests, key=lambda name: tests[name]["seconds"])
    seconds = 10 + sum(tests[name]["seconds"] for name in names)
    if os.waitpid(fork(lambda: run_against(mutant, names, seconds)), 0)[1]:
        return False
    print(f"survived: {mutant.file.relative_to(ROOT)}:{mutant.description:.150}", flush=True)
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, help="by default, every file of the checker")
    parser.add_argument("--kind", choices=["checks", "operators"])
    parser.add_argument("--sample", type=int, help="try only this many operator mutants, drawn with a fixed seed")
    options = parser.parse_args()
    files = [file.resolve() for file in options.files] or sorted(CHECKER.rglob("*.py"))
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    tests, reaching = survey(), defaultdict(set)
    for name, test in tests.items():
        for place in test["seen"]:
            reaching[tuple(place)].add(name)
    for library in "hypothesis", "numpy", "sympy", "z3":
        importlib.import_module(library)
    every = [each for file in files for each in mutants(file)]
    survivors = {}
    for kind in [options.kind] if options.kind else ["checks", "operators"]:
        chosen = [each for each in every if each.kind == kind]
        if kind == "operators" and options.sample is not None and options.sample < len(chosen):
            print(f"drawing {options.sample} of {len(chosen)} operator mutants")
            chosen = random.Random(0).sample(chosen, options.sample)
        survivors[kind] = sum(survives(mutant, tests, reaching) for mutant in chosen)
        print(f"{kind}: {len(chosen) - survivors[kind]} of {len(chosen)} mutants killed", flush=True)
    return survivors.get("checks", 0) > 0


if __name__ == "__main__":
    sys.exit(main())
