package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Shortens inequalities by what other inequalities say of their factors: beside β, λ &gt; 0, the condition cβ/λ − 1
 * &gt; 0 is cβ &gt; λ. A factor with only positive terms whose sign is not known, as σ in σ² &gt; 0, is taken to be
 * positive, and that is then stated. So the short conditions always imply the long ones.
 */
public final class KnownSigns {
    private final Set<RationalFunction> positive = new HashSet<>();
    private final Set<RationalFunction> notNegative = new HashSet<>();

    private KnownSigns() {}

    /** What some conditions say. */
    public static KnownSigns of(List<Expr> conditions) {
        KnownSigns signs = new KnownSigns();
        signs.learn(conditions);
        return signs;
    }

    /**
     * Short conditions that imply the given ones, without those that follow at sight from the others. Whatever is no
     * inequality is kept as it is.
     *
     * @param stated further conditions, beside which the result will stand
     */
    public static List<Expr> shortened(List<Expr> conditions, List<Expr> stated) {
        KnownSigns signs = of(stated.stream()
                .filter(each -> Conditions.signed(each, Builtin.GREATER).isPresent())
                .toList());
        List<Expr> all = signs.learn(conditions);
        Set<Expr> kept = new LinkedHashSet<>(all);
        kept.removeIf(each -> Conditions.signed(each, Builtin.AT_LEAST).isPresent()
                && Stream.concat(all.stream(), stated.stream()).anyMatch(other -> signs.boundsFromBelow(other, each)));
        conditions.stream()
                .flatMap(each -> Conditions.wholeNumber(each).stream())
                .forEach(number -> kept.remove(Builtin.GREATER.of(number, Expr.ZERO)));
        return List.copyOf(kept);
    }

    /** Whether a condition is x ≥ y or x &gt; y, for the x of x ≥ 0 and a y that is not negative on other grounds. */
    private boolean boundsFromBelow(Expr condition, Expr sign) {
        return !condition.equals(sign)
                && isInequality(condition)
                && Trees.children(condition).get(0).equals(Trees.children(sign).get(0))
                && Trees.children(condition).get(1) instanceof Expr.Name lower
                && notNegative.contains(RationalFunction.name(lower.name()));
    }

    /** The simplest conditions go first, since the others are shortened by them; the result is in the given order. */
    private List<Expr> learn(List<Expr> conditions) {
        List<List<Expr>> parts =
                new ArrayList<>(conditions.stream().map(List::of).toList());
        Stream.iterate(0, i -> i + 1)
                .limit(conditions.size())
                .filter(i -> isInequality(conditions.get(i)))
                .sorted(Comparator.<Integer>comparingInt(i -> Trees.size(conditions.get(i)))
                        .thenComparing(i -> Trees.isCall(conditions.get(i), Builtin.AT_LEAST)))
                .forEachOrdered(i -> {
                    Expr.Call call = (Expr.Call) conditions.get(i);
                    RationalFunction value = RationalFunction.from(
                            call.arguments().get(0).minus(call.arguments().get(1)));
                    parts.set(i, isImplied(call.function(), value) ? List.of() : assume(call.function(), value));
                });
        return parts.stream().flatMap(List::stream).toList();
    }

    private static boolean isInequality(Expr condition) {
        return Conditions.isOrder(condition) && !Trees.isFiniteness(condition);
    }

    /** The short conditions for "value &gt; 0" or "value ≥ 0", the main one first. From then on they are known. */
    public List<Expr> assume(Builtin relation, RationalFunction value) {
        List<Expr> stated = new ArrayList<>();
        RationalFunction rest = value;
        List<RationalFunction.Factor> above = factors(value.numerator());
        List<RationalFunction.Factor> below = factors(value.denominator());
        for (RationalFunction.Factor factor :
                Stream.concat(above.stream(), below.stream()).toList()) {
            RationalFunction base = factor.base();
            boolean divisor = below.contains(factor);
            boolean alone = above.size() == 1 && factor.multiplicity() == 1 && !divisor;
            int sign = isImplied(Builtin.GREATER, base) ? 1 : isImplied(Builtin.GREATER, base.negate()) ? -1 : 0;
            if (sign == 0 && !alone && (divisor || relation == Builtin.GREATER) && hasOnlyPositiveTerms(base)) {
                stated.add(state(Builtin.GREATER, base));
                sign = 1;
            }
            if (sign != 0) {
                int power = divisor ? factor.multiplicity() : -factor.multiplicity();
                rest = rest.times(base.times(RationalFunction.of(sign)).pow(power));
            }
        }
        stated.add(0, state(relation, rest));
        stated.remove(Expr.ONE);
        return stated;
    }

    /** The irreducible factors, with each name of a monomial by itself. */
    private static List<RationalFunction.Factor> factors(RationalFunction polynomial) {
        List<RationalFunction.Factor> factors = new ArrayList<>();
        for (RationalFunction.Factor factor : polynomial.factors()) {
            RationalFunction base = factor.base();
            if (base.isPlain() && !(base.toSum() instanceof Expr.Sum)) {
                base.names()
                        .forEach(name -> factors.add(new RationalFunction.Factor(
                                RationalFunction.name(name), base.degree(name) * factor.multiplicity())));
            } else {
                factors.add(factor);
            }
        }
        return factors;
    }

    private Expr state(Builtin relation, RationalFunction value) {
        boolean reciprocal = !value.isZero() && value.numerator().asNumber().isPresent();
        RationalFunction plain = withoutSize(reciprocal ? value.pow(-1) : value);
        notNegative.add(plain);
        if (relation == Builtin.GREATER) {
            positive.add(plain);
        }
        return plain.denominator().asNumber().isPresent()
                ? Relations.between(relation, plain)
                : relation.of(plain.toExpr(), Expr.ZERO);
    }

    private static RationalFunction withoutSize(RationalFunction value) {
        return value.isZero()
                ? value
                : value.divide(RationalFunction.of(
                        Simplification.coefficient(value.toExpr()).abs()));
    }

    /** Whether it is known, or the value is a sum of terms none of which is negative. */
    private boolean isImplied(Builtin relation, RationalFunction value) {
        boolean strict = relation == Builtin.GREATER;
        if ((strict ? positive : notNegative).contains(withoutSize(value))) {
            return true;
        }
        List<Expr> terms = Simplification.terms(value.toSum());
        return value.isPlain()
                && value.denominator().asNumber().isPresent()
                && hasOnlyPositiveTerms(value)
                && terms.stream().allMatch(term -> hasOnlyNamesOf(notNegative, term))
                && (!strict || terms.stream().anyMatch(term -> hasOnlyNamesOf(positive, term)));
    }

    /** A reserved name stands for a part that is positive. */
    private static boolean hasOnlyNamesOf(Set<RationalFunction> known, Expr term) {
        return term.names().stream()
                .allMatch(name -> name.startsWith(Names.RESERVED_REAL) || known.contains(RationalFunction.name(name)));
    }

    static boolean hasOnlyPositiveTerms(RationalFunction polynomial) {
        return Simplification.terms(polynomial.toSum()).stream()
                .allMatch(term -> Simplification.coefficient(term).signum() > 0);
    }
}
