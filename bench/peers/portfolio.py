"""The one-year capital at 0.5% for Poisson arrivals and a file of amounts, in NumPy. Prints the seconds and the capital.

For each discount of Euler's rule in the time, the ladder heights go on a grid and an FFT solves the renewal equation.
Arguments: the file, with one amount on each line, and the claims a year. The loading is 10%.
"""
import sys
import time
from math import comb

import numpy as np

STEP, TOP, DAMPING, TERMS, AVERAGED = 0.05, 1000, 20, 38, 11


def transform(amounts, rate, premium, delta, grid):
    """E[exp(-delta T)] at the middles of the grid's cells."""
    rho = (rate + delta) / premium
    for _ in range(60):
        faded = np.exp(-rho * amounts)
        rho -= (premium * rho - delta - rate * (1 - faded.mean())) / (premium - rate * (amounts * faded).mean())
    links = np.exp(-rho * np.diff(amounts))
    later = np.ones(len(amounts), complex)
    for i in reversed(range(len(links))):
        later[i] += links[i] * later[i + 1]
    index = np.searchsorted(amounts, grid[grid <= amounts[-1]])
    tail = np.zeros(len(grid), complex)
    tail[: len(index)] = len(amounts) - index - later[index] * np.exp(-rho * (amounts[index] - grid[: len(index)]))
    tail *= rate / (premium * rho * len(amounts))
    cells = -np.diff(tail, prepend=1 - delta / (premium * rho))
    tilt = np.exp(-DAMPING * np.arange(len(grid)) / len(grid))
    return np.fft.ifft(np.fft.fft(tail * tilt) / (1 - np.fft.fft(cells * tilt))) / tilt


def capital(amounts, rate):
    grid = (np.arange(2 ** int(np.ceil(np.log2(4 * TOP / STEP)))) + 0.5) * STEP
    total, psi = 0, 0
    for k in range(TERMS):
        delta = DAMPING / 2 + np.pi * k * 1j
        term = (transform(amounts, rate, 1.1 * rate * amounts.mean(), delta, grid) / delta).real
        total = total + (-1) ** k * term * (0.5 if k == 0 else 1)
        psi = psi + (comb(AVERAGED, TERMS - 1 - k) / 2**AVERAGED * total if TERMS - 1 - k <= AVERAGED else 0)
    return np.interp(-0.005, -np.exp(DAMPING / 2) * psi[grid < TOP], grid[grid < TOP])


data = np.sort(np.loadtxt(sys.argv[1]))
seconds = []
for _ in range(3):
    start = time.perf_counter()
    answer = capital(data, float(sys.argv[2]))
    seconds.append(time.perf_counter() - start)
print(sorted(seconds)[1], answer)
