package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Scope;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A renewal model one or both of whose laws are open. A law of a named order keeps its denominator, as a power or as a
 * product over its family. An unnamed law has the denominator 1 and its transform as the numerator, so that
 *
 * <pre>
 * L(s) = D(δ − cs) − N(δ − cs) p̂(s)   has one right root for each waiting phase, for any claims;
 * L(s) = Q(s) − k̂(δ − cs) P(s)        has one left root for each claim phase, for any waits.
 * </pre>
 *
 * Both counts follow from Rouché's theorem. The roots are taken to be distinct.
 */
final class OpenModel extends RenewalModel {
    private final Step step;
    private final Distribution waits;
    private final Distribution claims;

    OpenModel(Notation notation, RiskProcess process, Discount discount, String tag, boolean generic) {
        super(notation, process, discount, tag, generic);
        step = process.steps().get(0);
        waits = step.waiting();
        claims = step.claim().orElseThrow();
    }

    @Override
    boolean has(Definition.Side side) {
        return !((side == Definition.Side.LEFT ? claims : waits) instanceof UnnamedLaw);
    }

    private Expr product(FamilyLaw law, UnaryOperator<Expr> ofRate) {
        return law.isErlang()
                ? ofRate.apply(law.rate()).pow(law.size())
                : notation.over(Expr.Over.Kind.PRODUCT, law.size(), List.of(), j -> ofRate.apply(law.rate(j)));
    }

    private Expr denominator(Distribution law, Expr z) {
        return law instanceof FamilyLaw phases ? product(phases, rate -> rate.plus(z)) : Expr.ONE;
    }

    private Expr numerator(Distribution law, Expr z) {
        if (law instanceof FamilyLaw phases) {
            return phases.weight().isEmpty() ? product(phases, rate -> rate) : mixed(phases, z);
        }
        return ((UnnamedLaw) law).transform(z);
    }

    /** Cleared term by term, it keeps a root for each part, also where two rates are equal or a weight is 0. */
    private Expr mixed(FamilyLaw law, Expr z) {
        return z.equals(Expr.ZERO)
                ? denominator(law, z)
                : notation.over(
                        Expr.Over.Kind.SUM,
                        law.size(),
                        List.of(),
                        j -> law.weight(j)
                                .times(law.rate(j))
                                .times(notation.over(
                                        Expr.Over.Kind.PRODUCT,
                                        law.size(),
                                        List.of(j),
                                        k -> law.rate(k).plus(z))));
    }

    private Expr waitArgument(Expr point) {
        return at(display.waitArgument(), point);
    }

    private Optional<FamilyLaw> mixture() {
        return claims instanceof FamilyLaw law && law.weight().isPresent() ? Optional.of(law) : Optional.empty();
    }

    @Override
    Expr claimDenominator(Expr point) {
        return claims instanceof RationalLaw ? super.claimDenominator(point) : denominator(claims, point);
    }

    @Override
    Expr claimDenominator(Expr point, Expr b) {
        if (!(claims instanceof FamilyLaw law)) {
            return super.claimDenominator(point, b);
        }
        return b.equals(Expr.ZERO)
                ? product(law, rate -> Expr.ONE.plus(point.divide(rate)))
                : b.toString().contains("__")
                        // A derivative in b is shortest with the powers of the rates left out.
                        ? claimDenominator(point, Expr.ZERO).divide(claimDenominator(b, Expr.ZERO))
                        : product(law, rate -> rate.plus(point).divide(rate.plus(b)));
    }

    @Override
    Expr claimNumerator(Step branch, Expr point) {
        return claims instanceof RationalLaw
                ? super.claimNumerator(branch, point)
                : discount.factor().toExpr().times(numerator(claims, point));
    }

    @Override
    Expr atClaimPoles(UnaryOperator<Expr> function) {
        if (!(claims instanceof FamilyLaw law)) {
            return super.atClaimPoles(function);
        }
        UnaryOperator<Expr> pole = j -> law.rate(j).negate();
        return law.isErlang()
                ? notation.derivative(function, law.size().minus(Expr.ONE), pole.apply(Expr.ONE))
                        .divide(Builtin.GAMMA.of(law.size()))
                : new FamilyNodes(notation, law.size(), pole, pole.apply(Expr.ONE), true, false).difference(function);
    }

    @Override
    Expr atClaimPoles(Step branch, UnaryOperator<Expr> function) {
        if (claims instanceof RationalLaw) {
            return super.atClaimPoles(branch, function);
        }
        return mixture()
                .map(law -> discount.factor()
                        .toExpr()
                        .times(notation.over(
                                Expr.Over.Kind.SUM,
                                law.size(),
                                List.of(),
                                j -> law.weight(j)
                                        .times(law.rate(j))
                                        .times(function.apply(law.rate(j).negate())))))
                .orElseGet(() -> claimNumerator(branch, Expr.ZERO).times(atClaimPoles(function)));
    }

    @Override
    boolean hasOnePole(Step branch) {
        return claims instanceof RationalLaw && super.hasOnePole(branch);
    }

    @Override
    boolean hasRootBelowPole(Step branch, Expr decay) {
        return false;
    }

    @Override
    boolean isRoot(Expr point) {
        return false;
    }

    @Override
    Expr waitDenominator(Expr point) {
        return waits instanceof RationalLaw ? super.waitDenominator(point) : denominator(waits, waitArgument(point));
    }

    @Override
    Expr waitNumerator(Step branch, Expr point) {
        return waits instanceof RationalLaw
                ? super.waitNumerator(branch, point)
                : numerator(waits, waitArgument(point));
    }

    @Override
    Expr waitPhases(Step branch) {
        return waits instanceof FamilyLaw law ? law.size() : super.waitPhases(branch);
    }

    @Override
    Expr waitZeros(Expr point) {
        return waits instanceof FamilyLaw ? Expr.ONE : super.waitZeros(point);
    }

    /** The first wait of a stationary start has the transform (1 − k̂(x))/(x E[W]). */
    @Override
    Expr start(Expr point) {
        if (process.isOrdinary()) {
            return Expr.ONE;
        } else if (!(process.start() instanceof Start.Stationary)) {
            throw new UnsupportedQuestionException(
                    "the general forms are for a start just after a claim, or a stationary one");
        }
        Expr x = waitArgument(point);
        return x.equals(Expr.ZERO)
                ? Expr.ONE
                : waitDenominator(point)
                        .divide(waitNumerator(step, point))
                        .minus(Expr.ONE)
                        .divide(x.times(waits.mean().toExpr()));
    }

    @Override
    Expr writtenEquation() {
        Expr z = Expr.name(s);
        return waitDenominator(z)
                .times(claimDenominator(z))
                .minus(waitNumerator(step, z).times(claimNumerator(step, z)));
    }

    @Override
    Nodes roots(Definition.Side side) {
        boolean negated = side == Definition.Side.LEFT;
        if (!has(side)) {
            throw new UnsupportedQuestionException(
                    !has(Definition.Side.LEFT) && !has(Definition.Side.RIGHT)
                            ? "a general form needs waits or claims with a rational transform"
                            : "the roots on the "
                                    + (negated ? "left are known only for claims" : "right are known only for waits")
                                    + " with a rational transform");
        }
        Expr count = !negated
                ? waitPhases(step)
                : claims instanceof FamilyLaw law
                        ? law.size()
                        : Expr.of(display.claim(step).degree());
        String family = family(side);
        UnaryOperator<Expr> member = k -> Expr.of(negated ? -1 : 1).times(new Expr.Member(family, k));
        boolean zero = !negated && discount.isNone();
        if (zero) {
            notation.add(new Definition.Value(new Expr.Member(family, Expr.ONE), Expr.ZERO));
        }
        if (!zero || !count.equals(Expr.ONE)) {
            Expr z = Expr.name(s);
            // The roots of a mixture have shorter derivatives from the equation that is not cleared.
            Expr equation = mixture()
                    .filter(law -> generic)
                    .map(law -> waitDenominator(z)
                            .minus(waitNumerator(step, z)
                                    .times(discount.factor().toExpr())
                                    .times(notation.over(
                                            Expr.Over.Kind.SUM,
                                            law.size(),
                                            List.of(),
                                            j -> law.weight(j)
                                                    .times(law.rate(j))
                                                    .divide(law.rate(j).plus(z))))))
                    .orElseGet(() -> lundberg(z));
            notation.add(Scope.withParts(
                    new Definition.RootFamily(family, zero ? 2 : 1, count, negated, side, equation, s),
                    family,
                    List.of(equation),
                    s));
        }
        Expr first = zero ? Expr.ZERO : member.apply(Expr.ONE);
        return count instanceof Expr.Num whole
                ? Nodes.indexed(
                        notation,
                        IntStream.rangeClosed(1, whole.value().asInt().orElseThrow())
                                .mapToObj(k -> k == 1 ? first : member.apply(Expr.of(k)))
                                .toList(),
                        member,
                        negated)
                : new FamilyNodes(notation, count, member, first, negated, false);
    }
}
