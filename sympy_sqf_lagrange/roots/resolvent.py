"""The cubic z^3 + pz + q, which is a quartic's resolvent in z = t + 2 a2/3."""

from sympy.polys.domains.domainelement import DomainElement


def reduced_resolvent(
    a2: DomainElement, a1: DomainElement, a0: DomainElement
) -> tuple[DomainElement, DomainElement]:
    """p and q for y^4 + a2 y^2 + a1 y + a0. Expressions and balls will do as coefficients too."""
    return -4 * a0 - a2 * a2 / 3, 8 * a0 * a2 / 3 - a1**2 - 2 * a2**3 / 27
