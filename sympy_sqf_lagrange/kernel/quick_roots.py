"""Makes SymPy evaluate our ``CRootOf`` numbers in Arb, and not by bisection.

SymPy keeps an isolating interval for each root, and halves it once for each bit that it needs. That
takes seconds for 50 digits. Here the interval is exchanged for one that asks Arb when it has to
shrink. The number stays a plain ``CRootOf``, and an index means the same root as before.
"""

from dataclasses import dataclass
from functools import partial

from flint import acb, arb, fmpz
from sympy import QQ, CRootOf, Expr, Poly
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.rootisolation import ComplexInterval, RealInterval

from .convert import to_integer_poly
from .evaluation import count_real, exact, remembered_roots
from .sympy_internals import isolating_interval, offer_real_intervals, set_isolating_interval

#: SymPy numbers the non-real roots itself, which takes seconds at this degree and minutes above.
MAX_COMPLEX_CROOTOF_DEGREE = 12
#: Above this degree, real roots are left to SymPy, which isolates them only when it is asked.
_MAX_REAL_DEGREE = 64
#: The bits that one step of refinement adds.
_STEP = 64

#: The ends of an interval, as elements of QQ.
Ends = tuple[DomainElement, DomainElement]


def _ends(part: arb) -> Ends:
    middle, radius = exact(part), exact(part.rad())
    low, high = (QQ(int(end.p), int(end.q)) for end in (middle - radius, middle + radius))
    return low, high


@dataclass(frozen=True)
class _Box:
    """A closed rectangle that holds a root of the polynomial ``rising``."""

    rising: tuple[fmpz, ...]
    real: Ends
    imaginary: Ends
    bits: int = 0

    def shrunk(self, bits: int) -> "_Box | None":
        """Its part in the root's ball of so many bits; ``None`` if it meets several balls."""
        found = [box for ball in remembered_roots(self.rising, bits) if (box := self._cut(ball))]
        return _Box(self.rising, found[0][0], found[0][1], bits) if len(found) == 1 else None

    def _cut(self, ball: acb) -> list[Ends] | None:
        pairs = (self.real, _ends(ball.real)), (self.imaginary, _ends(ball.imag))
        common = [(max(own[0], other[0]), min(own[1], other[1])) for own, other in pairs]
        return common if all(low <= high for low, high in common) else None

    def refined(self, bits: int) -> "_Box":
        """A smaller box. This one must hold no other root, not even on its edge."""
        while (box := self.shrunk(bits)) is None:
            bits *= 2
        return box

    def within(self, width: Expr, height: Expr) -> "_Box":
        """A box that is smaller than this width and height."""
        box = self
        while box.real[1] - box.real[0] >= width or box.imaginary[1] - box.imaginary[0] >= height:
            box = box.refined(2 * box.bits)
        return box


class _Segment(RealInterval):
    def __init__(self, box: _Box) -> None:
        self.box = box

    args = property(lambda self: (self.box,))
    a = property(lambda self: self.box.real[0])
    b = property(lambda self: self.box.real[1])

    def _inner_refine(self) -> "_Segment":
        return _Segment(self.box.refined(self.box.bits + _STEP))

    def refine_size(self, dx: Expr) -> "_Segment":
        return _Segment(self.box.within(dx, dx))


class _Rectangle(ComplexInterval):
    """As in SymPy, the box lies above the real axis, and ``conj`` means its mirror image."""

    def __init__(self, box: _Box, conj: bool) -> None:
        self.box, self.conj = box, conj
        self.a, self.b = zip(box.real, box.imaginary, strict=True)

    args = property(lambda self: (self.box, self.conj))

    def conjugate(self) -> "_Rectangle":
        return _Rectangle(self.box, True)

    def _inner_refine(self) -> "_Rectangle":
        return _Rectangle(self.box.refined(self.box.bits + _STEP), self.conj)

    def refine_size(self, dx: Expr, dy: Expr | None = None) -> "_Rectangle":
        return _Rectangle(self.box.within(dx, dx if dy is None else dy), self.conj)


def is_slow_to_number(root: CRootOf) -> bool:
    """Whether SymPy would take long to say which root this is."""
    if root.poly.degree() <= MAX_COMPLEX_CROOTOF_DEGREE:
        return False
    return bool(root.index >= count_real(to_integer_poly(Poly(root.poly))))


def quicken(expr: Expr) -> None:
    """Let each ``CRootOf`` in an expression take its digits from Arb from now on.

    >>> from sympy.abc import x
    >>> root = CRootOf(x**5 - x - 1, 1)
    >>> quicken(root)
    >>> (root**5 - root - 1).evalf(50, chop=True)
    0
    """
    for root in expr.atoms(CRootOf):
        if root.poly.degree() > _MAX_REAL_DEGREE or is_slow_to_number(root):
            continue
        offer_real_intervals(root, partial(_real_segments, root))
        interval = isolating_interval(root)
        if not isinstance(interval, (_Segment, _Rectangle)):
            rising = tuple(to_integer_poly(Poly(root.poly)).coeffs())
            set_isolating_interval(root, _in_balls(rising, interval))


def _real_segments(root: CRootOf) -> list[_Segment]:
    """An interval for each real root of a root's polynomial, rising."""
    rising = tuple(to_integer_poly(Poly(root.poly)).coeffs())
    ends = (_ends(ball.real) for ball in remembered_roots(rising, _STEP) if ball.imag.is_zero())
    return [_Segment(_Box(rising, own, (QQ.zero, QQ.zero), _STEP)) for own in sorted(ends)]


def _in_balls(
    rising: tuple[fmpz, ...], interval: RealInterval | ComplexInterval
) -> _Segment | _Rectangle:
    """SymPy's interval as one of ours. It is halved for as long as it touches another root."""
    is_real, bits = isinstance(interval, RealInterval), _STEP
    while True:
        if is_real:
            sides = (interval.a, interval.b), (QQ.zero, QQ.zero)
        else:
            sides = (interval.a[0], interval.b[0]), (interval.a[1], interval.b[1])
        if (box := _Box(rising, *sides).shrunk(bits)) is not None:
            return _Segment(box) if is_real else _Rectangle(box, interval.conj)
        interval, bits = interval.refine(), bits + _STEP
