package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Residues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The inhomogeneous term of the equation (I − G(s)) φ̂(s) = H(s) − ⋯ for a penalty function: what ruin at the next
 * claim pays, as a transform in the surplus. For each state i,
 *
 * <pre>
 * H_i(s) = Σ p r E[e^{−(δ − cs)W}] ω̂(s),    ω(x) = ∫₀^∞ w(x, y) f(x + y) dy,
 * </pre>
 *
 * summed over the steps from i, each with its probability p, wait W and claim density f. For a renewal model ω̂ is
 * (8.2) of Gerber and Shiu (2005). The weights in z and v are those of Lee's (2014) four-variable penalty.
 *
 * @param omega ω̂ for each step, without the weights in z and v
 * @param poles a polynomial whose roots are the poles of the ω̂
 * @param z the weight in the least surplus before ruin
 * @param v the weight in the surplus after the last claim but one
 */
public record Forcing(
        Function<Step, RationalFunction> omega, RationalFunction poles, PenaltyTerm.Factor z, PenaltyTerm.Factor v) {
    /** One forcing for each combination of weights in z and v. */
    public static List<Forcing> of(List<PenaltyTerm> terms, LadderHeight ladder) {
        Map<List<PenaltyTerm.Factor>, List<PenaltyTerm>> groups = new LinkedHashMap<>();
        terms.forEach(term -> groups.computeIfAbsent(List.of(term.z(), term.v()), key -> new ArrayList<>())
                .add(term));
        return groups.values().stream()
                .map(group -> of(
                        step -> group.stream()
                                .map(term -> term.transform(step, ladder.variable))
                                .reduce(RationalFunction.ZERO, RationalFunction::plus),
                        ladder,
                        group.get(0)))
                .toList();
    }

    /**
     * The forcing of any penalty w(y): ω̂ is the principal part of f̂(s) ŵ(−s) at the poles of the claim transform f̂.
     *
     * @param transform the derivative of ŵ of an order at a point
     */
    public static Forcing ofDeficit(BiFunction<Integer, Expr, Expr> transform, LadderHeight ladder) {
        return of(
                step -> step.claim()
                        .map(law -> {
                            Expansion poles = atPoles(
                                    RationalLaw.require(law).transform(RationalFunction.name(ladder.variable)), ladder);
                            if (!poles.definitions().isEmpty()) {
                                throw new UnsupportedQuestionException(
                                        "with several states or another start, this formula needs"
                                                + " claim rates that can be written out");
                            }
                            return RationalFunction.from(poles.map(mode -> mode.times(reflected(transform)))
                                    .inFrequency(ladder.s())
                                    .body());
                        })
                        .orElse(RationalFunction.ZERO),
                ladder,
                PenaltyTerm.ONE);
    }

    /** The derivatives of s ↦ f(−s). */
    static BiFunction<Integer, Expr, Expr> reflected(BiFunction<Integer, Expr, Expr> function) {
        return (order, point) ->
                function.apply(order, point.negate()).times(Expr.of(-1).pow(order));
    }

    private static Forcing of(Function<Step, RationalFunction> omega, LadderHeight ladder, PenaltyTerm weights) {
        Function<Step, RationalFunction> known = Memo.of(1000, omega);
        RationalFunction poles = ladder.model().steps().stream()
                .map(step -> known.apply(step).denominator())
                .distinct()
                .reduce(RationalFunction.ONE, RationalFunction::times);
        return new Forcing(known, poles, weights.z(), weights.v());
    }

    /** The modes of a proper function at all its poles, none of which is written with the imaginary unit. */
    static Expansion atPoles(RationalFunction function, LadderHeight ladder) {
        return Residues.at(
                Residues.factors(function.denominator(), ladder.variable),
                function,
                ladder.variable,
                ladder.symbols,
                Residues.Pairs.NAMED);
    }

    /** A polynomial whose roots are the poles of {@link #byState} in the left half-plane. */
    RationalFunction leftPoles(String s) {
        return poles.substitute(s, RationalFunction.name(s).plus(v.decay()));
    }

    /**
     * The column H(s). If ruin comes at the first claim then v is the initial surplus, so a weight in v multiplies the
     * function (I − G₀)⁻¹ H, which is the expected penalty from ruin at that claim.
     */
    ExactMatrix byState(LundbergPolynomial equation) {
        RiskProcess model = equation.model();
        String s = equation.variable();
        ExactMatrix plain = StateChain.byStates(
                        model.steps(),
                        step -> equation.waitTransform(step)
                                .times(omega.apply(step))
                                .times(equation.discount().factor()))
                .times(ExactMatrix.ones(model.states()));
        if (v.isNone()) {
            return plain;
        }
        ExactMatrix untilClaim = equation.withoutClaims();
        return untilClaim.times(untilClaim
                .solve(plain)
                .orElseThrow()
                .map(f -> v.timesFunction(Residues.principalPart(f, poles, s), s)));
    }
}
