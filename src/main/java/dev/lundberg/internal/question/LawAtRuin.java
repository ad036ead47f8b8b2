package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One curve of the defective law of a variable at ruin, as a function of u and of a point. */
public record LawAtRuin(RiskProcess process, AtRuin variable, Curve curve) implements ProcessQuestion {
    @Override
    public String title() {
        return variable == AtRuin.TIME && curve == Curve.CDF
                ? "the probability of ruin by the time t"
                : curve.title() + " of " + variable.title();
    }

    @Override
    public List<String> letters() {
        return List.of("u", variable.letter());
    }

    @Override
    public Expr label() {
        return called(variable == AtRuin.TIME && curve == Curve.CDF ? "psi" : variable.labelled(curve.letter(), false));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new LawAtRuin(change.apply(process), variable, curve);
    }

    @Override
    public void check(List<Rational> at) {
        ProcessQuestion.super.check(at);
        if (curve == Curve.STOP_LOSS) {
            // The mean excess is infinite if the mean is, which making this question refuses.
            variable.moment(process, 1);
        }
        if (variable == AtRuin.TOTAL_TIME_BELOW && process.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("without a positive loading the total time below zero is infinite");
        }
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        Rational point = at.get(1);
        boolean impossible = switch (curve) {
            case DENSITY ->
                variable == AtRuin.COUNT
                        ? !point.isInteger() || point.signum() == 0
                        : variable == AtRuin.SURPLUS && JointDensity.isOutOfReach(process, at.get(0), point);
            case CDF ->
                variable == AtRuin.COUNT
                        ? point.compareTo(Rational.ONE) < 0
                        : point.signum() == 0 && !variable.canBeZero(process);
            default -> false;
        };
        return Question.exactly(impossible, 0);
    }

    @Override
    public List<String> notes() {
        return variable == AtRuin.SURPLUS && curve == Curve.DENSITY
                ? JointDensity.noteOnAtoms(process, List.of("x"))
                : List.of();
    }
}
