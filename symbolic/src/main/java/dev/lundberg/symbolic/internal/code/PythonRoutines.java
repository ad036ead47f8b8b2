package dev.lundberg.symbolic.internal.code;

/** The routines of {@link CheckedCode} in Python. No name of a formula starts with an underscore, as these do. */
final class PythonRoutines {
    private static final String TEXT = """
            class _Z:
                # A complex double, and an estimate of its error.
                def __init__(self, value, error, *operands):
                    self.value, self.error, self.size = complex(value), error, abs(value)
                    if not math.isfinite(self.size + error):
                        raise OverflowError("a step of the formula is not finite, or is past the range of a double")
                    if error > 1e-280 + 1e-6 * self.size and any(0 < x.size + x.error < 1e-300 for x in operands):
                        raise ArithmeticError("a step of the formula is below the range of a double")
                def __neg__(a):
                    return _Z(-a.value, a.error)
                def __add__(a, b):
                    b = _z(b)
                    s = a.value + b.value
                    exact = s - a.value == b.value and s - b.value == a.value
                    return _Z(s, a.error + b.error + (0 if exact else 1.2e-16 * abs(s)))
                def __mul__(a, b):
                    b = _z(b)
                    return _product(a.value * b.value, a.error * b.size + b.error * (a.size + a.error), a, b)
                def __truediv__(a, b):
                    b = _z(b)
                    if b.size <= 2 * b.error:
                        raise ZeroDivisionError("the formula divides by 0, or by what doubles cannot tell from 0")
                    q = a.value / b.value
                    return _product(q, (a.error + abs(q) * b.error) / (b.size - b.error), a, b)
                __radd__, __rmul__ = __add__, __mul__
                def __sub__(a, b):
                    return a + -b
                def __rsub__(a, b):
                    return -a + b
                def __rtruediv__(a, b):
                    return _z(b) / a

            def _z(x):
                # A double stands for its shortest decimal, which it misses unless it has few digits.
                if isinstance(x, _Z):
                    return x
                x = float(x) if not isinstance(x, complex) else x
                return _Z(x, 0) if _isShort(x) or (abs(x) < 1e15 and x == round(x.real)) else _rounded(x)

            def _rounded(x):
                return _Z(x, 1.2e-16 * abs(x) + 5e-324)

            def _isShort(x):
                return abs(x) < 1e6 and x * 64 == round(x.real * 64)

            def _product(value, error, a, b):
                if a.size + a.error == 0 or b.size + b.error == 0:
                    return _Z(0, 0)
                exact = error == 0 and _isShort(a.value) and _isShort(b.value) and _isShort(value)
                return _Z(value, 0 if exact else error + 2.3e-16 * abs(value) + 5e-324, a, b)

            def _isReal(x):
                return abs(x.value.imag) <= x.error

            def _real(x):
                if not _isReal(x):
                    raise ValueError(f"a number that must be real is {x.value}")
                return _Z(x.value.real, x.error)

            def _undefined(x):
                raise ValueError(f"a function of the formula has no real value at {x.value.real}")

            def _result(x):
                x = _real(x)
                if x.error > 1e-6 * x.size + 1e-12:
                    raise ArithmeticError("doubles lose the digits of the formula at these values")
                return x.value.real if x.size > x.error else 0.0

            def _compare(a, b):
                # Numbers that differ by less than their errors are equal, unless they have lost their digits.
                d = _real(a - b)
                tie = d.size <= d.error and 1e-320 < d.error < 1e-6 + 1e-12 * a.size
                return 0 if tie else _compareApart(a, b)

            def _compareApart(a, b):
                d = _real(a - b)
                if 0 < d.error >= d.size:
                    raise ArithmeticError("doubles cannot tell which of two numbers is the greater")
                return (d.value.real > 0) - (d.value.real < 0)

            def _apply(fun, roundings, *arguments):
                # A number within its error of a cut lies just above it.
                at = [complex(x.value.real, 0.0) if _isReal(x) else x.value for x in arguments]
                value, error = fun(*at), 0
                for i, x in enumerate(arguments):
                    if x.error > 0:
                        step = x.error + 1.2e-16 * x.size
                        error += max(abs(fun(*at[:i], at[i] + d, *at[i + 1:]) - value) for d in (-step, step))
                exact = value in (0, 1) and all(x.error == 0 and x.value in (0, 1) for x in arguments)
                if roundings > 0 and not exact:
                    error += roundings * 1.2e-16 * abs(value) + 5e-324
                return _Z(value, error, *arguments)

            def _library(fun, roundings, *arguments):
                return _apply(lambda *at: fun(*(x.real for x in at)), roundings, *(_real(x) for x in arguments))

            def _exp(x):
                return _apply(cmath.exp, 4, x)

            def _log(x):
                return _apply(cmath.log, 4, x)

            def _sqrt(x):
                return _apply(cmath.sqrt, 0 if _isShort(x.value) and _isShort(cmath.sqrt(x.value)) else 2, x)

            def _power(x, p):
                def raised(x, p):
                    if x.imag == 0 and p.imag == 0 and (x.real >= 0 or p.real == round(p.real)):
                        return math.pow(x.real, p.real)
                    value = cmath.exp(p * cmath.log(x))
                    return value if x.imag != 0 or p.imag != 0 or abs(value) > 1e-300 else _undefined(_z(x))
                if x.size + x.error == 0 and p.value.real > p.error:
                    return x
                return _apply(raised, 4 + min(1000, 2 * p.size), x, p)

            def _abs(x):
                return _Z(x.size, x.error + (2.3e-16 * x.size if x.value.imag else 0))

            def _re(x):
                return _Z(x.value.real, x.error)

            def _im(x):
                return _Z(x.value.imag, x.error if x.value.imag else 0)

            def _floor(x):
                near = _Z(round(_real(x).value.real), 0)
                return _Z(near.value, x.error + 1) if x.error > 0.25 else near if _compare(x, near) >= 0 else near - 1

            def _floorApart(x):
                below = _floor(x)
                return below if below.error > 0 or _compareApart(x, below) >= 0 else below - 1

            def _realGammainc(a, x, power=0):
                # x^power Gamma(a, x): Legendre's continued fraction, or else a series (DLMF 8.9.2, 8.7.1, 8.7.3).
                if x >= max(1, a) or a < -10:
                    rest = 0
                    for k in range(200, 0, -1):
                        rest = k * (k - a) / (x + 2 * k + 1 - a - rest)
                    return math.exp((a + power) * math.log(x) - x - math.log(x + 1 - a - rest))
                if a >= 1:
                    whole, term, total = math.gamma(a), 1 / a, 0
                    for k in range(1, 200):
                        total, term = total + term, term * x / (a + k)
                    return x**power * (whole - total * math.exp(a * math.log(x) - x))
                total, factor = _realGammainc(a, 1), 1
                for k in range(32):
                    s = (a + k) * math.log(x)
                    total, factor = total - factor * math.log(x) * (math.expm1(s) / s if s else 1), -factor / (k + 1)
                return x**power * total

            def _realExpint(n, x):
                return _realGammainc(1 - n, x, n - 1)

            def _realBesseli(n, x):
                total, term, k = 0, 1, 0
                while term > 1e-17 * total:
                    k += 1
                    total, term = total + term, term * x / 2 / k * x / 2 / (n + k)
                return math.exp(n * (math.log(x) - math.log(2)) - math.lgamma(n + 1) + math.log(total))

            def _realBesselk(n, x):
                # Half the integral of exp(n t - x cosh t), by the trapezoid rule from its peak.
                peak, size = math.asinh(n / x), math.hypot(n, x)
                step, total = 0.5 / math.sqrt(size + 6), 1
                for side in (-step, step):
                    term, k = 1, 0
                    while term > 1e-18:
                        k += 1
                        term = math.exp(n * k * side - 2 * math.sinh(peak + k * side / 2) * x * math.sinh(k * side / 2))
                        total += term
                return math.exp(n * peak - size + math.log(total * step / 2))

            def _aberth(c):
                # The roots of a polynomial whose first and last coefficients are not 0.
                n = len(c) - 1
                z = [cmath.rect(abs(c[0] / c[n]) ** (1 / n), 0.7 + 2 * math.pi * k / n) for k in range(n)]
                for _ in range(500):
                    settled = True
                    for i, x in enumerate(z):
                        value = slope = noise = 0
                        for each in reversed(c):
                            slope, value, noise = slope * x + value, value * x + each, noise * abs(x) + abs(each)
                        settled = settled and abs(value) <= 1e-15 * n * noise
                        z[i] -= value / (slope - value * sum(1 / (x - y) for y in z if y != x))
                    if settled:
                        return z
                raise ArithmeticError("the roots did not converge")

            def _sharpened(found, lead, polynomial):
                # Weierstrass's iteration on the polynomial as it was written, whose factors lose fewer digits.
                z, rough = list(found), [i for i, x in enumerate(found) if x.error > 1e-14 * x.size > 0]
                for _ in range(100):
                    settled = True
                    for i in rough:
                        x = z[i].value
                        slope = lead * math.prod(x - y.value for j, y in enumerate(z) if j != i)
                        if slope != 0:
                            step = polynomial(_Z(x, 0)) / _Z(slope, 0)
                            z[i] = _Z(x - step.value, step.size + step.error + 1.2e-16 * abs(x))
                            settled = settled and step.size <= step.error + 1e-15 * abs(x)
                    if settled:
                        return [min(pair, key=lambda x: x.error) for pair in zip(found, z)]
                return found

            def _roots(polynomial, coefficients, count, side, sign):
                # The outermost on a side, inner ones first, or all for the side 0. A root at 0 is on either side.
                c = [_real(x) for x in coefficients]
                if c[-1].size <= c[-1].error:
                    raise ValueError("the polynomial loses a degree at these values, so the formula does not hold")
                low = next(k for k, x in enumerate(c) if x.size > x.error)
                found = [_Z(0, (c[0].error / c[low].size) ** (1 / low)) for _ in range(low)]
                for x in _aberth([x.value for x in c[low:]]):
                    value = slope = noise = 0
                    for each in reversed(c):
                        slope, value = slope * x + value, value * x + each.value
                        noise = noise * abs(x) + each.error + 1.2e-16 * abs(value)
                    found.append(_Z(x, (abs(value) + noise) / abs(slope) + 1.2e-16 * abs(x)))
                found = _sharpened(found, c[-1].value, polynomial)
                def order(a, b):
                    d = b.value - a.value
                    return d.real if abs(d.real) > a.error + b.error else d.imag
                found.sort(key=functools.cmp_to_key(order), reverse=side > 0)
                if side != 0:
                    beside = [x for x in found if side * x.value.real > x.error]
                    found = [x for x in found if x.size <= x.error][:max(0, count - len(beside))] + beside
                    if len(found) > count:
                        inner, outer = found[-count - 1], found[-count]
                        if side * (outer.value - inner.value).real > inner.error + outer.error:
                            found = found[-count:]
                if len(found) != count:
                    raise ValueError(f"the formula names {count} root(s), but at these values there are {len(found)}")
                return [x if sign > 0 else -x for x in found]

            def _solve(entries, n):
                # Gauss-Jordan elimination. Each row ends with its right-hand side; the inverse carries the errors.
                given = [entries[i * (n + 1):(i + 1) * (n + 1)] for i in range(n)]
                rows = [[x.value for x in row] + [float(i == j) for j in range(n)] for i, row in enumerate(given)]
                for k in range(n):
                    rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
                    pivot = [x / rows[k][k] for x in rows[k]]
                    rows = [[x - row[k] * y for x, y in zip(row, pivot)] for row in rows]
                    rows[k] = pivot
                misses = [row[n] - sum(a * _Z(x[n], 0) for a, x in zip(row, rows)) for row in given]
                return [_Z(x[n], sum(abs(w) * (m.size + m.error) for w, m in zip(x[n + 1:], misses))) for x in rows]
            """;

    static final Routines ALL = new Routines(TEXT, "(?<!\\w)_([a-zA-Z]\\w*)");

    private PythonRoutines() {}
}
