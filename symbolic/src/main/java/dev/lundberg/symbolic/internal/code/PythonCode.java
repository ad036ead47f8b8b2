package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import java.util.List;
import java.util.Set;

/** Python, with its standard library alone. */
final class PythonCode extends CodePrinter {
    private static final Set<String> RESERVED =
            Set.of(("False None True and as assert async await break class continue def del "
                            + "elif else except finally for from global if import in is lambda"
                            + " nonlocal not or pass raise return try "
                            + "while with yield math cmath abs complex len max range sorted enumerate"
                            + " ValueError lundbergRoots lundbergSolve")
                    .split(" "));

    private static final String ROOTS = """
            def lundbergRoots(coefficients, count, side, sign):
                \"""The roots furthest to one side, the innermost first, by Aberth's iteration.\"""
                n = len(coefficients) - 1
                low = next(k for k in range(n + 1) if coefficients[k] != 0)
                size = abs(coefficients[low] / coefficients[n]) ** (1 / max(1, n - low))
                z = [cmath.rect(size, 0.7 + 2 * math.pi * k / (n - low)) for k in range(n - low)]
                for _ in range(500):
                    settled = True
                    for i, x in enumerate(z):
                        value = slope = noise = 0
                        for c in reversed(coefficients[low:]):
                            slope, value, noise = slope * x + value, value * x + c, noise * abs(x) + abs(c)
                        settled = settled and abs(value) <= 1e-15 * n * noise
                        z[i] -= value / (slope - value * sum(1 / (x - y) for y in z if y != x))
                    if settled:
                        z = sorted(z + [0j] * low, key=lambda x: side * x.real)
                        return [sign * x for x in z[n - count:]]
                raise ArithmeticError("the roots did not converge")
            """;

    private static final String SOLVE = """
            def lundbergSolve(entries, n):
                \"""Gauss-Jordan elimination; each row ends with its right-hand side.\"""
                rows = [entries[i * (n + 1):(i + 1) * (n + 1)] for i in range(n)]
                for k in range(n):
                    rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
                    pivot = [x / rows[k][k] for x in rows[k]]
                    rows = [[x - row[k] * y for x, y in zip(row, pivot)] for row in rows]
                    rows[k] = pivot
                return [row[n] for row in rows]
            """;

    PythonCode(Formula formula) {
        super(formula);
    }

    @Override
    String source() {
        List<String> body = statements();
        body.add("return " + (complex ? group(code(program.result())) + ".real" : code(program.result())));
        return "# Plain doubles, with no error bound: digits are lost where terms"
                + " cancel, as they do near equal roots.\n"
                + (complex ? "import cmath\n" : "") + "import math\n\n\n"
                + (has(Program.FindRoots.class) ? ROOTS + "\n\n" : "")
                + (has(Program.Solve.class) ? SOLVE + "\n\n" : "")
                + "def " + function + "(" + String.join(", ", inputs) + "):\n"
                + lines(body, 4).stripTrailing();
    }

    @Override
    String legal(String name) {
        return RESERVED.contains(name)
                        || List.of("next", "sum", "zip", "reversed").contains(name)
                ? name + "_"
                : name;
    }

    @Override
    String number(Rational value) {
        return value.asInt().isPresent() ? value.toString() : decimal(value);
    }

    @Override
    String power(Expr base, Expr exponent) {
        return isSquareRoot(exponent) ? library() + "sqrt(" + code(base) + ")" : tight(base) + "**" + tight(exponent);
    }

    private String library() {
        return complex ? "cmath." : "math.";
    }

    @Override
    String call(Builtin builtin, List<String> arguments) {
        String x = arguments.isEmpty() ? "" : arguments.get(0);
        return switch (builtin) {
            case PI -> "math.pi";
            case ABS -> "abs(" + x + ")";
            case RE -> group(x) + ".real";
            case IM -> group(x) + ".imag";
            case FLOOR -> "math.floor(" + real(x) + ")";
            case GAMMA, ERF, ERFC, LOG_GAMMA -> {
                if (complex) {
                    throw lacks("Python", builtin);
                }
                yield "math." + (builtin == Builtin.LOG_GAMMA ? "lgamma" : builtin.text()) + "(" + x + ")";
            }
            default -> {
                if (builtin.isSpecial() || builtin == Builtin.DIRAC) {
                    throw lacks("Python", builtin);
                }
                yield library() + builtin.text() + "(" + x + ")";
            }
        };
    }

    private String real(String code) {
        return complex ? group(code) + ".real" : code;
    }

    @Override
    String test(String left, Builtin relation, String right) {
        return real(left) + " " + sign(relation) + " " + real(right);
    }

    @Override
    String choice(String test, String yes, String no) {
        return group(yes + " if " + test + " else " + no);
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        return (fromList ? list(names) : names.get(0)) + " = " + value;
    }

    @Override
    String list(List<String> items) {
        return "[" + String.join(", ", items) + "]";
    }

    @Override
    String require(String test, String message) {
        return "if not " + test + ":\n    raise ValueError(\"" + message + "\")";
    }
}
