package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** R, with its base packages alone. The function is vectorised over all its arguments. */
final class RCode extends CodePrinter {
    private static final Set<String> RESERVED =
            Set.of(("if else repeat while function for next break in TRUE FALSE NULL Inf NaN "
                            + "NA NA_integer_ NA_real_ NA_character_ NA_complex_ pi FUN SIMPLIFY"
                            + " USE_NAMES lundbergRoots lundbergSolve")
                    .split(" "));

    private static final String ROOTS = """
            # The roots furthest to one side, the innermost first.
            lundbergRoots <- function(coefficients, count, side, sign) {
              z <- polyroot(coefficients)
              sign * tail(z[order(side * Re(z))], count)
            }

            """;

    private static final String SOLVE = """
            # Each row ends with its right-hand side.
            lundbergSolve <- function(entries, n) {
              rows <- matrix(entries, n, byrow = TRUE)
              solve(rows[, 1:n, drop = FALSE], rows[, n + 1], tol = 0)
            }

            """;

    RCode(Formula formula) {
        super(formula);
    }

    @Override
    String source() {
        List<String> body = statements();
        body.add(complex ? "Re(" + code(program.result()) + ")" : code(program.result()));
        return "# Plain doubles, with no error bound: digits are lost where terms"
                + " cancel, as they do near equal roots.\n"
                + (has(Program.FindRoots.class) ? ROOTS : "")
                + (has(Program.Solve.class) ? SOLVE : "")
                + function + " <- Vectorize(function(" + String.join(", ", inputs) + ") {\n" + lines(body, 2) + "})";
    }

    @Override
    String legal(String name) {
        return RESERVED.contains(name) ? name + "_" : name;
    }

    @Override
    String number(Rational value) {
        return value.asInt().isPresent() ? value.toString() : decimal(value);
    }

    @Override
    String power(Expr base, Expr exponent) {
        boolean whole = exponent.asNumber().filter(Rational::isInteger).isPresent();
        String operand = complex && !whole ? "as.complex(" + code(base) + ")" : tight(base);
        return isSquareRoot(exponent) ? "sqrt(" + operand + ")" : operand + "^" + tight(exponent);
    }

    @Override
    String call(Builtin builtin, List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        String x = arguments.isEmpty() ? "" : arguments.get(arguments.size() - 1);
        if (builtin == Builtin.DIRAC || (complex && builtin.isSpecial())) {
            throw lacks("R", builtin);
        }
        return switch (builtin) {
            case PI -> "pi";
            case RE -> "Re(" + x + ")";
            case IM -> "Im(" + x + ")";
            case FLOOR -> "floor(Re(" + x + "))";
            case GAMMA -> "base::gamma(" + x + ")";
            case LOG_GAMMA -> "lgamma(" + x + ")";
            case POLYGAMMA -> "psigamma(" + x + ", " + first + ")";
            case UPPER_GAMMA ->
                group("base::gamma(" + first + ") * pgamma(" + x + ", " + first + ", lower.tail = FALSE)");
            case ERF -> group("sign(" + x + ") * pgamma((" + x + ")^2, 0.5)");
            case ERFC -> group("2 * pnorm(-sqrt(2) * (" + x + "))");
            case BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K ->
                "bessel" + builtin.name().substring(7) + "(" + x + ", " + first + ")";
            default -> {
                if (builtin.isSpecial()) {
                    throw lacks("R", builtin);
                }
                yield builtin.text() + "(" + x + ")";
            }
        };
    }

    @Override
    String test(String left, Builtin relation, String right) {
        return complex
                ? "Re(" + left + ") " + sign(relation) + " Re(" + right + ")"
                : left + " " + sign(relation) + " " + right;
    }

    @Override
    String choice(String test, String yes, String no) {
        return group("if (" + test + ") " + yes + " else " + no);
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        if (!fromList) {
            return names.get(0) + " <- " + value;
        }
        String all = unique("found");
        return all + " <- " + value
                + IntStream.range(0, names.size())
                        .mapToObj(i -> "\n" + names.get(i) + " <- " + all + "[" + (i + 1) + "]")
                        .collect(Collectors.joining());
    }

    @Override
    String list(List<String> items) {
        return "base::c(" + String.join(", ", items) + ")";
    }

    @Override
    String require(String test, String message) {
        return "if (!(" + test + ")) stop(\"" + message + "\")";
    }
}
