package dev.lundberg.internal.route.layered;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * States a first passage upward: to a level b, or back to 0 after ruin. For the latter, each falling phase at 0 takes
 * its value from a copy of the process that lives below 0 until it is back.
 */
final class PassageStatements {
    private static final Assembly.Equation ONE = Assembly.Equation.value(RationalFunction.ONE);
    private static final Assembly.Equation ZERO = Assembly.Equation.value(RationalFunction.ZERO);

    private final RiskProcess process;
    private final PhaseChain chain;

    PassageStatements(RiskProcess process, PhaseChain chain) {
        this.process = process;
        this.chain = chain;
    }

    /** The transform of the time to reach b: before ruin, or whether ruined or not. */
    Statement.Part passage(RationalFunction b, boolean beforeRuin) {
        Assembly assembly = new Assembly(process, chain, Levels.of(process).upTo(b));
        Game game = beforeRuin
                ? Game.of(assembly, 1)
                : new Game(
                        assembly.surplus(0, assembly.levels.highest(), layer -> chain, layer -> 1),
                        chain,
                        Optional.empty(),
                        ExactMatrix.zeros(0, 1));
        game.upper().top = phase -> ONE;
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }

    /** The transform of the time of recovery, or with {@code fromStart} false of the time from ruin to it. */
    Statement.Part recovery(boolean fromStart) {
        return afterRuin(Levels.of(process), fromStart ? 1 : 0, ONE, ZERO);
    }

    /** A curve of the maximum severity, from the strip between −z and 0. */
    Statement.Part severity(Curve curve, RationalFunction z) {
        if (z.isZero() && process.features().contains(Feature.DIFFUSION)) {
            if (curve == Curve.DENSITY) {
                throw new UnsupportedQuestionException(
                        "with a Brownian term the density of the maximum severity is given above 0,"
                                + " where it has an atom");
            }
            return byDiffusion(curve == Curve.CDF);
        }
        Statement.Part part = afterRuin(
                Levels.of(process).downTo(z, true),
                0,
                curve == Curve.CDF ? ONE : ZERO,
                curve == Curve.CDF ? ZERO : ONE);
        return curve == Curve.DENSITY ? part.differentiatedAt(0) : part;
    }

    private Statement.Part afterRuin(
            Levels levels, int discountAbove, Assembly.Equation back, Assembly.Equation atFloor) {
        Assembly assembly = new Assembly(process, chain, levels);
        Assembly.Block upper = assembly.above(chain, discountAbove);
        Assembly.Block lower = assembly.below(chain, 1);
        upper.bottom = phase -> upper.phases.apply(upper.first).get(phase).diffuses()
                ? back
                : Assembly.Equation.of(0, lower.value(phase, RationalFunction.ONE));
        lower.top = phase -> back;
        lower.bottom = phase -> atFloor;
        assembly.read(upper, chain.start(), 0);
        return Statement.Part.of(assembly.build());
    }

    /** The density of a deficit z at ruin, from which the surplus is back at 0 before it is lower still. */
    Statement.Part severityAtRuin(RationalFunction z) {
        Assembly assembly = new Assembly(process, chain, Levels.of(process).downTo(z, true));
        Assembly.Block upper = assembly.above(chain, 0);
        Assembly.Block lower = assembly.below(chain, 0);
        lower.top = phase -> ONE;
        ExactMatrix isClaim = chain.keeping(phase -> chain.is(phase, PhaseChain.Kind.CLAIM));
        Assembly.Block rest = assembly.line(
                1, 1, LevelProblem.Phase.DOWN, isClaim.times(chain.rates()).times(isClaim));
        rest.bottom = phase -> new Assembly.Equation(
                0,
                RationalFunction.ZERO,
                IntStream.range(0, chain.size())
                        .filter(next -> chain.is(phase, PhaseChain.Kind.CLAIM)
                                && chain.is(next, PhaseChain.Kind.WAIT)
                                && !lower.phases.apply(1).get(next).falls())
                        .mapToObj(next -> lower.value(next, chain.rates().get(phase, next)))
                        .toList());
        upper.bottom = phase -> Assembly.Equation.of(0, rest.value(phase, RationalFunction.ONE));
        assembly.read(upper, chain.start(), 0);
        return Statement.Part.of(assembly.build());
    }

    /** The probability of a ruin in a Brownian phase, after which the surplus is back at once; or in any other. */
    Statement.Part byDiffusion(boolean brownian) {
        Assembly assembly = new Assembly(process, chain, Levels.of(process));
        Assembly.Block upper = assembly.above(chain, 0);
        upper.bottom = phase -> upper.phases.apply(upper.first).get(phase).diffuses() == brownian ? ONE : ZERO;
        assembly.read(upper, chain.start(), 0);
        return Statement.Part.of(assembly.build());
    }

    /** The transform of the time to reach b, where capital keeps the surplus at 0 or more. */
    Statement.Part reflectedPassage(RationalFunction b) {
        Assembly assembly = new Assembly(process, chain, Levels.of(process).upTo(b));
        Assembly.Block surplus = assembly.above(chain, 1);
        surplus.bottom = phase -> new Assembly.Equation(1, RationalFunction.ZERO, List.of());
        surplus.top = phase -> ONE;
        assembly.read(surplus, chain.start(), 0);
        return Statement.Part.of(assembly.build());
    }

    /** 1 − E[e^{−δS}] for all the time S below 0, which is the value of an income δ there. */
    Statement.Part lostBelowZero() {
        Assembly assembly = new Assembly(process, chain, Levels.of(process));
        Assembly.Block surplus =
                assembly.surplus(0, assembly.levels.highest(), layer -> chain, layer -> layer == 0 ? 1 : 0);
        Assembly.Block one = assembly.line(0, 0, LevelProblem.Phase.UP, ExactMatrix.zeros(1, 1));
        one.top = phase -> ONE;
        assembly.link(
                Assembly.Weight.BY_TIME,
                surplus,
                one,
                chain.column(phase -> chain.is(phase, PhaseChain.Kind.WAIT)).negate());
        assembly.read(surplus, chain.start(), 0);
        return Statement.Part.of(assembly.build());
    }
}
