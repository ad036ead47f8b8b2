"""Three quantities of a renewal model by matrices in NumPy, with Erlang(n) waits and claims of mean 1 and the premium 1.1.

The argument is n. Prints the seconds and the value of: discounted ruin from u = 1 at delta = 0.05; E[T; ruin] from u = 1;
and the dividends from u = 1 under a barrier at 2. The Riccati equations are solved by doubling (Guo, Lin and Xu 2006).
"""
import sys
import time

import numpy as np
from scipy.linalg import expm, expm_frechet, solve_sylvester

n, PREMIUM, DELTA = int(sys.argv[1]), 1.1, 0.05
ONE = np.eye(n)
STAGES = n * (np.eye(n, k=1) - ONE)
RESTART = n * np.eye(n, k=1 - n)


def subspaces(delta):
    waiting = (STAGES - delta * ONE) / PREMIUM
    whole = np.block([[-waiting, -RESTART / PREMIUM], [RESTART, STAGES]])
    cayley = 2 * n * np.linalg.inv(whole + n * np.diag([1] * n + [-1] * n))
    e, f, g, h = ONE - cayley[:n, :n], ONE + cayley[n:, n:], -cayley[:n, n:], cayley[n:, :n]
    while np.abs(e).max() * np.abs(f).max() > 1e-17:
        top, bottom = e @ np.linalg.inv(ONE - g @ h), f @ np.linalg.inv(ONE - h @ g)
        e, f, g, h = top @ e, bottom @ f, g + top @ g @ f, h + bottom @ h @ e
    return waiting, g, h


def discounted():
    _, psi, _ = subspaces(DELTA)
    return (psi @ expm(STAGES + RESTART @ psi))[0].sum()


def moment():
    waiting, psi, _ = subspaces(0)
    falling = STAGES + RESTART @ psi
    slope = solve_sylvester(waiting + psi @ RESTART, falling, -psi / PREMIUM)
    power, change = expm_frechet(falling, RESTART @ slope)
    return (slope @ power + psi @ change)[0].sum()


def dividends():
    waiting, psi, xi = subspaces(DELTA)
    falling, rising = STAGES + RESTART @ psi, waiting + RESTART @ xi / PREMIUM
    down, up = expm(falling), expm(rising)
    back = xi @ up @ up
    weights = np.linalg.solve(-rising - psi @ falling @ down @ down @ back, np.ones(n))
    return ((up - psi @ down @ back) @ weights)[0]


for work in discounted, moment, dividends:
    seconds = []
    for _ in range(15):
        start = time.perf_counter()
        value = work()
        seconds.append(time.perf_counter() - start)
    print(np.median(seconds), value)
