package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * One curve of the defective law of a variable at ruin, as a function of u and of a point.
 *
 * @param cause which ruins count, for the probability of ruin by a time
 */
public record LawAtRuin(RiskProcess process, AtRuin variable, Curve curve, Cause cause) implements ProcessQuestion {
    public LawAtRuin {
        variable.requireDefinedIn(process);
        cause = cause.in(process);
    }

    public LawAtRuin(RiskProcess process, AtRuin variable, Curve curve) {
        this(process, variable, curve, Cause.ANY);
    }

    @Override
    public OptionalInt constant() {
        boolean ofValuesAboveZero = curve != Curve.CDF && (curve != Curve.DENSITY || variable != AtRuin.COUNT);
        return cause.isImpossibleIn(process) || (ofValuesAboveZero && variable.isAlwaysZero(process))
                ? OptionalInt.of(0)
                : OptionalInt.empty();
    }

    @Override
    public String title() {
        return variable == AtRuin.TIME && curve == Curve.CDF
                ? "the probability of ruin" + cause.words() + " by the time t"
                : curve.title() + " of " + variable.title();
    }

    @Override
    public List<String> letters() {
        return List.of("u", variable.letter());
    }

    @Override
    public Expr label() {
        return called(
                variable == AtRuin.TIME && curve == Curve.CDF
                        ? cause.marking("psi")
                        : variable.labelled(curve.letter(), false));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new LawAtRuin(change.apply(process), variable, curve, cause);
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
        boolean neverZero = !variable.canBeZero(process, at.get(0));
        if (at.get(0).signum() == 0 && process.isRuinedAtZero() && isZeroAfterRuinAtOnce()) {
            boolean one =
                    curve == Curve.CDF || (variable == AtRuin.COUNT && curve == Curve.DENSITY && point.signum() == 0);
            return Question.exactly(true, one && cause != Cause.CLAIM ? 1 : 0);
        }
        boolean impossible = switch (curve) {
            case DENSITY ->
                variable == AtRuin.COUNT
                        ? !point.isInteger() || (point.signum() == 0 ? neverZero : variable.isAlwaysZero(process))
                        : variable == AtRuin.SURPLUS && JointDensity.isOutOfReach(process, at.get(0), point);
            case CDF ->
                neverZero && (variable == AtRuin.COUNT ? point.compareTo(Rational.ONE) < 0 : point.signum() == 0);
            default -> false;
        };
        boolean tooSoon = variable == AtRuin.TIME
                && (curve == Curve.CDF || curve == Curve.DENSITY)
                && process.drift().cannotFall(at.get(0), point);
        return Question.exactly(impossible || tooSoon || constant().isPresent(), 0);
    }

    private boolean isZeroAfterRuinAtOnce() {
        return switch (variable) {
            case TIME, DEFICIT, SURPLUS, COUNT -> true;
            case SEVERITY, RECOVERY, TIME_BELOW -> process.steps().stream().allMatch(process.dynamics()::diffuses);
            case TOTAL_TIME_BELOW -> false;
        };
    }

    @Override
    public List<String> notes() {
        if (curve != Curve.DENSITY || variable == AtRuin.COUNT) {
            return List.of();
        } else if (variable == AtRuin.SURPLUS || variable == AtRuin.DEFICIT) {
            return JointDensity.noteOnAtoms(process, List.of(variable.letter()));
        }
        boolean atoms = variable == AtRuin.TIME
                ? process.steps().stream()
                                .anyMatch(step -> process.drift().creeps(step)
                                        && !process.dynamics().diffuses(step))
                        && process.dynamics().late().isEmpty()
                : variable != AtRuin.RECOVERY && variable.canBeZero(process, Rational.ONE);
        return atoms
                ? List.of("a ruin without a claim gives " + variable.title() + " an atom, which is not in this density")
                : List.of();
    }
}
