"""A worker that does as its document says: it logs the visit, and may then hang in C code, die, grow or wait."""

import os
import re
import signal
import sys
import time
from pathlib import Path

from certhom.census.serving import serve

COMMAND = (sys.executable, __file__)


def answer(command, arguments, document, tell):
    order = document["facets"][0][0]
    log = Path(arguments["log"])
    with log.open("a") as stream:
        stream.write(f"{order}\n")
    tell({"f_vector": [1]})
    print("noise on standard output")
    if order == "hang":
        re.match(r"(a*)*b", "a" * 99)
    if order == "die" or (order == "die once" and log.read_text().count(order) == 1):
        os.kill(os.getpid(), signal.SIGKILL)
    ballast = b"x" * (150_000_000 if order == "grow" else 0)
    while ballast:
        time.sleep(0.01)
    while order == "wait" and not log.with_name("go").exists():
        time.sleep(0.01)
    return {"answer": "yes"}, f"proof of {order}".encode()


if __name__ == "__main__":
    serve(answer)
