package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;

/** Java 17, as one class named ClosedForm. */
final class JavaCode extends CodePrinter {
    /** Past this, the method would not fit the 64 KiB that the JVM allows. */
    private static final int MAX_NODES = 8000;

    private static final Set<String> RESERVED = Set.of(
            "Math",
            "Z",
            "z",
            "var",
            "yield",
            "record",
            "lundbergRoots",
            "lundbergSolve",
            "wait",
            "notify",
            "notifyAll",
            "clone",
            "finalize",
            "getClass",
            "hashCode",
            "toString");

    private static final String COMPLEX = """

            private record Z(double re, double im) {
                Z plus(Z b) { return new Z(re + b.re, im + b.im); }
                Z minus(Z b) { return new Z(re - b.re, im - b.im); }
                Z negate() { return new Z(-re, 0 - im); }
                Z times(Z b) { return new Z(re * b.re - im * b.im, re * b.im + im * b.re); }
                Z over(Z b) { double r = b.abs().re; return times(new Z(b.re / r, -b.im / r)).times(z(1 / r)); }
                Z abs() { return z(Math.hypot(re, im)); }
                Z exp() { return new Z(Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im)); }
                Z log() { return new Z(Math.log(abs().re), Math.atan2(im + 0.0, re)); }
                Z cos() { return new Z(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im)); }
                Z sin() { return new Z(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im)); }
                Z pow(Z b) { return re == 0 && im == 0 ? this : log().times(b).exp(); }
                Z pow(int n) { return n == 1 ? this : times(pow(n - 1)); }
            }

            private static Z z(double re) { return new Z(re, 0); }
            """;

    private static final String ROOTS = """

            /** The roots furthest to one side, the innermost first, by Aberth's iteration. */
            private static Z[] lundbergRoots(Z[] coefficients, int count, int side, int sign) {
                int n = coefficients.length - 1, low = 0;
                while (coefficients[low].abs().re == 0) low++;
                double size = Math.pow(coefficients[low].over(coefficients[n]).abs().re, 1.0 / Math.max(1, n - low));
                Z[] roots = new Z[n];
                for (int i = 0; i < n; i++) {
                    roots[i] = z(i < low ? 0 : size).times(new Z(0, 0.7 + 2 * Math.PI * i /
                            Math.max(1, n - low)).exp());
                }
                for (int sweep = 0; sweep < 500; sweep++) {
                    boolean settled = true;
                    for (int i = low; i < n; i++) {
                        Z x = roots[i], value = z(0), slope = z(0), pull = z(0);
                        double noise = 0;
                        for (int k = n; k >= low; k--) {
                            slope = slope.times(x).plus(value);
                            value = value.times(x).plus(coefficients[k]);
                            noise = noise * x.abs().re + coefficients[k].abs().re;
                            if (k < n && k != i) pull = pull.plus(z(1).over(x.minus(roots[k])));
                        }
                        settled &= value.abs().re <= 1e-15 * n * noise;
                        roots[i] = x.minus(value.over(slope.minus(value.times(pull))));
                    }
                    if (settled) {
                        return java.util.Arrays.stream(roots)
                                .sorted(java.util.Comparator.comparingDouble(x -> side * x.re))
                                .skip(n - count).map(z(sign)::times).toArray(Z[]::new);
                    }
                }
                throw new ArithmeticException("the roots did not converge");
            }
            """;

    private static final String SOLVE = """

            /** Gauss-Jordan elimination; each row ends with its right-hand side. */
            private static Z[] lundbergSolve(Z[] entries, int n) {
                Z[][] rows = new Z[n][];
                java.util.Arrays.setAll(rows, i ->
                        java.util.Arrays.copyOfRange(entries, i * (n + 1), (i + 1) * (n + 1)));
                for (int k = 0; k < n; k++) {
                    int column = k;
                    java.util.Arrays.sort(rows, k, n,
                            java.util.Comparator.comparingDouble(row -> -row[column].abs().re));
                    for (int j = n; j >= k; j--) rows[k][j] = rows[k][j].over(rows[k][k]);
                    for (int i = 0; i < n; i++) {
                        for (int j = n; j >= k && i != k; j--)
                                rows[i][j] = rows[i][j].minus(rows[i][k].times(rows[k][j]));
                    }
                }
                return java.util.Arrays.stream(rows).map(row -> row[n]).toArray(Z[]::new);
            }
            """;

    private final boolean boxed = complex || has(Program.Solve.class);

    JavaCode(Formula formula) {
        super(formula);
    }

    @Override
    String source() {
        int nodes = Trees.size(program.result())
                + program.steps().stream()
                        .flatMap(step -> step.sources().stream())
                        .mapToInt(Trees::size)
                        .sum();
        if (nodes > MAX_NODES) {
            throw new InvalidInputException(
                    "written out, the formula is past the limit of " + MAX_NODES + " terms for a Java method");
        }
        List<String> body = new ArrayList<>();
        List<String> parameters =
                boxed ? inputs.stream().map(name -> unique(name + "Value")).toList() : inputs;
        for (int i = 0; boxed && i < inputs.size(); i++) {
            body.add("Z " + inputs.get(i) + " = z(" + parameters.get(i) + ");");
        }
        body.addAll(statements());
        body.add("return " + real(code(program.result())) + ";");
        String method = "public static double " + function
                + parameters.stream().map(name -> "double " + name).collect(Collectors.joining(", ", "(", ") {\n"))
                + lines(body, 4) + "}\n";
        String members = method
                + (boxed ? COMPLEX : "")
                + (has(Program.FindRoots.class) ? ROOTS : "")
                + (has(Program.Solve.class) ? SOLVE : "");
        return "/** Plain doubles, with no error bound: digits are lost where terms"
                + " cancel, as they do near equal roots. */\n"
                + "public final class ClosedForm {\n" + members.indent(4).replaceAll("(?m)^ +$", "") + "}";
    }

    @Override
    String legal(String name) {
        return SourceVersion.isKeyword(name) || RESERVED.contains(name) ? name + "_" : name;
    }

    @Override
    String number(Rational value) {
        return boxed ? "z(" + decimal(value) + ")" : decimal(value);
    }

    @Override
    String binary(String left, char operator, String right) {
        String method = List.of("plus", "minus", "times", "over").get("+-*/".indexOf(operator));
        return boxed ? left + "." + method + "(" + right + ")" : super.binary(left, operator, right);
    }

    @Override
    String negative(String operand) {
        return boxed ? operand + ".negate()" : "-" + operand;
    }

    @Override
    String group(String code) {
        return boxed ? code : super.group(code);
    }

    private String real(String code) {
        return boxed ? code + ".re()" : code;
    }

    @Override
    String power(Expr base, Expr exponent) {
        if (!boxed) {
            return "Math.pow(" + code(base) + ", " + code(exponent) + ")";
        }
        int whole = exponent.asNumber().map(number -> number.asInt().orElse(0)).orElse(0);
        return code(base) + ".pow(" + (whole > 0 && whole <= 1000 ? Integer.toString(whole) : code(exponent)) + ")";
    }

    @Override
    String call(Builtin builtin, List<String> arguments) {
        if (builtin == Builtin.PI) {
            return boxed ? "z(Math.PI)" : "Math.PI";
        }
        String x = arguments.get(0);
        if (EnumSet.of(Builtin.EXP, Builtin.LOG, Builtin.SIN, Builtin.COS, Builtin.ABS)
                .contains(builtin)) {
            return boxed ? x + "." + builtin.text() + "()" : "Math." + builtin.text() + "(" + x + ")";
        }
        if (boxed && (builtin == Builtin.RE || builtin == Builtin.IM)) {
            return "z(" + x + "." + builtin.text() + "())";
        }
        if (!boxed
                && EnumSet.of(
                                Builtin.TAN,
                                Builtin.ASIN,
                                Builtin.ACOS,
                                Builtin.ATAN,
                                Builtin.SINH,
                                Builtin.COSH,
                                Builtin.TANH,
                                Builtin.FLOOR)
                        .contains(builtin)) {
            return "Math." + builtin.text() + "(" + x + ")";
        }
        throw lacks("Java", builtin);
    }

    @Override
    String test(String left, Builtin relation, String right) {
        return real(left) + " " + sign(relation) + " " + real(right);
    }

    @Override
    String choice(String test, String yes, String no) {
        return "(" + test + " ? " + yes + " : " + no + ")";
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        if (!fromList) {
            return (boxed ? "Z " : "double ") + names.get(0) + " = " + value + ";";
        }
        String all = unique("found");
        return "Z[] " + all + " = " + value + ";\n"
                + IntStream.range(0, names.size())
                        .mapToObj(i -> names.get(i) + " = " + all + "[" + i + "]")
                        .collect(Collectors.joining(", ", "Z ", ";"));
    }

    @Override
    String list(List<String> items) {
        return "new Z[] {" + String.join(", ", items) + "}";
    }

    @Override
    String require(String test, String message) {
        return "if (!(" + test + ")) throw new IllegalArgumentException(\"" + message + "\");";
    }
}
