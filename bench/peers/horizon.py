"""Ruin from u = 5 by the times 1, ..., 100, for Erlang(2, 2) laws and premium 1.1: the seconds, then the values."""
import time

import mpmath

# De Hoog's line keeps the roots on their sides, which Talbot's contour does not. These digits give about 8.
mpmath.mp.dps = 9


def transform(delta):
    c = mpmath.mpf(11) / 10
    # Lundberg's equation ((2 + delta - cs)(2 + s))^2 = 16 is two quadratics, each with one root on the left.
    middle = 2 + delta - 2 * c
    p, q = ((middle - mpmath.sqrt(middle**2 + 4 * c * (4 + 2 * delta - sign))) / (2 * c) for sign in (4, -4))
    return sum((1 + x / 2) ** 2 * y / (y - x) * mpmath.exp(5 * x) for x, y in ((p, q), (q, p))) / delta


start = time.perf_counter()
values = [mpmath.invertlaplace(transform, t, method="dehoog") for t in range(1, 101)]
print(time.perf_counter() - start, *(repr(float(value)) for value in values))
