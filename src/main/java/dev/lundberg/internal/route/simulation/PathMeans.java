package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.DividendsWithInjections;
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
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.internal.route.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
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

    /** Why a question about a wider process, that is a mean over paths, cannot be simulated all the same. */
    static Optional<String> obstacle(Question question) {
        if (question instanceof Combination combination) {
            return combination.parts().stream()
                    .flatMap(part -> obstacle(part).stream())
                    .findFirst();
        } else if (!(question instanceof ProcessQuestion own) || !own.process().isWider()) {
            return Optional.empty();
        }
        RiskProcess process = ((ProcessQuestion) question).process();
        Predicate<AtRuin> isDensityOf = variable -> question instanceof JointDensity joint
                ? joint.has(variable.letter()) && !joint.isOfClaimsAlone() == variable.isTime()
                : question instanceof LawAtRuin law && law.variable() == variable && law.curve() == Curve.DENSITY;
        boolean drifts = process.dynamics().late().isEmpty()
                && process.steps().stream()
                        .anyMatch(step -> process.drift().creeps(step)
                                && !process.dynamics().diffuses(step));
        if ((drifts && isDensityOf.test(AtRuin.TIME))
                || (process.drift().stands() && isDensityOf.test(AtRuin.SURPLUS))) {
            return Optional.of("the law has an atom above 0, which a share of paths cannot tell from a density");
        }
        boolean inLeast = question instanceof ExpectedPenalty penalty
                ? penalty.payoff().uses("z")
                : question instanceof PenaltyUnderBarrier capped
                        && capped.payoff().uses("z");
        return inLeast
                        && process.features().contains(Feature.DIFFUSION)
                        && (process.dynamics().top() > 0 || question instanceof PenaltyUnderBarrier)
                ? Optional.of("the least surplus of a Brownian term is not followed at a threshold or a barrier")
                : Optional.empty();
    }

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
            return discounted(question, at -> paid(penalty.process(), penalty.payoff(), penalty.timePower()));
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
    private static ToDoubleFunction<Ruin> paid(RiskProcess process, Payoff payoff, int timePower) {
        if (payoff.cause().counts(false) && process.dynamics().late().isEmpty() && !payoff.uses("v")) {
            payoff.requireNamed();
            process.steps().stream().filter(process.drift()::creeps).forEach(payoff::withoutClaim);
        }
        ToDoubleFunction<Ruin> w = paidAtAnyRuin(payoff, timePower);
        return payoff.cause() == Cause.ANY
                ? w
                : ruin -> payoff.cause().counts(ruin.y() > 0) ? w.applyAsDouble(ruin) : 0;
    }

    private static ToDoubleFunction<Ruin> paidAtAnyRuin(Payoff payoff, int timePower) {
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
        double delta = question.discount().rate();
        if (question instanceof ThresholdDividends moment) {
            return Optional.of((at, settings) -> new WiderPaths(question.process(), settings)
                    .dividends(at.get(0).doubleValue(), FOR_EVER, delta, moment.order()));
        } else if (question instanceof DividendsWithInjections moment) {
            return Optional.of((at, settings) -> new WiderPaths(question.process(), settings)
                    .lessInjections(
                            at.get(0).doubleValue(),
                            at.get(1).doubleValue(),
                            delta,
                            moment.order(),
                            BallEvaluation.doubleValue(moment.cost())));
        } else if (!(question instanceof FirstPassage
                || question instanceof DividendMoment
                || question instanceof PenaltyUnderBarrier)) {
            return Optional.empty();
        }
        return Optional.of((at, settings) -> {
            LevelPaths paths = LevelPaths.of(question.process(), settings);
            double u = at.get(0).doubleValue();
            double b = at.get(1).doubleValue();
            if (question instanceof FirstPassage passage) {
                return passage.kind() == FirstPassage.Kind.RUIN_FIRST
                        ? paths.ruinFirst(u, b, delta)
                        : paths.passage(u, b, delta, passage.kind() == FirstPassage.Kind.BEFORE_RUIN);
            } else if (question instanceof DividendMoment moment) {
                return paths.dividends(u, b, delta, moment.order());
            }
            PenaltyUnderBarrier penalty = (PenaltyUnderBarrier) question;
            return paths.penalty(
                    u,
                    b,
                    penalty.discount(),
                    penalty.timePower(),
                    paid(penalty.process(), penalty.payoff(), penalty.timePower()));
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
            ToDoubleFunction<LevelPaths.Excursion> worth) {
        return LevelPaths.of(question.process(), settings)
                .afterRuin(at.get(0).doubleValue(), variable == AtRuin.TOTAL_TIME_BELOW, worth);
    }

    private static double value(AtRuin variable, LevelPaths.Excursion path) {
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

        Window window = switch (variable) {
            case COUNT -> new Window(point, point - 0.5, point + 0.5);
            case SURPLUS -> Window.ofSurplus(law.process(), u, point, WINDOW * scale);
            default -> Window.of(point, WINDOW * (variable.isTime() ? Math.max(scale, point) : scale), 0, FOR_EVER);
        };
        // An atom at 0 is no part of a density.
        DoubleUnaryOperator weight = value -> law.curve()
                .weight(
                        Walk.snapped(value, point, point),
                        point,
                        x -> x == 0 && variable != AtRuin.COUNT ? 0 : window.weight(x));
        if (variable.isTimeOfRecovery() || variable == AtRuin.SEVERITY) {
            return excursions(law, variable, at, settings, path -> weight.applyAsDouble(value(variable, path)));
        }
        double horizon = variable != AtRuin.TIME
                ? FOR_EVER
                : law.curve() == Curve.DENSITY
                        ? window.to()
                        : law.curve() == Curve.CDF ? point * (1 + Walk.ROUNDING) : FOR_EVER;
        return new Simulator(law.process(), Discount.NONE, settings)
                .atRuin(
                        u,
                        horizon,
                        ruin -> !law.cause().counts(ruin.y() > 0)
                                ? 0
                                : weight.applyAsDouble(
                                        switch (variable) {
                                            case TIME -> ruin.time();
                                            case DEFICIT -> ruin.y();
                                            case SURPLUS -> ruin.x();
                                            default -> ruin.claims();
                                        }));
    }
}
