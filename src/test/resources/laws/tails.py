"""Writes tails.tsv: densities and tails of the parametric laws, by mpmath at 120 digits.

Every parameter and point is a double, and is taken at its exact binary value.
"""
import math

from mpmath import erfc, exp, gammainc, inf, log, loggamma, mp, mpf, nstr, pi, sqrt

mp.dps = 120


def normal_tail(z):
    return erfc(z / sqrt(2)) / 2


DENSITY = {
    "gamma": lambda a, b, x: b * exp((a - 1) * log(b * x) - b * x - loggamma(a)),
    "lognormal": lambda a, b, x: exp(-((log(x) - a) / b) ** 2 / 2) / (b * x * sqrt(2 * pi)),
    "pareto": lambda a, b, x: a / b * (1 + x / b) ** (-a - 1),
    "weibull": lambda a, b, x: a / b * (x / b) ** (a - 1) * exp(-((x / b) ** a)),
    "invgauss": lambda a, b, x: sqrt(b / (2 * pi * x**3)) * exp(-b * (x - a) ** 2 / (2 * a * a * x)),
}
TAIL = {
    "gamma": lambda a, b, x: gammainc(a, b * x, inf, regularized=True),
    "lognormal": lambda a, b, x: normal_tail((log(x) - a) / b),
    "pareto": lambda a, b, x: (1 + x / b) ** -a,
    "weibull": lambda a, b, x: exp(-((x / b) ** a)),
    "invgauss": lambda a, b, x: normal_tail(sqrt(b / x) * (x / a - 1))
    - exp(2 * b / a) * normal_tail(sqrt(b / x) * (x / a + 1)),
}
SHAPES = {
    "gamma": [1e-6, 0.01, 0.5, 2.5, 150.5, 1e4, 1e6],
    "lognormal": [0.01, 1, 5],
    "pareto": [0.9, 2.5, 99, 1e4, 1e8],
    "weibull": [0.02, 0.5, 1, 3, 200],
    "invgauss": [0.001, 1, 1000],
}


def parameters(family, shape, scale):
    return {
        "gamma": (shape, 1 / scale),
        "lognormal": (round(math.log(scale), 3), shape),
        "invgauss": (scale, shape * scale),
    }.get(family, (shape, scale))


def point(family, a, b, scale, level):
    """A double of nine digits at which the tail is near the level, by bisection in log x."""
    low, high = math.log(scale) - 640, math.log(scale) + 660
    with mp.workdps(30):
        for _ in range(42):
            middle = (low + high) / 2
            x = exp(middle)
            vanishes = family in ("gamma", "invgauss") and x > 1e7 * scale
            low, high = (low, middle) if vanishes or TAIL[family](a, b, x) < level else (middle, high)
    return float("%.9g" % math.exp(low))


print("family\ta\tb\tx\tdensity\ttail")
for family, shapes in SHAPES.items():
    for shape in shapes:
        for scale in [1e-6, 1, 1e9]:
            a, b = (float("%.9g" % value) for value in parameters(family, shape, scale))
            for x in sorted({point(family, mpf(a), mpf(b), scale, level) for level in [0.999, 0.4, 1e-8, 1e-60, 1e-250]}):
                values = [table[family](mpf(a), mpf(b), mpf(x)) for table in (DENSITY, TAIL)]
                if all(1e-300 < value < 1e300 for value in values):
                    print(family, a, b, x, *(nstr(value, 17) for value in values), sep="\t")
