"""What the digits of some coefficients say about their error, if they were rounded for print.

A format fixes either the number of decimals or that of significant digits, and may drop final
zeros. Which kind was used is not known. So each coefficient's last place is taken as the coarser of
two: the finest decimal place anywhere in the text, and the place of its d-th significant digit,
where d is the most digits of any number in the text. That is right for either kind.
"""

from collections.abc import Sequence
from math import floor, log

from flint import fmpq

from ...inputs.decimals import read_number
from ...inputs.precision import Precision, Printing, printing_of
from ...kernel.convert import DOUBLE
from ...kernel.logarithms import log_size

#: If no number has this many digits, the numbers are taken as typed and not as rounded.
_FEWEST_DIGITS = 3
#: Doubles that all have at most this many decimal digits were rounded, or were read from a text.
_MOST_DIGITS_OF_A_ROUNDED_DOUBLE = 13
#: The last place is used only if, for some coefficient, it gives over 4 times the error of ``tol``.
_COARSER = log(4)


def printed_errors(rising: Sequence[tuple[fmpq, fmpq]], precision: Precision) -> list[float] | None:
    """The logarithm of half a unit in each coefficient's last place, if there is such a place."""
    printing = precision.printing or _printing_of_doubles(rising, precision)
    if printing is None or printing.digits < _FEWEST_DIGITS:
        return None
    errors, coarser = [], False
    for parts in rising:
        sizes = [log_size(part) for part in parts]
        first = [floor(size / log(10) + 1e-12) for size, p in zip(sizes, parts, strict=True) if p]
        significant = [power + 1 - printing.digits for power in first]
        # A last place above the units, as in 1.728e04, comes from no fixed number of decimals.
        finest = printing.place if printing.place <= 0 else min([printing.place, *significant])
        place = max([finest, *significant])
        # In a product of rounded factors, the coefficients are not the numbers that were printed.
        if precision.printing and any((part / fmpq(10) ** finest).q != 1 for part in parts):
            return None
        errors.append(place * log(10) - log(2))
        coarser |= bool(first) and errors[-1] > max(sizes) + log_size(precision.tol) + _COARSER
    if rising[-1] == (fmpq(1), fmpq(0)):  # a leading 1 is exact, however it is printed
        errors[-1] = log_size(precision.tol)
    return errors if coarser else None


def _printing_of_doubles(
    rising: Sequence[tuple[fmpq, fmpq]], precision: Precision
) -> Printing | None:
    if precision.bits != DOUBLE:
        return None
    numbers = []
    for part in (abs(part) for parts in rising for part in parts if part):
        if part.height_bits() > 1000:
            return None
        numbers.append(read_number(repr(int(part.p) / int(part.q))))
        if numbers[-1].digits > _MOST_DIGITS_OF_A_ROUNDED_DOUBLE:
            return None
    return printing_of(numbers) if any(number.value.q > 1 for number in numbers) else None
