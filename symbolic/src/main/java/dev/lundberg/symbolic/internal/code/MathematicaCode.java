package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Wolfram Language. Numbers stay exact, and roots are found to 50 digits once the arguments are numbers. */
public final class MathematicaCode extends CodePrinter {
    private static final Map<Builtin, String> HEADS = new EnumMap<>(Builtin.class);

    static {
        String table =
                "EXP Exp LOG Log SIN Sin COS Cos TAN Tan ASIN ArcSin ACOS ArcCos ATAN ArcTan SINH Sinh COSH Cosh "
                        + "TANH Tanh ASINH ArcSinh ACOSH ArcCosh ATANH ArcTanh ABS Abs RE Re"
                        + " IM Im FLOOR Floor MIN Min MAX Max "
                        + "GAMMA Gamma LOG_GAMMA LogGamma POLYGAMMA PolyGamma UPPER_GAMMA Gamma"
                        + " ERF Erf ERFC Erfc BESSEL_J BesselJ "
                        + "BESSEL_Y BesselY BESSEL_I BesselI BESSEL_K BesselK EXPINT"
                        + " ExpIntegralE EI ExpIntegralEi SI SinIntegral "
                        + "CI CosIntegral ZETA Zeta LAMBERT_W ProductLog HYPERGEOMETRIC_1F1 Hypergeometric1F1 "
                        + "HYPERGEOMETRIC_U HypergeometricU HYPERGEOMETRIC_2F1 Hypergeometric2F1 STEP UnitStep "
                        + "BINOMIAL Binomial GREATER Greater AT_LEAST GreaterEqual EQUAL Equal UNEQUAL Unequal";
        String[] words = table.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            HEADS.put(Builtin.valueOf(words[i]), words[i + 1]);
        }
    }

    private static final String ROOTS = """
            (* The roots furthest to one side, the innermost first. *)
            lundbergRoots[coefficients_, count_, side_, sign_] := Module[{x},
              sign * Take[SortBy[x /. NSolve[Rationalize[coefficients, 0] .
                      x^Range[0, Length[coefficients] - 1] == 0, x, 50],
                side * Re[#] &], -count]];

            """;

    private static final String SOLVE = """
            (* Each row ends with its right-hand side. *)
            lundbergSolve[entries_, n_] := LinearSolve[Map[Most, Partition[entries, n + 1]],
                    Map[Last, Partition[entries, n + 1]]];

            """;

    private final List<String> locals = new ArrayList<>();

    MathematicaCode(Formula formula) {
        super(formula);
    }

    /** The head that Mathematica and Symja use for a function, where its arguments are the same. */
    public static Map<Builtin, String> heads() {
        return Collections.unmodifiableMap(HEADS);
    }

    @Override
    String source() {
        List<String> body = statements();
        boolean numeric = has(Program.FindRoots.class);
        String result = numeric ? "Re[" + code(program.result()) + "]" : code(program.result());
        String head = function
                + inputs.stream()
                        .map(name -> name + (numeric ? "_?NumericQ" : "_"))
                        .collect(Collectors.joining(", ", "[", "] := "));
        return (numeric ? ROOTS : "")
                + (has(Program.Solve.class) ? SOLVE : "")
                + head
                + (body.isEmpty()
                        ? result
                        : "Catch[Module[" + list(locals) + ",\n" + lines(body, 2) + "  " + result + "]]");
    }

    /** Every built-in name starts with a capital, and an underscore is a pattern. */
    @Override
    String legal(String name) {
        String plain = name.replace("_", "");
        return Character.isUpperCase(plain.charAt(0)) || plain.startsWith("lundberg") ? "v" + plain : plain;
    }

    @Override
    String routine(String name, String... arguments) {
        return name + "[" + String.join(", ", arguments) + "]";
    }

    @Override
    String number(Rational value) {
        return value.toString();
    }

    @Override
    String power(Expr base, Expr exponent) {
        return isSquareRoot(exponent) ? routine("Sqrt", code(base)) : tight(base) + "^" + tight(exponent);
    }

    @Override
    String call(Builtin builtin, List<String> arguments) {
        if (builtin == Builtin.DIRAC) {
            return routine(routine(routine("Derivative", arguments.get(1)), "DiracDelta"), arguments.get(0));
        }
        return builtin == Builtin.PI
                ? "Pi"
                : routine(String.valueOf(HEADS.get(builtin)), arguments.toArray(String[]::new));
    }

    @Override
    String test(String left, Builtin relation, String right) {
        return left + " " + sign(relation) + " " + right;
    }

    @Override
    String choice(String test, String yes, String no) {
        return routine("Piecewise", list(List.of(list(List.of(yes, test)))), no);
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        locals.addAll(names);
        return (fromList ? list(names) : names.get(0)) + " = " + value + ";";
    }

    @Override
    String list(List<String> items) {
        return "{" + String.join(", ", items) + "}";
    }

    @Override
    String require(String test, String message) {
        return "If[TrueQ[Not[" + test + "]], Throw[Undefined]];";
    }
}
