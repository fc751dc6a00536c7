"""Square-free polynomials whose roots only look multiple. The benchmark uses them too.

Each family takes a NumPy generator, and gives a stable system: its numerator, its denominator, and
whether it is digital.
"""

import warnings

import numpy as np
from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly
from scipy import signal
from scipy.sparse.csgraph import connected_components
from sympy import Rational

from sympy_sqf_lagrange import find_roots, residue, residuez, sqf_decompose

KINDS = ("butter", "cheby1", "cheby2", "ellip", "bessel")


def iir_filter(generator):
    band = generator.choice(["lowpass", "highpass", "bandpass"])
    digital = generator.random() < 0.5
    order = generator.integers(2, 6 if band == "bandpass" else 11)
    edge = generator.uniform(0.05, 0.7) if digital else 10 ** generator.uniform(-1, 3)
    edges = [
        edge,
        edge * generator.uniform(1.1, 1.4) if digital else edge * generator.uniform(1.1, 3),
    ]
    b, a = signal.iirfilter(
        order,
        edges if band == "bandpass" else edge,
        rp=generator.choice([0.1, 1, 3]),
        rs=generator.choice([40, 60, 80]),
        btype=band,
        analog=not digital,
        ftype=generator.choice(KINDS),
    )
    return b, a, digital


def fast_sampled(generator):
    """Two to five poles, sampled 10 to 1,000 times faster than they move."""
    poles = list(-np.cumsum(generator.uniform(0.3, 2, generator.integers(2, 6))))
    if generator.random() < 0.5:
        poles[:2] = poles[0] + 1j * poles[1], poles[0] - 1j * poles[1]
    a = np.poly(np.exp(np.array(poles) * 10 ** generator.uniform(-3, -1))).real
    return np.array([a.sum()]), a, True


def close_modes(generator):
    """Two lightly damped modes 0.1% to 5% apart, and perhaps a third one further off."""
    first, damping = 10 ** generator.uniform(0, 2), 10 ** generator.uniform(-3, -1.3)
    modes = [first, first * (1 + 10 ** generator.uniform(-3, np.log10(0.05)))]
    modes += [first * generator.uniform(1.5, 4)] * generator.integers(2)
    a = np.ones(1)
    for mode in modes:
        a = np.convolve(a, [1, 2 * damping * mode, mode**2])
    return a[-1:], a, False


DESIGNS = {
    "IIR filters": iir_filter,
    "fast-sampled systems": fast_sampled,
    "close modes": close_modes,
}
FORMS = {
    "doubles": lambda a: a,
    "float32": lambda a: a.astype(np.float32),
    "six digits": lambda a: " ".join(f"{c:.6g}" for c in a),
}


def exact_roots(falling):
    """The roots of the coefficients as they are, by FLINT; ``None`` if two of them coincide."""
    with ctx.workprec(600):
        try:
            return acb_poly([acb(complex(c)) for c in falling[::-1]]).roots(tol=1e-60, maxprec=4000)
        except ValueError:
            return None


def is_stable(a, digital):
    roots = exact_roots(a)
    return bool(roots) and all(abs(z) < 1 if digital else z.real < 0 for z in roots)


def miss(b, a, digital, expansion):
    """How far an expansion is from b/a on the frequency axis, as a share of the peak."""
    r, p, k = expansion
    poles = np.array([complex(z) for z in exact_roots(a)])
    if digital:
        points = np.exp(1j * np.concatenate([np.linspace(0, np.pi, 60), np.angle(poles)]))
    else:
        sizes = np.geomspace(abs(poles).min() / 10, abs(poles).max() * 10, 60)
        points = 1j * np.concatenate([sizes, poles.imag])
    powers = np.ones(len(p), int)
    for j in range(1, len(p)):
        powers[j] = powers[j - 1] + 1 if p[j] == p[j - 1] else 1
    misses, values = [], []
    with ctx.workprec(300):
        top, bottom, direct = (
            acb_poly([acb(complex(c)) for c in (row if digital else row[::-1])])
            for row in (b, a, k)
        )
        for point in map(acb, points):
            x = 1 / point if digital else point
            bases = (1 - acb(complex(z)) * x if digital else x - acb(complex(z)) for z in p)
            terms = (
                acb(complex(c)) / base ** int(m)
                for c, base, m in zip(r, bases, powers, strict=True)
            )
            values.append(top(x) / bottom(x))
            misses.append(float(abs(sum(terms, direct(x)) - values[-1])))
    return max(misses) / max(float(abs(value)) for value in values)


def is_worse_than_scipy(b, a, digital):
    """Whether we miss b/a by over 1e-6 of its peak, and by over ten times SciPy's miss."""
    ours, theirs = (residuez, signal.residuez) if digital else (residue, signal.residue)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        own = miss(b, a, digital, ours(b, a))
        return own > 1e-6 and own > 10 * miss(b, a, digital, theirs(b, a))


def _as_rationals(given):
    """The exact values of real coefficients, in an array or in text."""
    return [Rational(c) for c in (given.split() if isinstance(given, str) else given.tolist())]


def merges_unmarked(given, tol):
    """Whether roots that differ in the coefficients as given are merged, and not as ambiguous."""
    exact = fmpq_poly([fmpq(c.p, c.q) for c in _as_rationals(given)[::-1]])
    distinct = sum(part.degree() for part, _ in exact.factor_squarefree()[1])
    found = sqf_decompose(given, tol=tol)
    return not found.ambiguous and sum(part.degree() for part, _ in found.factors) < distinct


def radius_holds(given, tol):
    """Whether each connected group of discs holds as many of FLINT's roots as it claims."""

    def ball(number):
        return acb(*(arb(fmpq(q.p, q.q)) for q in map(Rational, number.as_real_imag())))

    found = find_roots(given, tol=tol)
    with ctx.workprec(600):
        if np.iscomplexobj(given):
            true = exact_roots(given)
        else:
            exact = fmpq_poly([fmpq(c.p, c.q) for c in _as_rationals(given)[::-1]])
            true = [z for z, m in exact.complex_roots() for _ in range(m)]
        discs = [(ball(root.value), ball(root.radius).real) for root in found]
        touching = [[not abs(c - d) > r + s for d, s in discs] for c, r in discs]
        group_of = connected_components(np.array(touching))[1]
        owners = [[k for k, (c, r) in enumerate(discs) if not abs(z - c) > r] for z in true]
    claimed = [group_of[k] for k, root in enumerate(found) for _ in range(root.multiplicity)]
    return all(owners) and sorted(group_of[own[0]] for own in owners) == sorted(claimed)
