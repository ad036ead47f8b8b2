"""For each transform given: the seconds SymPy takes to invert it, and the inverse at t = 0.7 with a = 1.5, b = 2.5."""
import sys
import time

import sympy
from sympy.core.cache import clear_cache

s = sympy.Symbol("s")
t, a, b = sympy.symbols("t a b", positive=True)
for text in sys.argv[1:]:
    transform = sympy.sympify(text, locals={"s": s, "a": a, "b": b})
    seconds = []
    for _ in range(3):
        clear_cache()
        start = time.perf_counter()
        inverse = sympy.inverse_laplace_transform(transform, s, t)
        seconds.append(time.perf_counter() - start)
    print(min(seconds), complex(inverse.subs({t: 0.7, a: 1.5, b: 2.5}).evalf(20)).real, flush=True)
