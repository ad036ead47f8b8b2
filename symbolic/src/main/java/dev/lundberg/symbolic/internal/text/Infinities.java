package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the infinities of SymPy, Mathematica, Maxima and R. Each is also an ordinary name, so it is infinity only if it
 * gets no value and stands nowhere but at the end of a range, as the point in a condition such as f(oo) = 0, or as the
 * argument of a function that has a finite limit there, as in erf(oo) and min(x, Inf).
 */
public final class Infinities {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);
    private static final String MAXIMA_NEGATIVE = "minf";
    private static final List<String> WORDS = List.of("oo", "Infinity", "inf", "Inf", MAXIMA_NEGATIVE);

    private Infinities() {}

    /**
     * The formula with our own infinity.
     *
     * @param taken the names that have a value
     * @param found told each word that is read so
     */
    public static Formula read(Formula formula, Collection<String> taken, Consumer<String> found) {
        Formula result = formula;
        for (String word : WORDS) {
            if (!taken.contains(word) && holds(result, word)) {
                Formula inside = Scope.map(result, part -> rewritten(part, word));
                Formula read = result.label()
                        .map(label -> inside.labelled(rewritten(label, word)))
                        .orElse(inside);
                if (!holds(read, word) && !defines(result, word)) {
                    found.accept(word);
                    result = read;
                }
            }
        }
        return Scope.anyMatch(result, node -> atInfinity(node, Names.INFINITY).isPresent())
                ? Scope.map(result, part -> rewritten(part, Names.INFINITY))
                : result;
    }

    /** Refuses a typed sum or product in which an infinity cancels as a name would, as in ∞ − ∞, ∞/∞ and 0·∞. */
    static Expr determinate(List<Expr> parts, Expr whole) {
        if (parts.size() > 1 && parts.stream().anyMatch(Infinities::isBare) && !isBare(whole)) {
            throw new InvalidInputException(
                    "infinity - infinity, infinity/infinity and 0*infinity have no value;" + " take a limit instead");
        }
        return whole;
    }

    /** Whether infinity is an operand of the arithmetic in an expression. */
    private static boolean isBare(Expr expr) {
        return (expr instanceof Expr.Sum || expr instanceof Expr.Product || expr instanceof Expr.Power)
                ? Trees.children(expr).stream().anyMatch(Infinities::isBare)
                : expr.equals(INFINITY);
    }

    /** The finite limit of a function whose argument is infinite. */
    private static Optional<Expr> atInfinity(Expr node, String word) {
        if (!(node instanceof Expr.Call call) || call.arguments().isEmpty()) {
            return Optional.empty();
        }
        Expr first = call.arguments().get(0);
        Expr last = call.arguments().get(call.arguments().size() - 1);
        int side = side(last, word);
        if (call.function() == Builtin.MIN || call.function() == Builtin.MAX) {
            int idle = call.function() == Builtin.MIN ? 1 : -1;
            return side == idle ? Optional.of(first) : Optional.of(last).filter(unused -> side(first, word) == idle);
        } else if (side == 0 || (call.arguments().size() > 1 && Trees.mentions(first, word))) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (call.function()) {
                    case EXP, EI -> side < 0 ? Expr.ZERO : null;
                    case ERF, TANH -> Expr.of(side);
                    case ERFC -> Expr.of(1L - side);
                    case STEP -> side > 0 ? Expr.ONE : Expr.ZERO;
                    case ATAN, SI -> Builtin.PI.of().divide(Expr.of(2L * side));
                    case UPPER_GAMMA, EXPINT, BESSEL_K, BESSEL_J, BESSEL_Y, CI -> side > 0 ? Expr.ZERO : null;
                    case ZETA -> side > 0 ? Expr.ONE : null;
                    default -> null;
                });
    }

    /** The sign of an expression that is plainly infinite, whatever its other names are, and else 0. */
    private static int side(Expr expr, String word) {
        if (!(expr instanceof Expr.Sum || expr instanceof Expr.Product)) {
            return !expr.equals(Expr.name(word)) ? 0 : word.equals(MAXIMA_NEGATIVE) ? -1 : 1;
        }
        List<Expr> parts = Trees.children(expr);
        List<Expr> infinite = parts.stream()
                .filter(part -> WORDS.stream().anyMatch(any -> Trees.mentions(part, any))
                        || Trees.mentions(part, Names.INFINITY))
                .toList();
        if (infinite.size() != 1) {
            return 0;
        }
        return parts.stream()
                .mapToInt(part ->
                        infinite.contains(part) ? side(part, word) : expr instanceof Expr.Sum ? 1 : plainSign(part))
                .reduce(1, (a, b) -> a * b);
    }

    private static int plainSign(Expr factor) {
        if (factor instanceof Expr.Power power && power.exponent().asNumber().isPresent()) {
            return Math.max(0, plainSign(power.base()));
        }
        return Trees.isCall(factor, Builtin.PI)
                ? 1
                : factor.asNumber().map(Rational::signum).orElse(0);
    }

    /** The infinity, of either sign, that a point spells in another system's way. */
    public static Optional<Expr> point(Expr point, Collection<String> taken) {
        return WORDS.stream()
                .filter(word -> !taken.contains(word))
                .map(word -> atPoint(point, word))
                .filter(read -> !read.equals(point))
                .findFirst();
    }

    private static boolean holds(Formula formula, String word) {
        return Stream.concat(Scope.expressions(formula), formula.label().stream())
                .anyMatch(part -> Trees.anyMatch(part, Expr.name(word)::equals));
    }

    private static boolean defines(Formula formula, String word) {
        return formula.definitions().stream()
                .anyMatch(each ->
                        Scope.symbol(each).equals(word) || Scope.dummies(each).contains(word));
    }

    private static Expr rewritten(Expr expr, String word) {
        Expr inner = Trees.map(expr, child -> rewritten(child, word));
        if (inner instanceof Expr.Over over) {
            return Trees.over(
                    over.kind(),
                    over.index(),
                    atPoint(over.from(), word),
                    atPoint(over.to(), word),
                    over.except(),
                    over.body());
        }
        return inner instanceof Expr.Applied
                ? Trees.map(inner, argument -> atPoint(argument, word))
                : atInfinity(inner, word).orElse(inner);
    }

    private static Expr atPoint(Expr point, String word) {
        Expr name = Expr.name(word);
        return point.equals(name) || point.equals(name.negate())
                ? point.substitute(word, word.equals(MAXIMA_NEGATIVE) ? INFINITY.negate() : INFINITY)
                : point;
    }
}
