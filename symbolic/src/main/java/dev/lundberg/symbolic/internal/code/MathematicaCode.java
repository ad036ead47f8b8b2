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
            (* The outermost on a side, inner ones first, or all for the side 0. A root at 0 is on either side. *)
            lundbergRoots::count = "The formula names `1` root(s), but at these values there are `2`.";
            lundbergRoots::degree = "The polynomial loses a degree, or is not real, so the formula does not hold.";
            lundbergRoots[coefficients_, count_, side_, sign_] := Module[{x, exact, found, beside},
              exact = Rationalize[N[coefficients, 60], 0];
              If[Last[exact] == 0 || Union[Im[exact]] =!= {0}, Message[lundbergRoots::degree]; Throw[Undefined]];
              found = x /. NSolve[exact . x^Range[0, Length[exact] - 1] == 0, x, WorkingPrecision -> 50];
              found = SortBy[found, {-Re[#] &, -Im[#] &}];
              If[side > 0, found = Reverse[found]];
              If[side != 0,
                beside = Select[found, side * Re[#] > 10^-40 * Abs[#] &];
                found = Join[Take[Select[found, # == 0 &], UpTo[Max[0, count - Length[beside]]]], beside];
                If[Length[found] > count &&
                    Abs[Re[found[[-count]] - found[[-count - 1]]]] > 10^-40 * Abs[found[[-count]]],
                  found = Take[found, -count]]];
              If[Length[found] != count, Message[lundbergRoots::count, count, Length[found]]; Throw[Undefined]];
              sign * found];

            (* The roots' roundings leave a small imaginary part; a greater one is the value's own. *)
            lundbergReal::complex = "The value `1` is not real.";
            lundbergReal[z_] := If[TrueQ[Abs[Im[z]] > 10^-9 * Abs[z] + 10^-12],
              Message[lundbergReal::complex, z]; Undefined, Re[z]];

            """;

    private static final String SOLVE = """
            (* Each row ends with its right-hand side. *)
            lundbergSolve[entries_, n_] := LinearSolve[Map[Most, Partition[entries, n + 1]],
                    Map[Last, Partition[entries, n + 1]]];

            """;

    private final List<String> locals = new ArrayList<>();

    MathematicaCode(Formula formula) {
        super(formula, name -> false);
    }

    /** The head that Mathematica and Symja use for a function, where its arguments are the same. */
    public static Map<Builtin, String> heads() {
        return Collections.unmodifiableMap(HEADS);
    }

    @Override
    String source() {
        List<String> body = statements();
        boolean numeric = has(Program.FindRoots.class);
        String result = numeric ? "lundbergReal[" + code(program.result()) + "]" : code(program.result());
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
        return applying("lundberg" + Character.toUpperCase(name.charAt(0)) + name.substring(1), arguments);
    }

    private static String applying(String name, String... arguments) {
        return name + "[" + String.join(", ", arguments) + "]";
    }

    @Override
    String number(Rational value) {
        return value.toString();
    }

    @Override
    String power(Expr base, Expr exponent) {
        return isSquareRoot(exponent) ? applying("Sqrt", code(base)) : tight(base) + "^" + tight(exponent);
    }

    @Override
    String call(Builtin builtin, List<Expr> parts) {
        String[] arguments = parts.stream().map(this::code).toArray(String[]::new);
        if (builtin == Builtin.DIRAC) {
            return applying(applying(applying("Derivative", arguments[1]), "DiracDelta"), arguments[0]);
        }
        return builtin == Builtin.PI ? "Pi" : applying(String.valueOf(HEADS.get(builtin)), arguments);
    }

    @Override
    String test(Expr left, Builtin relation, Expr right) {
        return tight(left) + " " + sign(relation) + " " + tight(right);
    }

    @Override
    String choice(String test, String yes, String no) {
        return applying("Piecewise", list(List.of(list(List.of(yes, test)))), no);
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
        // Between numbers a test that stays undecided compares a complex one; between symbols it is left to the user.
        return "If[" + test + ", Null, Throw[Undefined], If[AllTrue[" + list(inputs)
                + ", NumericQ], Throw[Undefined]]];";
    }
}
