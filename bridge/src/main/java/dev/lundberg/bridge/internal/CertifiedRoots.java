package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PolynomialRoots;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The roots of a polynomial with rational coefficients: multiplicities by exact gcd, digits by inclusion discs. */
public final class CertifiedRoots {
    private static final Memo<List<Rational>, CertifiedRoots> KNOWN = Memo.of(32, CertifiedRoots::new);

    private final List<PolynomialRoots> finders = new ArrayList<>();
    private final List<Integer> multiplicities = new ArrayList<>();

    /** A disc that holds one distinct root. */
    public record Root(Ball disc, int multiplicity) {}

    private CertifiedRoots(List<Rational> coefficients) {
        RationalFunction polynomial =
                new Polynomial(coefficients.stream().map(RationalFunction::of).toList()).in("s");
        for (RationalFunction.Factor factor : polynomial.squareFreeFactors()) {
            finders.add(new PolynomialRoots(Polynomial.from(factor.base(), "s").numbers()));
            multiplicities.add(factor.multiplicity());
        }
    }

    public static CertifiedRoots of(Polynomial polynomial) {
        return KNOWN.apply(polynomial.numbers());
    }

    /** The distinct roots by falling real part, the upper one of a pair first. */
    public List<Root> distinct(int bits) {
        List<Root> roots = new ArrayList<>();
        for (int i = 0; i < finders.size(); i++) {
            for (Ball disc : finders.get(i).discs(bits)) {
                roots.add(new Root(disc, multiplicities.get(i)));
            }
        }
        roots.sort(Comparator.<Root, Rational>comparing(root -> root.disc.toRational())
                .thenComparing(root -> root.disc.imaginary().toRational())
                .reversed());
        return roots;
    }

    /**
     * The distinct roots, at a precision that puts each one but 0 on a known side of the imaginary axis. A root that
     * some 8,000 more bits leave in doubt is returned as it is, since it may lie on the axis.
     */
    public List<Root> withSides(int bits) {
        for (int extra = 0; ; extra = 2 * extra + 128) {
            List<Root> roots = distinct(bits + extra);
            if (extra > 8000 || roots.stream().allMatch(root -> root.disc.isZero() || root.disc.sign() != 0)) {
                return roots;
            }
        }
    }

    /**
     * The roots that a definition names, for coefficients that are only known as balls. They are the roots z for the
     * centres, each widened by n |P(z)/P'(z)|, within which a polynomial P of degree n has a root.
     */
    static List<Ball> select(List<Ball> coefficients, Definition.Roots definition, int bits) {
        if (coefficients.stream().anyMatch(each -> !each.imaginary().containsZero())) {
            throw new UnsupportedQuestionException(
                    "roots are found only for real coefficients, which " + definition.polynomial() + " does not have");
        }
        if (coefficients.get(coefficients.size() - 1).containsZero()) {
            throw new PrecisionLoss("a polynomial whose degree is in doubt");
        }
        List<Rational> centres = coefficients.stream()
                .map(each -> each.containsZero() ? Rational.ZERO : each.toRational())
                .toList();
        return new CertifiedRoots(centres)
                .select(definition, bits).stream()
                        .map(named -> {
                            Ball z = (definition.negated() ? named.negate() : named).midpoint();
                            Ball value = Ball.ZERO;
                            Ball slope = Ball.ZERO;
                            for (int k = coefficients.size() - 1; k >= 0; k--) {
                                slope = slope.times(z).plus(value);
                                value = value.times(z).plus(coefficients.get(k));
                            }
                            return value.isZero()
                                    ? named
                                    : named.widen(value.divide(slope).times(coefficients.size()));
                        })
                        .toList();
    }

    /** The roots that a definition names, in its order and with its sign. */
    List<Ball> select(Definition.Roots definition, int bits) {
        List<Ball> all = new ArrayList<>();
        distinct(bits).forEach(root -> all.addAll(Collections.nCopies(root.multiplicity, root.disc)));
        int count = definition.count();
        if (all.size() < count) {
            throw new PrecisionLoss("a polynomial with fewer roots than the formula names");
        }
        if (definition.side() == Definition.Side.ALL && all.size() != count) {
            throw new InvalidInputException(definition.polynomial() + " has " + all.size() + " roots, not " + count);
        }
        boolean right = definition.side() == Definition.Side.RIGHT;
        int cut = right ? count : all.size() - count;
        if (cut > 0
                && cut < all.size()
                && !all.get(cut).isZero()
                && all.get(cut - 1).minus(all.get(cut)).sign() <= 0) {
            throw new PrecisionLoss("roots that cannot be told into left and right");
        }
        List<Ball> chosen = new ArrayList<>(right ? all.subList(0, cut) : all.subList(cut, all.size()));
        if (right) {
            Collections.reverse(chosen);
        }
        if (definition.side() != Definition.Side.ALL && chosen.get(0).sign() == (right ? -1 : 1)) {
            throw new InvalidInputException("at these values the polynomial has fewer than " + count
                    + " root(s) on the " + (right ? "right" : "left") + ", so the formula does not hold");
        }
        return definition.negated() ? chosen.stream().map(Ball::negate).toList() : chosen;
    }
}
