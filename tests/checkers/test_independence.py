"""The checker stands alone."""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

import certhom.checkers
from tests.checkers.samples import FOLDER, SMALL

SOURCE = Path(certhom.checkers.__file__).parent
SCRIPT = """
import sys
sys.path[:0] = sys.argv[1:2]
sys.modules["certhom"] = None
from alone import Rejected, check, read_certificate
for path in sys.argv[2:]:
    certificate = read_certificate(path)
    print(check(certificate).claim == certificate["claim"])
    try:
        check(certificate | {"evidence": {"levels": -1}})
    except Rejected:
        print("rejected")
print(sorted({"z3", "sympy", "numpy"} & set(sys.modules)))
"""


def test_it_runs_from_a_copy_of_its_folder_with_assertions_off(tmp_path):
    shutil.copytree(SOURCE, tmp_path / "alone", ignore=shutil.ignore_patterns("__pycache__"))
    files = [str(FOLDER / f"{name}.json") for name in SMALL]
    command = [sys.executable, "-I", "-O", "-B", "-c", SCRIPT, str(tmp_path), *files]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, cwd=tmp_path)
    assert done.stdout.split() == ["True", "rejected"] * len(files) + ["[]"], done.stderr


def test_it_uses_only_plain_python_and_its_libraries():
    allowed = (sys.stdlib_module_names - {"pickle", "marshal", "importlib", "subprocess"}) | {"flint", "z3", "sympy"}
    for file in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            assert not isinstance(node, ast.Assert), file
            assert not (isinstance(node, ast.Name) and node.id in ("eval", "exec", "__import__")), file
            if isinstance(node, ast.Import):
                assert {alias.name.split(".")[0] for alias in node.names} <= allowed, file
            if isinstance(node, ast.ImportFrom):
                assert node.level <= len(file.relative_to(SOURCE).parts), file
                assert node.level or node.module.split(".")[0] in allowed, file
