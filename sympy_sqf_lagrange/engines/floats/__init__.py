"""Repeated roots from rounded coefficients. docs/floats.md states the error model.

``accuracy.recover`` is the entry point. The modules share these terms:

- P is the given polynomial, c_k its coefficient of x^k, and n its degree.
- A *structure* is a list of K distinct roots with their multiplicities, and its *pattern* is the
  sorted multiplicities. A *fit* is the polynomial of a structure that is nearest to P.
- A *rival* is another pattern that fits about as well.
- The *height* h_k of the Newton polygon is the size that its neighbours give to c_k. It is at least
  |c_k|, and far more if c_k is small by cancellation.
- The *envelope* is the coefficients of |c_n| prod (x + |z_i|): the sizes before terms cancel.
- The *solver* is Aberth's iteration, which knows nothing of multiplicities. Rounding splits a root
  of multiplicity m into m simple ones, which the solver finds on a small circle: the root's *ring*.

Sizes, errors, distances and probabilities are held as natural logarithms, so that none overflows.
In particular, ``errors`` is the logarithm of each coefficient's allowed error, lowest power first.
"""
