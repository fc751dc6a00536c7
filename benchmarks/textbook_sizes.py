"""Each public function on polynomials of degree up to 12 with two or three algebraic numbers."""

import os
import random
import statistics
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import sympy
import textbook
from harness import CAP, header, row
from sympy.abc import k, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.isolation import child

COUNT = 40
#: A call and its printing should take no more seconds than this.
TARGET = 2

#: For each function, its call on a polynomial ``f`` whose factored form is ``product``.
CALLS: dict[str, Callable[[Any, Any], Any]] = {
    **{
        name: lambda f, product, name=name: getattr(sqf, name)(f, x)
        for name in (
            *("read_polynomial", "sqf", "sqf_list", "sqf_part", "sqf_decompose", "sqf_trace"),
            *("multiplicity_counts", "find_roots", "sturm_trace", "certify", "cross_check"),
            *("classify_quartic", "descartes_quartic"),
        )
    },
    "check_certificate": lambda f, product: sqf.check_certificate(sqf.certify(f, x)),
    "verify_sqf": lambda f, product: sqf.verify_sqf(f, product, x),
    "common_factor": lambda f, product: sqf.common_factor(f, product.diff(x), x),
    "gcd_trace": lambda f, product: sqf.gcd_trace(f, product.diff(x), x),
    "reduce_fraction": lambda f, product: sqf.reduce_fraction((product.diff(x), f), x),
    "partial_fractions": lambda f, product: sqf.partial_fractions(1 / f, x),
    "proof": lambda f, product: sqf.proof("lagrange", f, x),
    "mark_work": lambda f, product: sqf.mark_work(f, ["Q_1 = x - 1"]),
    "special_values": lambda f, product: sqf.special_values(f + k, x, k),
    "root_regions": lambda f, product: sqf.root_regions(f + k, x, k),
    "root_conditions": lambda f, product: sqf.root_conditions(f + k, x),
    "quartic_regions": lambda f, product: sqf.quartic_regions(f + k, x, k),
    "quartic_conditions": lambda f, product: sqf.quartic_conditions(f + k, x),
}
_NEED_REAL = ("sturm", "classify", "regions", "conditions")


def _timed(send: Callable[[Any], None], call: Callable[[], Any]) -> None:
    start, refused = time.perf_counter(), True
    with suppress(sqf.LimitError):
        refused = not str(call())
    send((time.perf_counter() - start, refused))


def _measured(name: str, seed: int) -> tuple[float, bool]:
    """The seconds of one call in a process of its own, and whether it was refused."""
    draw = textbook.quartic if "quartic" in name else (textbook.linear, textbook.mixed)[seed % 2]
    product = draw(seed, real=any(word in name for word in _NEED_REAL)).expr
    f = sympy.expand(product) if seed % 4 < 2 else product
    with child(_timed, lambda: CALLS[name](f, product)) as pipe:
        return pipe.recv() if pipe.poll(CAP) else (CAP, False)


def run() -> bool:
    first = int(os.environ.get("SEED", random.randrange(10**6)))
    for name in CALLS:
        getattr(sqf, name)
    sqf.find_roots("x^13 + x + 1")  # so that no time includes an import
    columns = "function", "median", "slowest", f"over {TARGET} s", "refused"
    header(f"Textbook sizes, {COUNT} inputs each (SEED={first})", *columns)
    for name in os.environ.get("FUNCTIONS", "").split() or CALLS:
        times, refusals = zip(*(_measured(name, first + n) for n in range(COUNT)), strict=True)
        slowest = f"> {CAP} s" if max(times) >= CAP else f"{max(times):.2f} s"
        over = sum(seconds > TARGET for seconds in times)
        row(f"`{name}`", f"{statistics.median(times):.2f} s", slowest, over, sum(refusals))
    return True
