"""What a ball proves about the number in it, and the precisions at which to try."""

from collections.abc import Iterator

from flint import acb, arb

#: The working precision, in bits, at which a question about a number is given up.
MAX_PRECISION = 2**17


def precisions(start: int = 64, stop: int = MAX_PRECISION) -> Iterator[int]:
    """Working precisions that double from ``start`` until ``stop`` is reached."""
    while True:
        yield start
        if start >= stop:
            return
        start *= 2


def is_accurate(ball: acb, bits: int) -> bool:
    """Whether a ball has this many bits, also in each component that is not zero."""
    components = (p.rel_accuracy_bits() for p in (ball.real, ball.imag) if not p.contains(0))
    return ball.is_zero() or min([ball.rel_accuracy_bits(), *components]) >= bits


def on_the_axis(balls: list[acb]) -> list[acb] | None:
    """The roots of a real polynomial, exactly real or conjugate; ``None`` if that is uncertain.

    Each ball holds one root. The conjugate of a root is a root too. So if a ball meets the real
    axis and its mirror image meets no other ball, its root is its own conjugate.
    """
    near = [ball for ball in balls if ball.imag.contains(0)]
    unsure = (ball for ball in near if not ball.imag.is_zero())
    # Each of these boxes holds a ball together with its mirror image.
    mirrored = [acb(ball.real, arb(0, ball.imag.abs_upper())) for ball in unsure]
    if mirrored:
        reach = max(ball.imag.abs_upper() for ball in mirrored)
        others = [
            ball
            for ball in balls
            if ball.imag.is_zero() or not (ball.imag.contains(0) or ball.imag.abs_lower() > reach)
        ]
        if any(min(pair) < len(mirrored) for pair in overlapping_pairs(mirrored + others)):
            return None
    upper = [ball for ball in balls if ball.imag > 0]
    return [acb(ball.real) for ball in near] + upper + [z.conjugate(exact=True) for z in upper]


def overlapping_pairs(balls: list[acb]) -> Iterator[tuple[int, int]]:
    """The pairs of balls that meet, by a sweep over their projections onto a slanted line."""
    shadows = [ball.real + ball.imag / 3 for ball in balls]
    ends = [(shadow.lower(), shadow.upper()) for shadow in shadows]
    order = sorted(range(len(balls)), key=lambda k: ends[k][0])
    for place, i in enumerate(order):
        for j in (order[later] for later in range(place + 1, len(order))):
            if ends[j][0] > ends[i][1]:
                break
            if balls[i].overlaps(balls[j]):
                yield i, j
