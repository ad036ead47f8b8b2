package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A statistic of the maximum severity M that is an integral over its law.
 *
 * @param parameter the order of a moment, or the argument of a transform
 */
public record SeverityIntegral(RiskProcess process, Kind kind, RationalFunction parameter) implements ProcessQuestion {
    /** Which statistic is meant. */
    public enum Kind {
        /** ∫ k z^{k−1} P(M &gt; z) dz. */
        MOMENT,
        /** ∫ s e^{−sz} P(M ≤ z) dz. */
        TRANSFORM,
        /** ∫ P(M &gt; x) dx from z on. */
        STOP_LOSS,
        /** The probability of a ruin whose deficit is the maximum. */
        AT_RUIN
    }

    public SeverityIntegral {
        AtRuin.SEVERITY.requireDefinedIn(process);
        if (kind == Kind.MOMENT || kind == Kind.STOP_LOSS) {
            // The maximum is at least the deficit, and has the same moments; making this question refuses those it
            // lacks.
            AtRuin.DEFICIT.moment(
                    process,
                    kind == Kind.MOMENT
                            ? parameter.asNumber().orElseThrow().asInt().orElseThrow()
                            : 1);
            if (process.drift().sign(0) <= 0) {
                throw new UnsupportedQuestionException(
                        "without a positive loading every moment of the maximum severity is infinite");
            }
        }
    }

    public double number() {
        return parameter.asNumber().orElseThrow().doubleValue();
    }

    /** The curve in the integrand. */
    public Curve curve() {
        return kind == Kind.TRANSFORM ? Curve.CDF : Curve.TAIL;
    }

    @Override
    public String title() {
        return switch (kind) {
            case MOMENT -> "moment " + parameter + " of " + AtRuin.SEVERITY.title();
            case TRANSFORM -> "the transform of " + AtRuin.SEVERITY.title();
            case STOP_LOSS -> Curve.STOP_LOSS.title() + " of " + AtRuin.SEVERITY.title();
            case AT_RUIN -> "the probability of a ruin whose deficit is the maximum severity";
        };
    }

    @Override
    public List<String> letters() {
        return kind == Kind.STOP_LOSS ? List.of("u", "z") : List.of("u");
    }

    @Override
    public Set<String> otherNames() {
        return RealParameters.names(parameter);
    }

    @Override
    public Expr label() {
        return called(
                switch (kind) {
                    case MOMENT -> AtRuin.SEVERITY.labelledMoment((int) number(), false);
                    case TRANSFORM -> AtRuin.SEVERITY.labelled("phi", false);
                    case STOP_LOSS -> AtRuin.SEVERITY.labelled(Curve.STOP_LOSS.letter(), false);
                    case AT_RUIN -> AtRuin.SEVERITY.labelled("P", false);
                });
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return kind == Kind.TRANSFORM
                ? AtRuin.SEVERITY.transform(
                        change.apply(process),
                        RealParameters.substitute(parameter, values).toExpr())
                : new SeverityIntegral(change.apply(process), kind, parameter);
    }
}
