"""Every public name explains itself, and is safe in any host."""

import inspect
import multiprocessing
import subprocess
import sys
import typing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import flint
import mpmath
import numpy as np
import pytest

import sympy_sqf_lagrange as library
from sympy_sqf_lagrange import cross_check, find_roots, render, sqf_decompose, verify_sqf

FUNCTIONS = [name for name in library.__all__ if inspect.isfunction(getattr(library, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_is_enough(name):
    function = getattr(library, name)
    text = inspect.getdoc(function)
    assert all(f"{part}\n---" in text for part in ("Parameters", "Returns", "See Also", "Examples"))
    described = text.split("Parameters\n")[1].split("Returns\n")[0]
    heads = [line.split(" : ")[0] for line in described.split("\n") if " : " in line]
    names = {word.strip("*") for head in heads for word in head.split(", ")}
    parameters = set(inspect.signature(function).parameters)
    assert parameters - {"options"} <= names and ("options" not in parameters or "tol" in names)
    assert "return" in typing.get_type_hints(function)


def test_classes_have_help_and_type_hints():
    for name in set(library.__all__) - set(FUNCTIONS):
        kind = getattr(library, name)
        assert kind.__doc__ and not kind.__doc__.startswith(f"{name}("), name
        assert isinstance(typing.get_type_hints(kind), dict)


def work(turn):
    if turn % 3 == 0:
        return str(find_roots("x^12 - x - 1", digits=50))
    if turn % 3 == 1:
        return str(sqf_decompose(np.poly([0.3, 0.3, 0.3, 1.1 + turn])))
    return render(library.descartes_quartic(f"x^4 + sqrt(2) x + {turn}"), "json")


def test_threads_give_the_answers_of_one_and_leave_the_precisions():
    alone = list(map(work, range(24)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with flint.ctx.workprec(20), mpmath.workprec(300), ThreadPoolExecutor(4) as pool:
            assert list(pool.map(work, range(24))) == alone
            assert (flint.ctx.prec, mpmath.mp.prec) == (20, 300)
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
def test_the_cross_check_runs_sympy_in_a_pool(method):
    with multiprocessing.get_context(method).Pool(1) as pool:
        (table,) = pool.map(cross_check, ["(x - sqrt(2))^2"])
    assert [row.status for row in table.rows] == ["right"] * 7


@pytest.mark.slow
def test_a_batch_over_an_executor():
    polys, claims = ["x^2 - 2x + 1", "x^2 - 2", [1.0, 2.0, 1.0]], ["(x-1)^2", "(x-1)^2", "(x+1)^2"]
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(verify_sqf, polys, claims)) == list(map(verify_sqf, polys, claims))


def test_without_fork_sympy_still_runs_from_an_unguarded_script(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from sympy_sqf_lagrange.verify import cross\n"
        "cross.CAN_FORK = False\n"
        "print(cross.cross_check('(x - sqrt(2))^2 (x + 1)').rows[-1].status)\n"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "right\n"
