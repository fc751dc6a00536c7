"""Printed numbers, with what their printing says about their accuracy."""

import re

from flint import fmpq, fmpz

from ..errors import LimitError, ParseError
from .tree import MAX_NUMBER_BITS, Atom, Number, Product, Tree, leaves, map_leaves

_DECIMAL = re.compile(r"([0-9]*)(\.[0-9]*)?(?:[eEdD]([-+]?[0-9]+))?")


def read_number(text: str) -> Number:
    """An unsigned integer or decimal of any length, with its count of significant digits."""
    whole, point, exponent = _DECIMAL.findall(text.replace("−", "-"))[0]
    digits = whole + point[1:]
    if len(exponent) > 12 or 3.33 * (len(digits) + abs(int(exponent or 0))) > MAX_NUMBER_BITS:
        raise LimitError("a number passes the limit of three million digits")
    if not point and not exponent:
        return Number(fmpq(fmpz(digits)))
    place = int(exponent or 0) - len(point[1:])
    value = fmpz(digits) * fmpq(10) ** place
    return Number(value, digits=max(1, len(digits.lstrip("0"))), place=place)


def with_error(number: Number, error: fmpq) -> Number:
    """A decimal with the absolute error that its text states. Within that error of 0, it is 0."""
    if error >= abs(number.value):
        return number._replace(value=fmpq(0), digits=1)
    if 2 * error > abs(number.value):
        raise ParseError("a number is marked as having no correct digit; compute it with more")
    return number._replace(digits=number.digits or 1, error=error / abs(number.value))


def in_binary(tree: Tree, bits: int) -> Tree:
    """A tree whose decimals were printed from floats of so many bits; 0 changes nothing."""

    def marked(leaf: Number | Atom) -> Tree:
        # Rounding to the float costs a relative error of 2^-bits, and printing it as much again.
        if isinstance(leaf, Number) and leaf.digits and leaf.value:
            return leaf._replace(error=fmpq(2, 2**bits))
        return leaf

    return map_leaves(tree, marked) if bits else tree


def scaled(tree: Tree, power: int) -> Tree:
    """An entry such as 0.25 - 0.5i times a power of ten, which moves each decimal's last place."""

    def shifted(leaf: Number | Atom) -> Tree:
        if isinstance(leaf, Atom) or not leaf.digits:
            return leaf
        return leaf._replace(value=leaf.value * fmpq(10) ** power, place=leaf.place + power)

    if not any(isinstance(leaf, Number) and leaf.digits for leaf in leaves(tree)):
        return Product((Number(fmpq(10) ** power), tree))
    return map_leaves(tree, shifted)
