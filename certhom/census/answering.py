"""The program that a worker process runs: it puts the question to one complex after another."""

from __future__ import annotations

import gc
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import certhom
from certhom.census.serving import Facts, serve
from certhom.errors import InputError, Undecided
from certhom.formats.space_documents import read_space, simplicial_set


def answer(
    command: str, arguments: dict[str, Any], document: Any, tell: Callable[[Facts], None]
) -> tuple[Facts, bytes]:
    try:
        # A whole problem has no f-vector, and a bad space is for the question to describe.
        with suppress(InputError):
            tell({"f_vector": simplicial_set(read_space(document).shape).f_vector()})
        # With X among the arguments, the complex is the target.
        spaces = [arguments.pop("X"), document] if "X" in arguments else [document]
        result = getattr(certhom, command)(*spaces, **arguments)
        with tempfile.TemporaryDirectory() as folder:
            result.save(path := Path(folder, "certificate"))
            return result.to_json(), path.read_bytes()
    except InputError as error:
        return {"answer": "error", "reason": str(error)}, b""
    except Undecided as error:
        reason = str(error)
    except MemoryError:
        reason = "out of memory"
    except RecursionError:
        reason = "out of stack"
    except Exception as error:
        reason = f"a fault in certhom itself, please report it: {error!r}"
    return {"answer": "unknown", "reason": reason}, b""


if __name__ == "__main__":
    # As for a single command: no floating-point threads, and a collector that lets long-lived tuples be.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(1_000_000, 20, 20)
    serve(answer)
