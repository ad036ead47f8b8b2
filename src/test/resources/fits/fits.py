"""Simulates truncated and censored claims files, and fits them with SciPy. Writes the files and fits.tsv beside itself."""
from pathlib import Path

import numpy as np
from scipy import optimize, stats

HERE = Path(__file__).parent
FAMILIES = {
    "exp": (lambda p: stats.expon(scale=1 / p[0]), [0.2]),
    "gamma": (lambda p: stats.gamma(p[0], scale=1 / p[1]), [1, 0.2]),
    "lognormal": (lambda p: stats.lognorm(p[1], scale=p[0]), [3, 1]),
    "weibull": (lambda p: stats.weibull_min(p[0], scale=p[1]), [1, 4]),
    "invgauss": (lambda p: stats.invgauss(p[0] / p[1], scale=p[1]), [4, 3]),
    "loglogistic": (lambda p: stats.fisk(p[0], scale=p[1]), [2, 3]),
    "burr": (lambda p: stats.burr12(p[1], p[0], scale=p[2]), [1, 2, 3]),
    "pareto": (lambda p: stats.lomax(p[0], scale=p[1]), [3, 8]),
}
# The name, the true law, the truncation, the limits that policies may have, and the families whose maximum is interior.
FILES = [
    ("truncated", stats.lognorm(1, scale=3), 1.5, [np.inf], "exp lognormal weibull invgauss loglogistic burr pareto"),
    ("censored", stats.fisk(1.8, scale=3), 0, [12], "exp gamma lognormal weibull invgauss loglogistic burr"),
    ("both", stats.gamma(2, scale=2), 1, [5, 9, np.inf], "exp gamma lognormal weibull invgauss loglogistic"),
]

rows = ["# file\toptions\tfamily\tgreatest log-likelihood"]
random = np.random.default_rng(1)
for name, truth, floor, choices, families in FILES:
    losses = truth.rvs(2000, random_state=random).round(3)
    limits = random.choice(choices, 300)
    paid = np.minimum(losses[losses >= floor][:300], limits)
    lines = [f"{x:g},{'' if np.isinf(limit) else f'{limit:g}'}" for x, limit in zip(paid, limits)]
    (HERE / f"{name}.csv").write_text("amount,limit\n" + "\n".join(lines) + "\n")
    options = {"truncated": "--truncated-at 1.5", "censored": "--censored-at 12", "both": "--truncated-at 1 --limit-column limit"}
    for family in families.split():
        make, start = FAMILIES[family]

        def minus_log_likelihood(logs):
            law = make(np.exp(logs))
            return len(paid) * law.logsf(floor) - law.logpdf(paid[paid < limits]).sum() - law.logsf(paid[paid >= limits]).sum()

        best = optimize.minimize(minus_log_likelihood, np.log(start), method="BFGS")
        rows.append(f"{name}.csv\t{options[name]}\t{family}\t{-best.fun:.5f}")
(HERE / "fits.tsv").write_text("\n".join(rows) + "\n")
