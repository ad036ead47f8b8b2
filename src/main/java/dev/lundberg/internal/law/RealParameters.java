package dev.lundberg.internal.law;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets a parameter be any real expression, though the exact algebra knows only rational functions. Each part that is
 * not rational, such as √2 or exp(−M/2), stands in the algebra as a reserved name that spells it out. A formula is
 * derived in that name, and gets the part back at the end; for a number, the name is given a long decimal.
 */
public final class RealParameters {
    private static final Pattern STAND_IN = Pattern.compile(Names.RESERVED_REAL + "(?:[0-9a-f]{2})+");

    /** Far more than a route in doubles, or a check of a law, can tell from the number itself. */
    public static final int DIGITS = 30;

    /** Two numbers that differ within so many digits lose no more than those in their difference. */
    private static final int DISTINCT = 12;

    /** Numbers that share so many digits are taken to be equal, as cos 0 and 1 are. */
    private static final int MAX_SHARED = 300;

    private static final int SIGN_BITS = 384;

    private RealParameters() {}

    /**
     * The value as a rational function of its names and of stand-ins.
     *
     * @throws InvalidInputException if it has no names and is not a finite real number
     */
    public static RationalFunction of(String role, Expr value) {
        if (Trees.anyMatch(
                value,
                node -> node instanceof Expr.Applied
                        || node instanceof Expr.Member
                        || node instanceof Expr.Over
                        || node.equals(Expr.name(Names.INFINITY)))) {
            throw new InvalidInputException(
                    "the " + role + " must be made of numbers, names and known functions, not " + value);
        }
        try {
            // A name is taken to be positive. Where a part such as log v may have either sign, only the whole is known
            // to be.
            return RationalFunction.from(
                    Trees.anyMatch(
                                    value,
                                    part -> !isRational(part) && !part.names().isEmpty() && !isPositive(part))
                            ? standInFor(value)
                            : hidden(value, Set.of()));
        } catch (UnsupportedQuestionException | AccuracyException e) {
            Interruption.check();
            throw new InvalidInputException("the " + role + " must be a finite real number, not " + value, e);
        }
    }

    /** The expression with stand-ins for the parts that are not rational and hold none of the variables. */
    static Expr hidden(Expr expr, Set<String> variables) {
        return isRational(expr) || !Collections.disjoint(expr.names(), variables)
                ? Trees.map(expr, child -> hidden(child, variables))
                : standInFor(expr);
    }

    /** Whether the outermost operation is one of the exact algebra. */
    private static boolean isRational(Expr expr) {
        return expr instanceof Expr.Power power
                ? power.exponent().asNumber().filter(Rational::isInteger).isPresent()
                : !(expr instanceof Expr.Call);
    }

    /** Whether a part that is not rational is positive wherever it is real and not 0. */
    private static boolean isPositive(Expr part) {
        return (part instanceof Expr.Power && !isRational(part))
                // The only sum, or product of matrices, that has a stand-in is the mean of a law.
                || part instanceof Expr.Over
                || part instanceof Expr.Applied
                || Stream.of(Builtin.EXP, Builtin.ABS, Builtin.COSH, Builtin.ERFC)
                        .anyMatch(function -> Trees.isCall(part, function));
    }

    static Expr standInFor(Expr expr) {
        Expr part = revealed(expr);
        // Conditions on names are simplified as if the names were positive, so a constant stands by its size.
        int sign = part.names().isEmpty() && !(part instanceof Expr.Over)
                ? Formulas.evaluate(Formula.of(part), Map.of(), 1)
                        .decimalValue()
                        .signum()
                : 1;
        byte[] text = (sign < 0 ? part.negate() : part).toString().getBytes(StandardCharsets.UTF_8);
        return Expr.of(sign)
                .times(Expr.name(Names.RESERVED_REAL + HexFormat.of().formatHex(text)));
    }

    private static boolean isStandIn(String name) {
        return name.startsWith(Names.RESERVED_REAL) && STAND_IN.matcher(name).matches();
    }

    private static Expr meaning(String standIn) {
        return Expr.parse(new String(
                HexFormat.of().parseHex(standIn, Names.RESERVED_REAL.length(), standIn.length()),
                StandardCharsets.UTF_8));
    }

    /** The names of a function, with those inside its stand-ins. */
    public static Set<String> names(RationalFunction function) {
        if (!standIn(function.names())) {
            return function.names();
        }
        Set<String> names = new LinkedHashSet<>(function.names());
        meanings(function.names())
                .values()
                .forEach(part -> names.addAll(
                        part instanceof Expr.Applied ? MatrixNotation.names(Formula.of(part)) : part.names()));
        return names;
    }

    /** Whether any of the names is a stand-in. */
    public static boolean standIn(Set<String> names) {
        return !names.isEmpty() && names.stream().anyMatch(RealParameters::isStandIn);
    }

    /** The names that a user knows. */
    public static Set<String> visible(Set<String> names) {
        return !standIn(names)
                ? names
                : Collections.unmodifiableSet(names.stream()
                        .filter(name -> !isStandIn(name))
                        .collect(Collectors.<String, Set<String>>toCollection(LinkedHashSet::new)));
    }

    /** Whether there are stand-ins, and no other names. */
    public static boolean areConstants(Set<String> names) {
        return !names.isEmpty() && names.stream().allMatch(RealParameters::isStandIn);
    }

    /**
     * The stand-ins for constants among the names, each to so many digits beyond those that it shares with a short
     * decimal or with another of them. Else e^{10^−50} would be 1, and a small loading would be none.
     */
    public static Map<String, Rational> rounded(Set<String> names, int digits) {
        int shared = 0;
        while (shared < MAX_SHARED && !areDistinct(roundedTo(names, shared + DISTINCT), shared + DISTINCT)) {
            shared = 2 * shared + DISTINCT;
        }
        return roundedTo(names, digits + shared);
    }

    private static boolean areDistinct(Map<String, Rational> values, int digits) {
        return Set.copyOf(values.values()).size() == values.size()
                && values.values().stream()
                        .allMatch(value -> !Rational.from(Rounding.decimal(
                                        Ball.of(value, Digits.toBits(digits) + 64), digits - DISTINCT / 2))
                                .equals(value));
    }

    private static Map<String, Rational> roundedTo(Set<String> names, int digits) {
        Map<String, Rational> values = new HashMap<>();
        meanings(names).forEach((name, part) -> {
            if (part.names().isEmpty()) {
                values.put(
                        name,
                        Rational.from(Rounding.decimal(
                                new PreciseFormula(Formula.of(part)).value(Map.of(), Digits.toBits(digits)), digits)));
            }
        });
        return values;
    }

    /** The sign of a function of constants alone. One that cancels to 100 digits is 0. */
    public static OptionalInt sign(RationalFunction function) {
        if (!areConstants(names(function))) {
            return function.asNumber()
                    .map(number -> OptionalInt.of(number.signum()))
                    .orElseGet(OptionalInt::empty);
        }
        try {
            return OptionalInt.of(BallEvaluation.constant(revealed(function.toSum()), SIGN_BITS)
                    .sign());
        } catch (PrecisionLoss e) {
            throw new InvalidInputException("division by zero in " + revealed(function.toExpr()), e);
        }
    }

    /** How many zeros follow the decimal point in a function of constants alone; none if its {@link #sign} is 0. */
    public static int leadingZeros(RationalFunction function) {
        Ball value = BallEvaluation.constant(revealed(function.toSum()), SIGN_BITS);
        return value.sign() == 0 ? 0 : (int) Math.max(0, -value.log2Upper() * Math.log10(2));
    }

    /** The expression with values for names, those inside its stand-ins too. */
    public static Expr substitute(Expr expr, Map<String, Expr> values) {
        Map<String, Expr> all = new HashMap<>(values);
        meanings(expr.names()).forEach((name, part) -> {
            if (!values.containsKey(name) && !Collections.disjoint(part.names(), values.keySet())) {
                all.put(name, of("parameter " + part, part.substitute(values)).toExpr());
            }
        });
        return expr.substitute(all);
    }

    /** The same for a rational function. */
    public static RationalFunction substitute(RationalFunction function, Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        values.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        RationalFunction result = function;
        for (String name : function.names()) {
            Expr value = substitute(Expr.name(name), numbers);
            result = value.equals(Expr.name(name)) ? result : result.substitute(name, RationalFunction.from(value));
        }
        return result;
    }

    private static Map<String, Expr> meanings(Set<String> names) {
        return names.stream()
                .filter(RealParameters::isStandIn)
                .collect(Collectors.toMap(name -> name, RealParameters::meaning));
    }

    public static Expr revealed(Expr expr) {
        return expr.substitute(meanings(expr.names()));
    }

    /**
     * The formula as the user wrote its parameters, with the signs that were taken for granted, and without the
     * conditions that hold between constants.
     */
    public static Formula revealed(Formula formula) {
        Set<String> names = new HashSet<>(formula.names());
        formula.label().ifPresent(label -> names.addAll(label.names()));
        if (!standIn(names)) {
            return formula;
        }
        Formula whole = formula.substitute(meanings(names));
        Formula plain = Formula.of(whole.body())
                .where(whole.definitions())
                .provided(meanings(names).values().stream()
                        // A root is real and not 0 just where what is under it is positive.
                        .map(part -> part instanceof Expr.Power power && isPositive(part) ? power.base() : part)
                        .filter(part -> !part.names().isEmpty() && !isPositive(part))
                        .map(part -> Builtin.GREATER.of(part, Expr.ZERO))
                        .sorted(Comparator.comparing(Expr::toString))
                        .toList())
                .provided(whole.conditions().stream()
                        .filter(condition -> !holdsAlways(condition))
                        .toList());
        return formula.label().map(label -> plain.labelled(revealed(label))).orElse(plain);
    }

    private static boolean holdsAlways(Expr condition) {
        return condition.names().isEmpty()
                && !Trees.anyMatch(condition, Expr.Member.class::isInstance)
                && Formulas.evaluate(Formula.of(condition), Map.of(), 1).value() == 1;
    }

    /** The same for the text of a law or a message. */
    public static String revealed(String text) {
        return !text.contains(Names.RESERVED_REAL)
                ? text
                : STAND_IN.matcher(text).replaceAll(found -> {
                    Expr part = meaning(found.group());
                    return Matcher.quoteReplacement(
                            part instanceof Expr.Call || part.toString().matches("\\w+(\\([^()]*\\))?")
                                    ? part.toString()
                                    : "(" + part + ")");
                });
    }
}
