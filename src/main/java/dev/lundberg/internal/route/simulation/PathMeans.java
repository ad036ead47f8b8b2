package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.InitialSurplus;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What each question is worth on a simulated path, and so its mean in each block of paths. */
final class PathMeans {
    /** A density is read from a window of this share of a typical value. */
    static final double WINDOW = 0.1;

    private static final double FOR_EVER = Double.POSITIVE_INFINITY;

    /** A mean over paths at some arguments. */
    @FunctionalInterface
    interface Mean {
        Batches at(List<Rational> arguments, Settings settings);
    }

    private PathMeans() {}

    static Optional<Mean> of(Question question) {
        if (question instanceof InitialSurplus) {
            return Optional.of((at, settings) -> Batches.constant(at.get(0).doubleValue()));
        } else if (question instanceof Combination combination) {
            return combined(combination);
        } else if (question instanceof LawAtRuin law) {
            return Optional.of((at, settings) -> curve(law, at, settings));
        } else if (question instanceof ProcessQuestion other) {
            return untilRuin(other).or(() -> atALevel(other)).or(() -> afterRuin(other));
        }
        return Optional.empty();
    }

    private static Optional<Mean> combined(Combination question) {
        List<Mean> parts =
                question.parts().stream().flatMap(part -> of(part).stream()).toList();
        return parts.size() < question.parts().size()
                ? Optional.empty()
                : Optional.of((at, settings) -> Batches.combine(
                        IntStream.range(0, parts.size())
                                .mapToObj(i -> parts.get(i)
                                        .at(Combination.leading(question.parts().get(i), at), settings))
                                .toList(),
                        means -> question.of(i -> Ball.of(means[i]), 64)
                                .orElseThrow(() ->
                                        new AccuracyException("too few simulated paths met the event; give more paths"))
                                .doubleValue()));
    }

    /** E[r^N e^{−δT} w; T &lt; ∞], for a w that may depend on the arguments. */
    private static Optional<Mean> discounted(
            ProcessQuestion question, Function<List<Rational>, ToDoubleFunction<Ruin>> w) {
        return Optional.of((at, settings) -> new Simulator(question.process(), question.discount(), settings)
                .atRuin(at.get(0).doubleValue(), FOR_EVER, w.apply(at)));
    }

    private static Optional<Mean> untilRuin(ProcessQuestion question) {
        if (question instanceof RuinProbability probability) {
            Mean ruin = question.process().loadingSign() <= 0
                    ? (at, settings) -> Batches.constant(1)
                    : discounted(question, at -> path -> 1).orElseThrow();
            return Optional.of(
                    probability.survival()
                            ? (at, settings) -> Batches.combine(List.of(ruin.at(at, settings)), means -> 1 - means[0])
                            : ruin);
        } else if (question instanceof ExpectedPenalty penalty) {
            return discounted(question, at -> paid(penalty.payoff(), penalty.timePower()));
        } else if (question instanceof CountMoment moment) {
            return discounted(question, at -> ruin -> Math.pow(ruin.claims(), moment.order()));
        } else if (question instanceof CountTransform transform) {
            double s = transform.s().asNumber().orElseThrow().doubleValue();
            return discounted(question, at -> ruin -> Math.exp(-s * ruin.claims()));
        } else if (question instanceof JointDensity density) {
            return discounted(question, at -> DensityWindows.of(density, at));
        }
        return question instanceof Injections injections
                ? Optional.of((at, settings) -> new Simulator(question.process(), question.discount(), settings)
                        .injections(at.get(0).doubleValue(), injections.count()))
                : Optional.empty();
    }

    /** T^k w on a ruined path. */
    private static ToDoubleFunction<Ruin> paid(Payoff payoff, int timePower) {
        payoff.requireNamed();
        if (payoff.function().isPresent()) {
            return ruin -> payoff.function().get().applyAsDouble(ruin.x(), ruin.y()) * Math.pow(ruin.time(), timePower);
        }
        List<TapeEvaluator> byType = payoff.byType().stream()
                .map(w -> new TapeEvaluator(new PreciseFormula(Formula.of(w)), PenaltyTerm.VARIABLES))
                .toList();
        return ruin -> byType.get(byType.size() == 1 ? 0 : ruin.type())
                        .roughly(ruin.x(), ruin.y(), ruin.z(), ruin.v())
                        .value()
                * Math.pow(ruin.time(), timePower);
    }

    private static Optional<Mean> atALevel(ProcessQuestion question) {
        if (!(question instanceof FirstPassage
                || question instanceof DividendMoment
                || question instanceof PenaltyUnderBarrier)) {
            return Optional.empty();
        }
        double delta = question.discount().rate();
        return Optional.of((at, settings) -> {
            BarrierPaths paths = new BarrierPaths(question.process(), settings);
            double u = at.get(0).doubleValue();
            double b = at.get(1).doubleValue();
            if (question instanceof FirstPassage passage) {
                return passage.kind() == FirstPassage.Kind.RUIN_FIRST
                        ? paths.ruinFirst(u, b, delta)
                        : paths.passage(u, b, delta, passage.kind() == FirstPassage.Kind.BEFORE_RUIN);
            } else if (question instanceof DividendMoment moment) {
                return paths.underBarrier(u, b, delta, (dividends, ruin) -> Math.pow(dividends, moment.order()));
            }
            PenaltyUnderBarrier penalty = (PenaltyUnderBarrier) question;
            ToDoubleFunction<Ruin> w = paid(penalty.payoff(), penalty.timePower());
            double factor = penalty.discount().factor().asNumber().orElseThrow().doubleValue();
            // A power of the time makes late ruin count for more, so the paths are followed for longer.
            return paths.underBarrier(
                    u,
                    b,
                    delta / (1 + penalty.timePower()),
                    (dividends, ruin) -> ruin.map(end -> w.applyAsDouble(end)
                                    * Math.pow(factor, end.claims())
                                    * Math.exp(-delta * end.time()))
                            .orElse(0.0));
        });
    }

    private static Optional<Mean> afterRuin(ProcessQuestion question) {
        double delta = question.discount().rate();
        if (question instanceof RecoveryTransform transform) {
            return Optional.of((at, settings) -> excursions(question, transform.time(), at, settings, path -> {
                double time = value(transform.time(), path);
                return Double.isInfinite(time) ? 0 : Math.pow(time, transform.order()) * Math.exp(-delta * time);
            }));
        } else if (question instanceof Annuity) {
            return Optional.of((at, settings) -> excursions(
                    question,
                    AtRuin.RECOVERY,
                    at,
                    settings,
                    path -> -Math.exp(-delta * path.ruinTime())
                            * Math.expm1(delta * (path.ruinTime() - path.recoveryTime()))
                            / delta));
        } else if (question instanceof SeverityIntegral integral) {
            double k = integral.number();
            return Optional.of((at, settings) -> {
                double z = at.get(at.size() - 1).doubleValue();
                return excursions(question, AtRuin.SEVERITY, at, settings, path -> switch (integral.kind()) {
                    case MOMENT -> Math.pow(path.deepest(), k);
                    case TRANSFORM -> Math.exp(-k * path.deepest());
                    case STOP_LOSS -> Math.max(0, path.deepest() - z);
                    case AT_RUIN -> path.deepest() == path.deficit() ? 1 : 0;
                });
            });
        }
        return Optional.empty();
    }

    private static Batches excursions(
            ProcessQuestion question,
            AtRuin variable,
            List<Rational> at,
            Settings settings,
            ToDoubleFunction<BarrierPaths.Excursion> worth) {
        return new BarrierPaths(question.process(), settings)
                .afterRuin(at.get(0).doubleValue(), variable == AtRuin.TOTAL_TIME_BELOW, worth);
    }

    private static double value(AtRuin variable, BarrierPaths.Excursion path) {
        return switch (variable) {
            case RECOVERY -> path.recoveryTime();
            case TIME_BELOW -> path.recoveryTime() - path.ruinTime();
            case TOTAL_TIME_BELOW -> path.totalBelow();
            default -> path.deepest();
        };
    }

    private static Batches curve(LawAtRuin law, List<Rational> at, Settings settings) {
        AtRuin variable = law.variable();
        double u = at.get(0).doubleValue();
        double point = at.get(1).doubleValue();
        double scale = variable.scale(law.process());
        boolean above = at.get(1).compareTo(at.get(0)) >= 0;
        Window window = switch (variable) {
            case COUNT -> new Window(point, point - 0.5, point + 0.5);
            // The density of the surplus before ruin jumps at u.
            case SURPLUS -> Window.of(point, WINDOW * scale, above ? u : 0, above ? FOR_EVER : u);
            default -> Window.of(point, WINDOW * (variable.isTime() ? Math.max(scale, point) : scale), 0, FOR_EVER);
        };
        DoubleUnaryOperator weight = value -> law.curve().weight(value, point, window::weight);
        if (variable.isTimeOfRecovery() || variable == AtRuin.SEVERITY) {
            return excursions(law, variable, at, settings, path -> weight.applyAsDouble(value(variable, path)));
        }
        double horizon = variable != AtRuin.TIME
                ? FOR_EVER
                : law.curve() == Curve.DENSITY ? window.to() : law.curve() == Curve.CDF ? point : FOR_EVER;
        return new Simulator(law.process(), Discount.NONE, settings)
                .atRuin(
                        u,
                        horizon,
                        ruin -> weight.applyAsDouble(
                                switch (variable) {
                                    case TIME -> ruin.time();
                                    case DEFICIT -> ruin.y();
                                    case SURPLUS -> ruin.x();
                                    default -> ruin.claims();
                                }));
    }
}
