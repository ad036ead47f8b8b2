"""Prints the rows of wider-outside.tsv that come from published formulas. It needs mpmath."""
from mpmath import besseli, exp, gamma, gammainc, mp, mpf, nstr, quad, sqrt

mp.dps = 30


def row(command, values, tolerance):
    print(command, " ".join(nstr(value, 17) for value in values), tolerance, sep="\t")


def parisian(u, c, r):
    """Loeffen, Czarna and Palmowski (2013), for claims of mean 1 at the rate 1, whose sum has a Bessel density."""

    def mean(function):
        def density(x):
            return exp(-r - x) * sqrt(r / x) * besseli(1, 2 * sqrt(r * x))

        return exp(-r) * function(c * r) + quad(lambda x: density(x) * function(c * r - x), [0, c * r])

    return mean(lambda z: z * exp(-(1 - 1 / c) * (u + z)) / c) / mean(lambda z: z)


def approximations(u, theta, z1, z2, z3):
    """Grandell (2000), from the first three moments of a claim."""
    scale = 3 * z2**2 + 2 * z1 * z3 * theta
    bowers = z2 + (4 * z1 * z3 / (3 * z2) - z2) * theta
    shape = (1 + theta) / (1 + (4 * z1 * z3 / (3 * z2**2) - 1) * theta)
    return [
        3 * z2**2 / scale * exp(-6 * z1 * z2 * theta * u / scale),
        gammainc(shape, 2 * z1 * theta * u / bowers) / gamma(shape) / (1 + theta),
        exp(-2 * z1 * theta * u / (z2 * (1 + theta))) / (1 + theta),
        exp(-2 * z1 * theta * u / z2),
    ]


for grace in ("1", "0.01", "12"):
    row(
        f"ruin --wait 'exp(1)' --claims 'exp(1)' --premium 1.3 --grace 'fixed({grace})' --u 0,4,60",
        [parisian(u, mpf("1.3"), mpf(grace)) for u in (0, 4, 60)],
        "1e-8",
    )
NAMES = "--approximation de-vylder,beekman-bowers,renyi,diffusion --u 7"
row(f"ruin --wait 'exp(3)' --claims 'erlang(3, 2)' --loading 0.25 {NAMES}", approximations(7, mpf(1) / 4, mpf(3) / 2, 3, mpf(15) / 2), "1e-12")
row(
    f"ruin --wait 'exp(3)' --claims 'lognormal(0, 1)' --loading 0.25 {NAMES}",
    approximations(7, mpf(1) / 4, *(exp(mpf(k * k) / 2) for k in (1, 2, 3))),
    "1e-7",
)
