"""The linear equations for the unknowns, solved by substitution as one does by hand."""

from collections.abc import Iterator

from sympy import Add, Expr, Poly, S

from ..errors import InternalError, LimitError
from ..explain.step import Letter, Step, step
from ..inputs.problem import prepare_all
from ..kernel.flat import characteristic_of
from ..kernel.polynomial import Polynomial
from ..kernel.sympy_internals import make_poly

#: An equation: each unknown's coefficient, and under ``None`` the right side. None of them is zero.
Equation = dict[Letter | None, Polynomial]


def elimination(
    equations: tuple[tuple[Expr, ...], ...],
    unknowns: tuple[Letter, ...],
    known: tuple[tuple[Letter, Expr], ...],
    like: Poly,
) -> tuple[Step, ...]:
    """The steps to the unknowns, given the ``known`` ones.

    Each equation is its label, which is a power of the variable, then its coefficients, and last
    its right side. The arithmetic is that of ``like`` if it is over a finite field.
    """
    numbers = list(
        dict.fromkeys([*(c for row in equations for c in row[1:]), *dict(known).values()])
    )
    try:
        values = _in_one_field(numbers, like)
    except LimitError:  # the real factors lie in fields that are too large together
        return ()
    value = dict(zip(numbers, map(Polynomial.of, values), strict=True))
    system = {
        label: _nonzero(dict(zip((*unknowns, None), map(value.__getitem__, row), strict=True)))
        for label, *row in equations
    }
    one = value[numbers[0]] ** 0
    solved = {name: _nonzero({name: one, None: value[number]}) for name, number in known}
    return tuple(_steps(system, solved))


def _in_one_field(numbers: list[Expr], like: Poly) -> list[Poly]:
    if characteristic_of(like.domain):
        return [make_poly([like.domain.from_sympy(n)], like.domain, like.gen) for n in numbers]
    return [p.poly.to_field() for p in prepare_all([[n] for n in numbers], (like.gen,), {})]


def _steps(system: dict[Expr, Equation], solved: dict[Letter, Equation]) -> Iterator[Step]:
    """Always solve the equation with the fewest unknowns for its first, and then go back."""
    pending: list[tuple[Letter, Equation]] = []
    while True:
        reduced = {label: _substituted(own, solved) for label, own in system.items()}
        if any([*own] == [None] for own in reduced.values()):
            raise InternalError("the equations for the unknowns contradict each other")
        if not (left := {label: own for label, own in reduced.items() if own}):
            break
        label = min(left, key=lambda label: len(_unknowns(left[label])))
        equation, name = left[label], _unknowns(left[label])[0]
        solution = {key: c / equation[name] for key, c in equation.items()}
        used = tuple(other for other in _unknowns(system[label]) if other in solved)
        why = step("apart.from_constants" if label == 1 else "apart.from_coefficients", power=label)
        why = step("apart.put_in", why, used=used) if used else why
        if solution != equation and used:
            yield step("apart.substituted", _right(equation), left=_left(equation), why=why)
            why = step("apart.solved_for", name=name)
        yield step("apart.eliminated", _solution(name, solution), name=name, why=why)
        solved[name] = solution
        pending += [(name, solution)] * (len(_unknowns(solution)) > 1)
    for name, solution in reversed(pending):
        others = {other: solved[other] for other in _unknowns(solution) if other != name}
        solved[name] = _substituted(solution, others)
        why = step("apart.back", used=tuple(others))
        yield step("apart.eliminated", _solution(name, solved[name]), name=name, why=why)


def _substituted(equation: Equation, solved: dict[Letter, Equation]) -> Equation:
    """An equation without the solved unknowns, each of which may bring in later ones."""
    for name, solution in solved.items():
        if (scale := equation.get(name)) is not None:
            changed = {key: equation.get(key, scale * 0) - scale * c for key, c in solution.items()}
            equation = _nonzero(equation | changed)
    return equation


def _nonzero(equation: Equation) -> Equation:
    return {key: c for key, c in equation.items() if not c.is_zero()}


def _unknowns(equation: Equation) -> list[Letter]:
    return sorted((key for key in equation if key is not None), key=lambda k: (len(k.name), k.name))


def _left(equation: Equation) -> Expr:
    return Add(*(equation[name].to_poly().LC() * name for name in _unknowns(equation)))


def _right(equation: Equation) -> Expr:
    return equation[None].to_poly().LC() if None in equation else S.Zero


def _solution(name: Letter, equation: Equation) -> Expr:
    """What an equation in which ``name`` has the coefficient 1 gives for it."""
    return _right(equation) - _left({key: c for key, c in equation.items() if key != name})
