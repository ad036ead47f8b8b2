package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * C x^j y^k z^p v^q e^{−ax − by − cz − dv}, paid if the claim that ruins is of some type. x is the surplus before ruin,
 * y the deficit, z the least surplus before ruin, and v the surplus after the last claim but one.
 *
 * @param type the type of claim, or nothing for all
 */
public record PenaltyTerm(RationalFunction coefficient, Factor x, Factor y, Factor z, Factor v, OptionalInt type) {
    public static final List<String> VARIABLES = List.of("x", "y", "z", "v");
    public static final PenaltyTerm ONE = new PenaltyTerm(
            RationalFunction.ONE, Factor.NONE, Factor.NONE, Factor.NONE, Factor.NONE, OptionalInt.empty());

    /** t^power e^{−decay t}. */
    public record Factor(int power, RationalFunction decay) {
        public static final Factor NONE = new Factor(0, RationalFunction.ZERO);

        public boolean isNone() {
            return power == 0 && decay.isZero();
        }

        public Rational rate() {
            return decay.asNumber().orElseThrow();
        }

        /** The transform of this times a function, from that function's transform in s. */
        public RationalFunction timesFunction(RationalFunction transform, String s) {
            RationalFunction result = transform;
            for (int k = 0; k < power; k++) {
                result = result.derivative(s).negate();
            }
            return result.substitute(s, RationalFunction.name(s).plus(decay));
        }
    }

    /** The terms of w, if it is a sum of such with rates that are real and rational. */
    public static Optional<List<PenaltyTerm>> of(Expr w, OptionalInt type) {
        return ExponentialTerms.of(w, VARIABLES)
                .filter(sum -> sum.terms().keySet().stream()
                        .flatMap(m -> m.rates().stream())
                        .allMatch(RationalFunction::isPlain))
                .map(sum -> sum.terms().entrySet().stream()
                        .map(term -> {
                            IntFunction<Factor> factor = i -> new Factor(
                                    term.getKey().powers().get(i),
                                    term.getKey().rates().get(i).negate());
                            return new PenaltyTerm(
                                    term.getValue(),
                                    factor.apply(0),
                                    factor.apply(1),
                                    factor.apply(2),
                                    factor.apply(3),
                                    type);
                        })
                        .toList());
    }

    public boolean appliesTo(Step step) {
        return step.claim().isPresent() && type.orElse(step.type()) == step.type();
    }

    /** Whether the term is its coefficient, and not 0, where all four variables are 0. */
    boolean countsAtZero() {
        return x.power + y.power + z.power + v.power == 0;
    }

    public boolean isOfDeficitAlone() {
        return x.isNone() && z.isNone() && v.isNone() && type.isEmpty();
    }

    /** The transform in s of ω(x) = ∫₀^∞ w(x, y) p(x + y) dy, for a step with the claim density p; z and v left out. */
    public RationalFunction transform(Step step, String s) {
        if (!appliesTo(step)) {
            return RationalFunction.ZERO;
        }
        RationalLaw claim = RationalLaw.require(step.claim().orElseThrow());
        String rate = "decay__b";
        RationalFunction b = RationalFunction.name(rate);
        RationalFunction point = RationalFunction.name(s);
        RationalFunction shifted =
                claim.transform(b).minus(claim.transform(point)).divide(point.minus(b));
        for (int k = 0; k < y.power; k++) {
            shifted = shifted.derivative(rate).negate();
        }
        return coefficient.times(x.timesFunction(shifted.substitute(rate, y.decay), s));
    }
}
