"""What a check has relied on, and the comparison of the given claim with the proved one."""

from __future__ import annotations

from dataclasses import dataclass, field

from .evidence import keyed, require, same

Json = dict[str, object]


@dataclass
class Ledger:
    """What a check has relied on so far, and with `smt` what the second opinion says."""

    smt: bool = False
    theorems: list[str] = field(default_factory=list)
    routes: list[str] = field(default_factory=list)
    opinions: list[str] = field(default_factory=list)
    assumed: bool = False


def conclude(claim: Json, proved: Json, ledger: Ledger) -> None:
    """Require the claim to say exactly what was proved, with what was assumed on the way."""
    proved = proved | {"question": claim["question"]}
    if ledger.assumed:
        proved["assumptions"] = ["Y is simply connected"]
    keyed(claim, "the claim", [], list(proved))
    for key, value in sorted(proved.items()):
        require(same(claim.get(key), value), f"the claim's {key} is wrong: the evidence proves {value!s:.200}")
