package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Code in complex doubles, each of which carries a running estimate of its error (Wilkinson 1971). The estimate tells
 * an imaginary part from a rounding, a root at 0 from one beside it, and a result from what is left of it after terms
 * have cancelled. Sums, products and quotients pass errors on by their bounds, and a function by its values at the two
 * ends of each argument's error.
 *
 * <p>A language has routines for that arithmetic, for the functions in {@link #PRIMITIVE}, and for real functions. The
 * rest is written from {@link DerivedFunctions}.
 */
abstract class CheckedCode extends CodePrinter {
    static final List<String> HEADER = List.of(
            "Each step is a complex double with an estimate of its error. The result is right to six digits or",
            "to within 1e-12, and most often to a double's last few. Where it is not, is not real, or breaks a",
            "condition of the formula, the function fails and says why.");

    private static final Set<Builtin> PRIMITIVE =
            EnumSet.of(Builtin.EXP, Builtin.LOG, Builtin.ABS, Builtin.RE, Builtin.IM);

    /** The error of a library's function, in roundings. */
    private static final int ELEMENTARY_ROUNDINGS = 4;

    private static final int SPECIAL_ROUNDINGS = 1000;

    private final String language;
    private final Routines routines;
    private final Map<Builtin, String> derived = new EnumMap<>(Builtin.class);

    /** The symbols whose values take more than arithmetic. */
    private final Set<Expr> transcendental = new HashSet<>();

    private boolean inRoutine;

    CheckedCode(Formula formula, String language, Routines routines, Predicate<String> hides) {
        super(formula, hides);
        this.language = language;
        this.routines = routines;
        for (Program.Step step : program.steps()) {
            if (step.sources().stream().anyMatch(this::isTranscendental)) {
                transcendental.addAll(step.targets());
            }
        }
    }

    /** The language's real function, as a value that can be passed, if it has one. */
    abstract Optional<String> library(Builtin function);

    /** A routine that returns the value of one expression. */
    abstract String definition(String name, List<String> parameters, String value);

    /** A function without a name. */
    abstract String lambda(String parameter, String value);

    abstract String pi();

    /** The routines that the code calls. */
    final List<String> routinesOf(String code) {
        return Stream.concat(
                        routines.neededBy(code + String.join("\n", derived.values())).stream(),
                        derived.values().stream())
                .toList();
    }

    static String ownRoutine(Builtin function) {
        return "real" + Character.toUpperCase(function.text().charAt(0))
                + function.text().substring(1);
    }

    final boolean hasOwnRoutine(Builtin function) {
        return routines.has(ownRoutine(function));
    }

    /** A double as the language writes it where it is an operand. */
    String literal(Rational value) {
        return value.asInt().isPresent() ? value.toString() : decimal(value);
    }

    @Override
    final String number(Rational value) {
        // The code takes a double with few digits to be exact.
        double nearest = value.doubleValue();
        boolean looksExact = Double.isFinite(nearest) && nearest * 64 == Math.rint(nearest * 64);
        return looksExact && Math.abs(nearest) < 1e15 && !value.equals(Rational.from(new BigDecimal(nearest)))
                ? routine("rounded", decimal(value))
                : literal(value);
    }

    @Override
    String value(Expr expr) {
        return expr instanceof Expr.Num || expr instanceof Expr.Decimal ? routine("z", code(expr)) : code(expr);
    }

    @Override
    final String roots(Definition.Roots roots, String... arguments) {
        String polynomial = lambda(identifier(Expr.name(roots.variable())), value(roots.polynomial()));
        return routine("roots", polynomial, String.join(", ", arguments));
    }

    @Override
    final boolean isCall(Expr expr) {
        return expr instanceof Expr.Call
                || expr instanceof Expr.Applied
                || (expr instanceof Expr.Power && !Trees.isReciprocal(expr));
    }

    @Override
    final String power(Expr base, Expr exponent) {
        return isSquareRoot(exponent) ? routine("sqrt", value(base)) : routine("power", value(base), value(exponent));
    }

    @Override
    final String call(Builtin builtin, List<Expr> arguments) {
        if (builtin == Builtin.PI) {
            return routine("z", pi());
        }
        if (!PRIMITIVE.contains(builtin) && !derived.containsKey(builtin)) {
            Expr meaning = DerivedFunctions.of(builtin).orElseThrow(() -> lacks(builtin));
            List<String> parameters = Stream.of("n", "x")
                    .skip(2L - builtin.arity())
                    .map(name -> identifier(Expr.name(name)))
                    .toList();
            // A function may call itself.
            derived.put(builtin, "");
            boolean outer = inRoutine;
            inRoutine = true;
            derived.put(builtin, definition(builtin.text(), parameters, value(meaning)));
            inRoutine = outer;
        }
        return routine(builtin.text(), arguments.stream().map(this::value).toArray(String[]::new));
    }

    @Override
    final String applied(Expr.Applied call) {
        Expr argument = call.arguments().get(0);
        if (call.function().equals(DerivedFunctions.LIBRARY) && argument instanceof Expr.Call real) {
            Builtin builtin = real.function();
            boolean exact = builtin == Builtin.MIN || builtin == Builtin.MAX;
            List<String> parts = new ArrayList<>(List.of(
                    library(builtin).orElseThrow(() -> lacks(builtin)),
                    String.valueOf(exact ? 0 : builtin.isSpecial() ? SPECIAL_ROUNDINGS : ELEMENTARY_ROUNDINGS)));
            real.arguments().forEach(each -> parts.add(value(each)));
            return routine("library", parts.toArray(String[]::new));
        }
        return routine(call.function(), value(argument));
    }

    @Override
    final String truth(Expr expr) {
        if (expr instanceof Expr.Applied call && call.function().equals(DerivedFunctions.IS_REAL)) {
            return applied(call);
        } else if (inRoutine && (expr instanceof Expr.Product || expr instanceof Expr.Sum)) {
            return "("
                    + String.join(
                            connective(expr instanceof Expr.Product),
                            Trees.children(expr).stream().map(this::truth).toList())
                    + ")";
        }
        return super.truth(expr);
    }

    /** "And", or else "or". */
    String connective(boolean both) {
        return both ? " && " : " || ";
    }

    /**
     * Two results of arithmetic that differ by less than their errors are equal, as 3 × 0.1 and 0.3 are. Of two values
     * of other functions that is not known.
     */
    @Override
    final String test(Expr left, Builtin relation, Expr right) {
        boolean mayTie = inRoutine || !(isTranscendental(left) || isTranscendental(right));
        return routine(mayTie ? "compare" : "compareApart", value(left), value(right)) + " " + sign(relation) + " 0";
    }

    @Override
    final String floor(Expr argument) {
        return routine(inRoutine || !isTranscendental(argument) ? "floor" : "floorApart", value(argument));
    }

    private boolean isTranscendental(Expr expr) {
        return Trees.anyMatch(
                expr,
                node -> transcendental.contains(node)
                        || (node instanceof Expr.Power power
                                && power.exponent()
                                        .asNumber()
                                        .filter(Rational::isInteger)
                                        .isEmpty())
                        || (node instanceof Expr.Call call
                                && (call.function().compareTo(Builtin.ABS) < 0
                                        || call.function().isSpecial())));
    }

    /** A number as a double literal. */
    static String decimal(Rational value) {
        double nearest = value.doubleValue();
        if (Double.isInfinite(nearest) || (nearest == 0 && value.signum() != 0)) {
            throw new UnsupportedQuestionException(
                    "the formula has a number past the range of a double; export it to Mathematica");
        }
        return Double.toString(nearest).replace('E', 'e');
    }

    private UnsupportedQuestionException lacks(Builtin function) {
        return new UnsupportedQuestionException(
                "plain " + language + " has no function for " + function.text() + "; export to Mathematica");
    }
}
