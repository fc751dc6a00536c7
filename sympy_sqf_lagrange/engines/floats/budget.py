"""The limit on a search's work, which is counted in estimated operations and not timed."""

from ...errors import UndecidedError
from .data import FloatData

#: The work after which a search gives up, in units of about 15 ns. It is 1.5 times what the hardest
#: published case needs. Above _GROWING_DEGREE it grows with the square of the degree, to leave room
#: for a few fits.
WORK_LIMIT, _GROWING_DEGREE = 2.5e8, 900
#: Up to this degree an answer is expected at once, so the search gets only a share of that work.
QUICK_DEGREE, _QUICK_SHARE = 64, 0.25
#: The solver's table of all pairs of roots takes about 300 MB at this degree.
MOST_SOLVED_DEGREE = 3000
#: Arithmetic costs about the same up to this many bits, and more in proportion beyond.
_CHEAP_BITS = 200


class Budget:
    def __init__(self, data: FloatData, limit: float) -> None:
        share = max(1, (data.degree / _GROWING_DEGREE) ** 2)
        if data.degree <= QUICK_DEGREE:
            share = _QUICK_SHARE
        self._degree = data.degree
        self._left = limit * share / max(1, data.bits / _CHEAP_BITS)

    def spend(self, work: float) -> None:
        """Count work that is about to be done, and raise if there is not that much left."""
        self._left -= work
        if self._left < 0:
            raise out_of_work(self._degree)


def out_of_work(degree: int, sought: str = "repeated roots") -> UndecidedError:
    """The error for a search that could not finish, with its cause."""
    if degree > MOST_SOLVED_DEGREE:
        return UndecidedError(
            f"the search for {sought} could not finish: the limit for floats is degree "
            f"{MOST_SOLVED_DEGREE}, and above it only a few distinct roots are found. Read the "
            "coefficients as exact with rational=True"
        )
    return UndecidedError(
        f"the search for {sought} could not finish: the coefficients' error lets many roots run "
        "together. Give more digits or another tol, or read the coefficients as exact with "
        "rational=True"
    )
