"""Check a certificate of a square-free decomposition. Run it alone: python checker.py FILE

This file imports only the standard library, so it can be read and trusted by itself.

A certificate names the ring Q[t]/(M), a polynomial P, a constant c and factors P_i with
exponents m_i. With R the product of the P_i, it is accepted when all of this holds:

1. The m_i are rising positive integers, and each P_i has a rational leading coefficient.
2. P'/P is the sum of the m_i P_i'/P_i, and the leading coefficients agree. In characteristic 0,
   a fraction with derivative zero is a constant, so P = c * prod(P_i^m_i).
3. R has no repeated root, so the P_i are square-free and pairwise coprime. The witness is either
   u R + v R' = 1, or a prime p at which R keeps its degree and Euclid's algorithm in F_p[t]/(M)
   finds R coprime to R'. Then their resultant is a unit modulo M and p, and so modulo M.
4. c is a unit modulo M, which is shown in the same way.

Nothing is assumed of M, so all this holds for each of its roots. For rational input M is t.
"""

import hashlib
import json
import re
import sys
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm, prod
from typing import Any, SupportsIndex

FORMAT, VERSION = "sympy-sqf-lagrange/certificate", 1
KEYS = {"format", "version", "variable", "field", "polynomial", "constant", "factors", "witness"}
MAX_BYTES, MAX_DIGITS, MAX_WORK = 30_000_000, 200_000, 3 * 10**8
#: A witness's prime may prove R square-free for only one root of M. These primes are then tried for
#: all the roots, and the claim is rejected if none of them succeeds.
SPARE_PRIMES = (2**31 - 1, 2**61 - 1, 2**89 - 1)

Number = int | Fraction
#: The term a * x^i * t^j is the entry (i, j): a. No entry is zero.
Poly = dict[tuple[int, int], Number]


@dataclass(frozen=True, repr=False)
class CertificateVerdict:
    """Whether the certificate is ``valid``; the ``statement`` says what is proved, or why not."""

    valid: bool
    malformed: bool
    statement: str

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return self.statement

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[object, ...]:
        """Inside the package, pickle in its stored format. A copy of this file needs none of it."""
        stored = sys.modules.get(f"{__name__.partition('.')[0]}.stored")
        if stored is None:
            return super().__reduce_ex__(protocol)
        reduced: tuple[object, ...] = stored.reduced(type(self), **vars(self))
        return reduced


class Rejected(Exception):
    """The certificate does not prove its claim."""


class Malformed(Rejected):
    """The data is not a certificate that this checker reads."""


def require(condition: object, reason: str, error: type[Rejected] = Rejected) -> None:
    if not condition:
        raise error(reason)


def integer(text: str) -> int:
    """A string of digits as an integer, read in halves since int() takes at most 4,300 digits."""
    half = len(text) // 2
    return int(text) if half < 300 else integer(text[:-half]) * 10**half + integer(text[-half:])


def number(text: object) -> Number:
    match = re.fullmatch(r"(-?)([0-9]+)(?:/([1-9][0-9]*))?", text) if type(text) is str else None
    if not match:
        raise Malformed("a number must be a string such as '-3/4'")
    value = integer(match[2]) * (-1 if match[1] else 1)
    return Fraction(value, integer(match[3])) if match[3] else value


def polynomial(coefficients: Any, size: int) -> Poly:
    """Coefficients from the highest power down; over Q(t), each a list from t^(size-1) down."""
    require(type(coefficients) is list and coefficients, "a polynomial must be a list", Malformed)
    poly = {}
    for i, entry in enumerate(reversed(coefficients)):
        vector = [entry] if size == 1 else entry
        require(type(vector) is list and len(vector) == size, "a bad coefficient", Malformed)
        poly.update({(i, j): a for j, a in enumerate(map(number, reversed(vector))) if a})
    require(degree(poly) == len(coefficients) - 1, "a leading coefficient is zero")
    return poly


def degree(f: Poly) -> int:
    return max(f, default=(-1, 0))[0]


def leading(f: Poly) -> Poly:
    top = degree(f)
    return {(0, j): a for (i, j), a in f.items() if i == top}


def derivative(f: Poly) -> Poly:
    return {(i - 1, j): i * a for (i, j), a in f.items() if i}


def add(f: Poly, g: Poly) -> Poly:
    return {key: a for key in {*f, *g} if (a := f.get(key, 0) + g.get(key, 0))}


def scale(f: Poly, factor: Number) -> Poly:
    return {key: a * factor for key, a in f.items()}


def cleared(f: Poly) -> Poly:
    """A multiple of f with integer coefficients, which are quicker to work with."""
    common = lcm(*(a.denominator for a in f.values()))
    return {key: a.numerator * (common // a.denominator) for key, a in f.items()}


def multiply(f: Poly, g: Poly, minimal: list[Number]) -> Poly:
    """The product, reduced by the monic M, whose coefficients ``minimal`` rise."""
    product: Poly = {}
    for (i, j), a in f.items():
        for (k, h), b in g.items():
            product[i + k, j + h] = product.get((i + k, j + h), 0) + a * b
    size = len(minimal) - 1
    for top in range(2 * size - 2, size - 1, -1):
        for i in [i for i, j in product if j == top]:
            a = product.pop((i, top))
            for j, b in enumerate(minimal[:-1], top - size):
                product[i, j] = product.get((i, j), 0) - a * b
    return {key: a for key, a in product.items() if a}


def modulo(f: Poly, prime: int, root: int) -> list[int]:
    """The coefficients of an integer polynomial modulo the prime, with the root for t, rising."""
    image = [0] * (degree(f) + 1)
    for (i, j), a in f.items():
        image[i] = (image[i] + int(a) * pow(root, j, prime)) % prime
    return image


def coprime_modulo(f: list[int], g: list[int], prime: int) -> bool:
    """Whether f and g, given by rising coefficients, are coprime modulo the prime (Euclid)."""
    # check_size has allowed for a full run, unless f is long and sparse: then it must end early.
    budget = 9 * len(f) ** 2 if 4 * len(f) ** 2 <= MAX_WORK else MAX_WORK // 20
    while any(g):
        budget -= len(f) + len(g) * max(len(f) - len(g), 1)
        require(budget >= 0, "it is too large", Malformed)
        while not g[-1]:
            g.pop()
        inverse = pow(g[-1], -1, prime)
        while len(f) >= len(g):
            quotient, start = f.pop() * inverse % prime, len(f) - len(g) + 1
            if quotient:
                f[start:] = [(a - quotient * b) % prime for a, b in zip(f[start:], g, strict=False)]
        f, g = g, f
    return len(f) == 1


def divide(f: list[int], g: list[int], prime: int) -> tuple[list[int], list[int]]:
    """The quotient and the remainder in F_p[t], rising and without zeros at the top."""
    f, quotient, inverse = [a % prime for a in f], [], pow(g[-1], -1, prime)
    while len(f) >= len(g):
        quotient.append(f.pop() * inverse % prime)
        start = len(f) - len(g) + 1
        f[start:] = [(a - quotient[-1] * b) % prime for a, b in zip(f[start:], g, strict=False)]
    while f and not f[-1]:
        f.pop()
    return quotient[::-1], f


def minus_product(f: list[int], g: list[int], h: list[int]) -> list[int]:
    """f - g h, for polynomials in t."""
    total = f + [0] * (len(g) + len(h) - 1 - len(f))
    for i, a in enumerate(g):
        for j, b in enumerate(h, i):
            total[j] -= a * b
    return total


def coprime_at_each_root(
    f: list[list[int]], g: list[list[int]], minimal: list[int], prime: int
) -> bool:
    """Euclid's algorithm over F_p[t]/(M). A divisor of zero splits M, and both parts go on."""
    f, g = ([divide(c, minimal, prime)[1] if c else c for c in h] for h in (f, g))
    while any(g):
        while not g[-1]:
            g.pop()
        a, b, u, v = minimal, g[-1], list[int](), [1]  # a = u g[-1] and b = v g[-1] modulo M
        while b:
            quotient, remainder = divide(a, b, prime)
            a, b, u, v = b, remainder, v, divide(minus_product(u, quotient, v), minimal, prime)[1]
        if len(a) > 1:
            parts = a, divide(minimal, a, prime)[0]
            return all(coprime_at_each_root(f, g, part, prime) for part in parts)
        inverse = minus_product([], u, [-pow(a[0], -1, prime)])
        terms = [(k, c) for k, c in enumerate(g[:-1]) if c]
        while len(f) >= len(g):
            if top := f.pop():
                quotient = divide(minus_product([], top, inverse), minimal, prime)[1]
                for k, c in terms:
                    place = len(f) - len(g) + 1 + k
                    f[place] = divide(
                        minus_product(f[place], quotient, [-a for a in c]), minimal, prime
                    )[1]
        f, g = g, f
    return len(f) == 1


def coprime_for_all_roots(f: Poly, g: Poly, minimal: list[Number], primes: tuple[int, ...]) -> bool:
    """Whether one of the primes shows that f and g are coprime for every root of M.

    The leading coefficient of f must be rational.
    """
    field = cleared({(0, j): a for j, a in enumerate(minimal)})
    rows = [
        [[int(h.get((i, j), 0)) for j in range(len(minimal))] for i in range(degree(h) + 1)]
        for h in (cleared(f), cleared(g), field)
    ]
    return any(
        rows[0][-1][0] % p
        and rows[2][0][-1] % p
        and coprime_at_each_root(rows[0], rows[1], rows[2][0], p)
        for p in primes
    )


def check_witness(witness: Any, radical: Poly, minimal: list[Number]) -> None:
    if set(witness) == {"u", "v"}:
        u, v = (polynomial(witness[k], len(minimal) - 1) if witness[k] != [] else {} for k in "uv")
        total = add(multiply(u, radical, minimal), multiply(v, derivative(radical), minimal))
        require(total == {(0, 0): 1}, "the Bezout identity u R + v R' = 1 does not hold")
        return
    require(set(witness) == {"prime", "root"}, "the witness is of no known kind", Malformed)
    prime, root = number(witness["prime"]), number(witness["root"])
    if not (type(prime) is int and type(root) is int and 0 <= root < prime < 2**32):
        raise Rejected("the prime is unfit")
    require(prime > 1 and all(prime % d for d in range(2, isqrt(prime) + 1)), "p is not a prime")
    field = cleared({(0, j): a for j, a in enumerate(minimal)})
    require(field[0, len(minimal) - 1] % prime, "p divides a denominator of M")
    require(modulo(field, prime, root) == [0], "r is not a root of M modulo p")
    f, g = (modulo(h, prime, root) for h in (cleared(radical), derivative(cleared(radical))))
    require(f[-1] and coprime_modulo(f, g, prime), "R is not square-free modulo p")
    primes = (prime, *SPARE_PRIMES)
    require(
        len(minimal) == 2 or coprime_for_all_roots(radical, derivative(radical), minimal, primes),
        "R is square-free for one root of M, but not for all",
    )


def check_size(data: dict[str, Any]) -> None:
    """Refuse, before any arithmetic, what would take more than some tens of seconds."""

    def measure(part: Any) -> tuple[int, int]:
        """The number of non-zero terms, and the digits of one over their common denominator."""
        found = re.findall(r'"-?0*([1-9][0-9]*)(?:/([0-9]+))?"', json.dumps(part))
        longest, common, rest = max((len(above) for above, _ in found), default=0), 1, 0
        for below in {below for _, below in found if below}:
            if max(len(below), common.bit_length() // 3) < 4000:  # beyond that an lcm is slow too
                common = lcm(common, int(below))
            else:
                rest += len(below)
        return len(found), longest + (common - 1).bit_length() // 3 + rest

    minimal = data["field"]["minimal_polynomial"]
    size = len(minimal) - 1
    # Each power of t that is reduced adds about the digits of M's largest root, or of all of M's
    # denominators.
    has_fractions = "/" in json.dumps(minimal)
    root = max((len(a) / k for k, a in enumerate(minimal) if k), default=0)
    growth = measure(minimal)[1] if has_fractions else root
    parts = [factor["polynomial"] for factor in data["factors"]]
    length = 1 + sum(len(part) - 1 for part in parts)
    (terms, digits), (extra, more) = measure(data["polynomial"]), measure(data["witness"])
    own = sum(measure(part)[1] + size * growth for part in parts)
    width = length * size  # a bound on the terms of R, which sparse factors keep low
    if len(parts) <= 10:
        width = min(width, size * prod(measure(part)[0] for part in parts))
    fractions = 30 if has_fractions or "u" in data["witness"] else 1
    work = (
        4 * (terms + extra + width) * width * fractions * (1 + (digits + more + own) * own / 8000)
    )
    work += (terms * digits**2 + extra * more**2) / 40_000 + (
        len(data["polynomial"]) + length
    ) * size**2
    require(max(digits, more, own) <= MAX_DIGITS and work <= MAX_WORK, "it is too large", Malformed)


def checksum(data: dict[str, Any]) -> str:
    """A guard against accidental edits to the names, which no arithmetic would notice."""
    text = json.dumps({key: data[key] for key in KEYS}, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def check_mathematics(data: dict[str, Any]) -> None:
    minimal = [number(a) for a in reversed(data["field"]["minimal_polynomial"])]
    require(len(minimal) > 1 and minimal[-1] == 1, "M must be monic and not constant", Malformed)
    size = len(minimal) - 1
    given, constant = polynomial(data["polynomial"], size), polynomial([data["constant"]], size)
    factors = [(polynomial(f["polynomial"], size), f["multiplicity"]) for f in data["factors"]]
    powers = [0, *(m for _, m in factors)]
    require(all(type(m) is int for m in powers), "a multiplicity must be an integer", Malformed)
    require(powers == sorted(set(powers)), "the multiplicities must be positive and rising")
    require(sum(m * degree(f) for f, m in factors) == degree(given), "the degrees do not add up")
    radical: Poly = {(0, 0): 1}  # the sum of the m_i P_i'/P_i is numerator/radical
    numerator: Poly = {}
    stretch = Fraction(1)  # R = stretch * radical, since the P_i enter it without denominators
    for f, m in factors:
        require(degree(f) > 0 and set(leading(f)) == {(0, 0)}, "a factor is constant or unfit")
        top = Fraction(leading(f)[0, 0])
        require(
            m * (abs(top.numerator) * top.denominator - 1).bit_length() < 8 * MAX_DIGITS,
            "a power is too large",
            Malformed,
        )
        constant, whole = scale(constant, top**m), cleared(f)
        stretch *= top / leading(whole)[0, 0]
        term = multiply(radical, scale(derivative(whole), m), minimal)
        numerator = add(multiply(numerator, whole, minimal), term)
        radical = multiply(radical, whole, minimal)
    require(constant == leading(given), "the leading coefficients differ")
    unit = coprime_for_all_roots({(1, 0): 1}, constant, minimal, SPARE_PRIMES) if size > 1 else True
    require(unit, "the constant is zero for some root of M")
    given = cleared(given)
    left, right = multiply(derivative(given), radical, minimal), multiply(given, numerator, minimal)
    require(left == right, "the product of the factors is not the polynomial")
    check_witness(data["witness"], scale(radical, stretch), minimal)


def written(coefficients: list[Any], name: str, inner: str = "t") -> str:
    """A polynomial for the reader, from the certificate's own strings. A long one is cut."""
    terms = []
    for power, entry in zip(range(len(coefficients) - 1, -1, -1), coefficients, strict=True):
        text = entry if type(entry) is str else written(entry, inner)
        text = f"({text})" if " " in text and power else text
        monomial = f"{name}^{power}" if power > 1 else name * power
        if text != "0":
            terms.append(
                text[:-1] + monomial
                if power and text in ("1", "-1")
                else f"{text}*{monomial}".rstrip("*")
            )
    text = " + ".join(terms).replace("+ -", "- ") or "0"
    return text if len(text) <= 600 else f"{text[:200]} ... {text[-200:]}"


def statement(data: dict[str, Any]) -> str:
    x, field = data["variable"], data["field"]
    t = "theta" if x == "t" else "t"
    powers = [f"({written(f['polynomial'], x, t)})^{f['multiplicity']}" for f in data["factors"]]
    product = " * ".join([f"({written([data['constant']], x, t)})", *powers])
    assumed = "Nothing is assumed: the field is Q."
    if len(field["minimal_polynomial"]) > 2:
        assumed = (
            f"Nothing is assumed: this holds for every root {t} of "
            f"{written(field['minimal_polynomial'], t)}. The certificate calls one of them "
            f"{field['generator']}."
        )
    lines = ["Valid. Proved:", f"  {written(data['polynomial'], x, t)}", f"  = {product},"]
    return "\n".join([*lines, "and these factors are square-free and pairwise coprime.", assumed])


def check_certificate(data: Any) -> CertificateVerdict:
    """Check a certificate. Bad data is refused, and raises nothing.

    Parameters
    ----------
    data : dict, str or bytes
        What ``certify`` returned, or its JSON text.

    Returns
    -------
    CertificateVerdict
        True if ``valid``; ``statement`` says what is proved or why not, and ``malformed`` whether
        the data was no certificate at all.

    See Also
    --------
    certify

    Examples
    --------
    >>> from sympy_sqf_lagrange import certify, check_certificate
    >>> check_certificate(certify("x^3 - 3x + 2"))
    Valid. Proved:
      x^3 - 3*x + 2
      = (1) * (x + 2)^1 * (x - 1)^2,
    and these factors are square-free and pairwise coprime.
    Nothing is assumed: the field is Q.
    """
    try:
        text = data if isinstance(data, (str, bytes)) else json.dumps(data)
        require(len(text) <= MAX_BYTES, "it is too large", Malformed)
        data = json.loads(text)
        require(
            type(data) is dict and data.get("format") == FORMAT, "it is no certificate", Malformed
        )
        require(repr(data.get("version")) == repr(VERSION), "its version is unknown", Malformed)
        require(set(data) == KEYS | {"sha256"}, "a part is missing or unknown", Malformed)
        names = data["variable"], data["field"]["generator"]
        require(all(0 < len(n) <= 2000 and n.isprintable() for n in names), "a bad name", Malformed)
        check_size(data)
        check_mathematics(data)
        require(data["sha256"] == checksum(data), "it was changed after it was written")
        return CertificateVerdict(True, False, statement(data))
    except Rejected as error:
        malformed = isinstance(error, Malformed)
        return CertificateVerdict(
            False, malformed, f"{'Refused' if malformed else 'Not valid'}: {error}."
        )
    except json.JSONDecodeError as error:
        return CertificateVerdict(False, True, f"Refused: it is not JSON ({error}).")
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, OverflowError) as bad:
        return CertificateVerdict(False, True, f"Refused: it is malformed ({repr(bad)[:200]}).")


if __name__ == "__main__":
    try:
        with open(sys.argv[1], "rb") as file:
            verdict = check_certificate(file.read(MAX_BYTES + 1))
    except (IndexError, OSError):
        verdict = CertificateVerdict(
            False, True, "Usage: python checker.py FILE, with a file that exists."
        )
    print(verdict)
    sys.exit(0 if verdict else 2 if verdict.malformed else 1)
