"""The computing commands."""

from __future__ import annotations

import argparse
import json
import os
import re
from collections.abc import Callable
from typing import Any

import certhom
from certhom.cli.limits import positive
from certhom.errors import InputError
from certhom.progress import remark
from certhom.solver.lifting import ROUTES
from certhom.spaces.catalogue import NAMES, looks_like_name

Ask = Callable[..., certhom.Result]

_SPACE = f"a file, FILE::NAME, - for standard input, or a name: {NAMES}"
_OPTIONS: dict[str, tuple[str, dict[str, Any]]] = {
    "n": ("-n", {"type": int, "help": "the degree"}),
    "r": ("-r", {"type": int, "help": "the number of disjoint simplices that must not meet"}),
    "d": ("-d", {"type": int, "help": "the dimension of the Euclidean space"}),
    "group": ("--group", {"metavar": "G", "help": "Cn, Sn, An, Dn, Q8, C2xC2, …, or permutations: '(1,2,3),(1,2)'"}),
    "exists": ("--exists", {"action": "store_true", "help": "only decide whether there is a map"}),
    "route": ("--route", {"choices": ROUTES, "default": "auto", "help": "the method (default: auto)"}),
    "cofibrant": ("--cofibrant", {"action": "store_true", "help": "use the cofibrant replacement of (X, A)"}),
    "assume_simply_connected": (
        "--assume-simply-connected",
        {"action": "store_true", "help": "go on where π₁ = 1 cannot be shown; the claim then says so"},
    ),
}
_COMMANDS: list[tuple[Ask, str, str, str]] = [
    (certhom.solve, "the homotopy classes [X, Y]^A", "XY", "group exists route cofibrant assume_simply_connected"),
    (certhom.homotopic, "whether the two maps of a problem file are homotopic", "P", "route assume_simply_connected"),
    (certhom.homotopy, "a homotopy group of a simply connected space", "Y", "n group assume_simply_connected"),
    (certhom.homology, "integral homology", "X", ""),
    (certhom.cohomology, "Bredon cohomology", "X", "group coefficients"),
    (certhom.embed, "whether a complex embeds in R^d; without -d, for every d", "K", "d route"),
    (certhom.tverberg, "whether a complex maps to R^d with no r-Tverberg point", "K", "r d route"),
    (certhom.stable, "equivariant stable homotopy classes {X, Y}_G", "XY", "group route"),
]


def _orders(text: str) -> list[int]:
    summands = [re.fullmatch(r"Z(?:/([1-9][0-9]{0,99}))?", part.strip()) for part in re.split("[+⊕]", text)]
    if not all(summands):
        raise argparse.ArgumentTypeError(f"{text!r} is not a group such as Z, Z/2 or Z+Z/6")
    return [int(match[1] or 0) for match in summands if match]


_OPTIONS["coefficients"] = ("--coefficients", {"type": _orders, "metavar": "GROUP", "help": "such as Z/2 or Z+Z/6"})


def register(commands: Any) -> None:
    for ask, summary, roles, keys in _COMMANDS:
        parser = commands.add_parser(ask.__name__, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if roles == "P":
            parser.add_argument("first", metavar="PROBLEM", help="a problem file with the key 'maps'")
        else:
            parser.add_argument("first", metavar=roles[0], help=f"{_SPACE}; or a whole problem file")
        if len(roles) == 2:
            parser.add_argument("second", metavar=roles[1], nargs="?", help="the target, unless X is a problem file")
        for key in keys.split():
            parser.add_argument(_OPTIONS[key][0], **_OPTIONS[key][1])
        parser.add_argument("-o", "--output", metavar="CERTIFICATE", help="write the certificate (gzipped if *.gz)")
        parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
        parser.add_argument("--timeout", type=positive, metavar="SECONDS", help="give up after this time")
        parser.add_argument("--memory", type=positive, metavar="GB", help="give up at this size (default: 80%% of all)")
        parser.set_defaults(
            run=lambda options, ask=ask, roles=roles, keys=keys: _run(ask, roles, keys.split(), options)
        )


def _is_name(argument: str) -> bool:
    return looks_like_name(argument) and not os.path.exists(argument.split("::")[0])


def check_output(output: str, files: list[str]) -> None:
    """Fail before the work and not after it."""
    if os.path.isdir(output) or not os.path.isdir(os.path.dirname(os.path.abspath(output))):
        raise InputError(
            f"{output}: cannot be written: {'it is a folder' if os.path.isdir(output) else 'no such folder'}"
        )
    for file in (file.split("::")[0] for file in files):
        if os.path.isfile(output) and os.path.isfile(file) and os.path.samefile(file, output):
            raise InputError(f"{output}: this would replace the input file; choose another name")


def _run(ask: Ask, roles: str, keys: list[str], options: argparse.Namespace) -> int:
    arguments = [each for each in (options.first, getattr(options, "second", None)) if each is not None]
    files = {role: each for role, each in zip(roles, arguments, strict=False) if not _is_name(each)}
    if options.output is not None:
        check_output(options.output, list(files.values()))
    inputs = [certhom.load(each) if each in files.values() else each for each in arguments]
    try:
        result = ask(*inputs, **{key: getattr(options, key) for key in keys})
    except InputError as error:
        blamed = [file for role, file in files.items() if str(error).startswith(f"{role}:")] or list(files.values())
        if len(arguments) == 2 and str(error)[:2] in ("X:", "Y:") and str(error)[0] not in files:
            blamed = []
        raise InputError(f"{' and '.join(blamed)}: {error}" if blamed else str(error)) from None
    remark(
        lambda: ", ".join(f"{key}: {value}" for key in ("route", "stem") if (value := getattr(result, key)) is not None)
    )
    try:
        if options.output is not None:
            result.save(options.output)
    except InputError:
        remark(lambda: f"the answer, without a certificate: {result}")
        raise
    print(json.dumps(result.to_json() | {"certificate": options.output}) if options.json else result)
    return 0
