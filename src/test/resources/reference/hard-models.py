"""Prints hard-models.tsv: models at which a search, a quadrature or a series once fell short. Needs mpmath and NumPy."""
import math

import numpy as np
from mpmath import exp, expint, findroot, invertlaplace, log, mp, mpf, nstr, sqrt

mp.dps = 30
POISSON = "--wait 'exp(1)'"


def row(command, values, tolerance):
    print(command, " ".join(nstr(mpf(value), 15) for value in values), tolerance, sep="\t")


def ruin_by(masses, premium, u, horizon, phases):
    """Carries the law of the total claims, in tenths, across each stretch in which the income gains a tenth."""
    income, end = 10 * u, 10 * (u + premium * horizon)
    alive = np.zeros((phases, int(end + 1e-9) + 1))
    alive[0, 0] = 1
    while income < end - 1e-9:
        top = int(income + 1e-9) + 1
        mean = phases * (min(end, top) - income) / 10 / premium
        term = alive[:, :top] * math.exp(-mean)
        alive[:, :top] = term
        count = 0
        while term.sum() > 1e-19:
            count += 1
            moved = np.zeros_like(term)
            moved[1:] = term[:-1]
            for size, mass in masses.items():
                moved[0, size:] += mass * term[-1, :max(0, top - size)]
            term = moved * mean / count
            alive[:, :top] += term
        income = min(end, top)
    return 1 - alive.sum()


print("# Most amounts share a unit, and a few do not.")
for masses, premium, surpluses, horizon, phases, tolerance in [
    ({30: 0.6, 70: 0.39, 11: 0.01}, 5.3, [0, 7.25], 40, 1, 1e-6),
    ({10: 0.95, 37: 0.05}, 1.3, [0, 2], 3.3, 1, 1e-6),
    ({120: 0.5, 250: 0.3, 40: 0.198, 333: 0.002}, 16.1, [31.4], 12, 1, 1e-6),
    ({10: 0.5, 20: 0.48, 13: 0.02}, 1.75, [0, 1], 2, 2, 1e-4),
]:
    law = ", ".join(f"{mass}: fixed({size / 10})" for size, mass in masses.items())
    row(f"ruin --wait 'erlang({phases}, {phases})' --claims 'mix({law})' --premium {premium}"
        f" --u {','.join(map(str, surpluses))} --horizon {horizon}",
        [ruin_by(masses, premium, u, horizon, phases) for u in surpluses], tolerance)

print("# An adjustment coefficient next to the claims' rate of decay, and Cramer's constant there.")
for loading in (4, 20, 100):
    premium = (1 + loading) / mpf(10)
    gap = exp(-findroot(lambda z: exp(z / 10) - 1 - premium * (1 - exp(-z)), 10 * log(1 + premium)))
    row(f"roots --adjustment {POISSON} --claims 'gamma(0.1, 1)' --loading {loading}", [1 - gap], 1e-8)
    if loading < 100:
        row(f"ruin --asymptotic {POISSON} --claims 'gamma(0.1, 1)' --loading {loading} --u 10",
            [loading / mpf(10) / (gap ** -mpf("1.1") / 10 - premium) * exp(-10 * (1 - gap))], 1e-7)
for shape, loading in (("0.05", 4), ("0.001", 4), ("0.01", 30)):
    a = mpf(shape)
    z = findroot(lambda z: exp(a * z) - 1 - a * (1 + loading) * (1 - exp(-z)), log(1 + a * (1 + loading)) / a)
    row(f"roots --adjustment {POISSON} --claims 'gamma({shape}, 1)' --loading {loading}", [1 - exp(-z)], 1e-8)
row("roots --adjustment --wait 'gamma(0.02, 0.02)' --claims 'exp(1)' --loading 1",
    [findroot(lambda r: (1 + 100 * r) ** -mpf("0.02") - 1 + r, 0.024)], 1e-7)
row(f"roots --adjustment {POISSON} --claims 'invgauss(1, 1)' --loading 2.4",
    [findroot(lambda r: exp(1 - sqrt(1 - 2 * r)) - 1 - mpf("3.4") * r, (0.45, 0.4999999), solver="anderson")], 1e-7)
print(f"roots --adjustment {POISSON} --claims 'invgauss(1, 1)' --loading 2.5", "exit 3", "no root", sep="\t")

print("# Dividends under a power tail are W(u)/W'(b), with the scale function by Talbot's inversion.")
for shape, scale in (("2", "1"), ("1.2", "0.2"), ("0.8", "0.2")):
    def kappa(s, a=mpf(shape), b=mpf(scale)):
        return mpf("1.5") * s - 1 + a * exp(b * s) * expint(a + 1, b * s) - mpf("0.05")
    scale_function = invertlaplace(lambda s: 1 / kappa(s + 1), 1, method="talbot") * exp(1)
    slope = invertlaplace(lambda s: (s + 1) / kappa(s + 1) - 1 / mpf("1.5"), 5, method="talbot") * exp(5)
    row(f"dividends {POISSON} --claims 'pareto({shape}, {scale})' --premium 1.5 --delta 0.05 --u 1 --barrier 5",
        [scale_function / slope], 1e-7)
    if shape == "1.2":
        def perturbed(s):
            return kappa(s + 1) + (s + 1) ** 2 / 8
        row(f"dividends {POISSON} --claims 'pareto({shape}, {scale})' --premium 1.5 --delta 0.05 --u 1 --barrier 5"
            " --sigma 0.5",
            [invertlaplace(lambda s: 1 / perturbed(s), 1, method="dehoog") * exp(1 - 5)
             / invertlaplace(lambda s: (s + 1) / perturbed(s), 5, method="dehoog")], 1e-7)

print("# Without claims, some variables at ruin are 0 on every path.")
for question in ("count --mean", "count --sd", "count --tail 0", "count --pdf 2", "deficit --mean", "surplus --tail 1",
                 "time --covariance deficit", "density --x 1 --y 1"):
    row(f"{question} {POISSON} --gains 'gamma(0.5, 0.5)' --expense 0.5 --u 1", [0], 1e-12)
row(f"count --mean {POISSON} --gains 'exp(1)' --expense 1 --u 1", [0], 1e-12)
row(f"ruin --horizon 1.9 {POISSON} --gains 'lognormal(0, 1)' --expense 0.5 --u 1", [0], 1e-12)

print("# A parameter cannot be the surplus or the time.")
for command in ("ruin --premium '1.2 + 0.05*u' --u 0,5", "ruin --premium '1.2 + 0.05*x' --u x",
                "ruin --premium '1.2 + 0.05*t' --u 1 --horizon 5", "penalty --premium 2 --delta u --u 1"):
    print(f"{command} {POISSON} --claims 'exp(1)'", "exit 2", "also the argument", sep="\t")
for command in ("capital --probability 0.01", "penalty --transform s"):
    print(f"{command} --premium '1.2 + 0.05*u' {POISSON} --claims 'exp(1)'", "exit 2", "also the initial", sep="\t")
