package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * A scale function of a process with Poisson arrivals and no gains, or a derivative of it from the right:
 *
 * <pre>∫₀^∞ e^{−su} W(u) du = 1/(κ(s) − δ),   Z(u) = 1 + δ ∫₀ᵘ W(x) dx,</pre>
 *
 * where κ is the Laplace exponent of the {@link LevyProcess} (Kuznetsov, Kyprianou and Rivero 2012).
 *
 * @param second whether Z is meant
 */
public record ScaleFunction(RiskProcess process, Discount discount, boolean second, int derivative)
        implements ProcessQuestion {
    public ScaleFunction {
        ExpectedPenalty.requireOrder("order of a derivative", derivative);
        if (LevyProcess.of(process).filter(levy -> levy.gains().isEmpty()).isEmpty()) {
            throw new UnsupportedQuestionException("the scale functions are those of a model with Poisson arrivals,"
                    + " one premium and one volatility, and no gains");
        } else if (process.dynamics().top() > 0 || process.dynamics().late().isPresent()) {
            throw new UnsupportedQuestionException(
                    "the scale functions belong to the model without thresholds or late ruin; leave those out");
        }
    }

    public LevyProcess levy() {
        return LevyProcess.of(process).orElseThrow();
    }

    @Override
    public String title() {
        return (derivative == 0 ? "" : "derivative " + derivative + " of ") + "the scale function "
                + (second ? "Z" : "W");
    }

    @Override
    public Expr label() {
        return new Expr.Applied(second ? "Z" : "W", derivative, List.of(argument(0)));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new ScaleFunction(change.apply(process), discount.substitute(values), second, derivative);
    }

    @Override
    public OptionalInt constant() {
        return second && discount.isNone() ? OptionalInt.of(derivative == 0 ? 1 : 0) : OptionalInt.empty();
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        boolean atZero = at.get(0).signum() == 0;
        return ProcessQuestion.super
                .known(at)
                .or(() -> Question.exactly(atZero && second && derivative == 0, 1))
                .or(() -> Question.exactly(atZero && derivative == (second ? 1 : 0) && levy().diffuses(), 0));
    }
}
