package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States the means over ruined paths. A weight in the deficit y alone is a value for each claim phase at 0. For a
 * weight in the surplus x before ruin, a claim that begins at x also enters a copy of the claim phases, which never
 * ends above 0 and has the values x^j e^{−ax} e^{Dx} w̄. At a late ruin the weight is an income below 0.
 */
final class RuinStatements {
    private static final RationalFunction ZERO = RationalFunction.ZERO;
    private static final RationalFunction ONE = RationalFunction.ONE;

    private final RiskProcess process;
    private final PhaseChain chain;

    private final boolean firstClaimEnds;

    RuinStatements(RiskProcess process, PhaseChain chain) {
        this(process, chain, false);
    }

    /**
     * With {@code firstClaimEnds}, a penalty in x, z or v is paid only on the paths with no claim before that of ruin.
     */
    RuinStatements(RiskProcess process, PhaseChain chain, boolean firstClaimEnds) {
        this.firstClaimEnds = firstClaimEnds;
        this.process = process;
        this.chain = chain;
    }

    private boolean isLate() {
        return process.dynamics().late().isPresent();
    }

    private Assembly assembly(Levels levels) {
        return new Assembly(process, firstClaimEnds ? chain.withoutClaims() : chain, levels);
    }

    /** The probability of a ruin of some cause, under a multiple of δ. */
    Statement.Part ruin(Cause cause, int discount) {
        Assembly assembly = assembly(Levels.of(process));
        penalty(assembly, PenaltyTerm.ONE, cause, discount).readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }

    /**
     * One term of a penalty, without its coefficient and its factors in z and v.
     *
     * @param top the condition in each rising phase at the top, if the levels have one
     */
    Statement.Part term(PenaltyTerm term, Cause cause, Levels levels, Assembly.Equation top) {
        Assembly assembly = assembly(levels);
        Game game = penalty(assembly, term, cause, 1);
        game.upper().top = phase -> top;
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }

    /** The transform in u of a term: I(0), where I' = sI − f is one more rising phase for each phase of the start. */
    Statement.Part transform(PenaltyTerm term, Cause cause, RationalFunction s) {
        Assembly assembly = assembly(Levels.of(process));
        Game game = penalty(assembly, term, cause, 1);
        int starts = chain.start().rows();
        Assembly.Block integral = assembly.line(
                1,
                assembly.levels.highest(),
                LevelProblem.Phase.UP,
                ExactMatrix.identity(starts).scale(s.negate()));
        assembly.link(
                Assembly.Weight.PLAIN, integral, game.upper(), game.chain().start());
        assembly.read(integral, ExactMatrix.identity(starts), 0);
        return Statement.Part.of(assembly.build());
    }

    private Game penalty(Assembly assembly, PenaltyTerm term, Cause cause, int discount) {
        Game game = Game.of(assembly, discount);
        if (isLate()) {
            Assembly.Block weights = assembly.line(
                    0, assembly.levels.zero(), LevelProblem.Phase.UP, jordan(term.y(), ExactMatrix.zeros(1, 1)));
            weights.top = power -> Assembly.Equation.value(power == 0 ? ONE : ZERO);
            assembly.link(
                    Assembly.Weight.PLAIN,
                    game.late().orElseThrow(),
                    weights,
                    game.expiry()
                            .times(ExactMatrix.unit(1, weights.size, term.y().power())));
            return game;
        }
        IntPredicate typed =
                phase -> term.type().orElse(chain.steps().get(phase).type())
                        == chain.steps().get(phase).type();
        ExactMatrix byClaim = chain.claimRows()
                .times(chain.keeping(phase -> cause.counts(true) && typed.test(phase)))
                .times(chain.claimRows().transpose())
                .times(overRest(term.y()));
        boolean creeping = cause.counts(false)
                && term.x().power() + term.y().power() + term.z().power() == 0;
        ExactMatrix values =
                chain.column(phase -> creeping && chain.is(phase, PhaseChain.Kind.WAIT) && typed.test(phase));
        if (term.x().isNone() && term.z().isNone() && term.v().isNone()) {
            setBottom(game.upper(), values.plus(chain.claimRows().transpose().times(byClaim)));
            return game;
        }
        setBottom(game.upper(), values);
        Assembly.Block last = lastClaim(assembly, jordan(term.x(), chain.withinClaims()));
        setBottom(last, byClaim.over(ExactMatrix.zeros(last.size - byClaim.rows(), 1)));
        assembly.link(
                Assembly.Weight.BY_CLAIM,
                game.upper(),
                last,
                entering(last, term.x().power()));
        return game;
    }

    private static void setBottom(Assembly.Block block, ExactMatrix values) {
        block.bottom = phase -> Assembly.Equation.value(values.get(phase, 0));
    }

    private Assembly.Block lastClaim(Assembly assembly, ExactMatrix generator) {
        return assembly.line(assembly.levels.zero() + 1, assembly.levels.highest(), LevelProblem.Phase.DOWN, generator);
    }

    /** The rates at which a claim begins in one of the copies that make up a block. */
    private ExactMatrix entering(Assembly.Block copies, int copy) {
        int size = chain.claimRows().rows();
        return chain.claims()
                .times(chain.claimRows().transpose())
                .times(ExactMatrix.unit(size, copies.size, copy * size));
    }

    /** The generator of t^j e^{−at} e^{Gt} for j from 0 to the factor's power. */
    private static ExactMatrix jordan(PenaltyTerm.Factor factor, ExactMatrix generator) {
        int count = factor.power() + 1;
        ExactMatrix same = ExactMatrix.identity(generator.rows());
        return PhaseChain.kronecker(ExactMatrix.identity(count), generator.minus(same.scale(factor.decay())))
                .plus(PhaseChain.kronecker(
                        ExactMatrix.of(count, count, (i, j) -> i == j + 1 ? RationalFunction.of(i) : ZERO), same));
    }

    /** E[Y^k e^{−bY}] = k! (b − D)^{−k−1} t for the rest Y of a claim, from each claim phase. */
    private ExactMatrix overRest(PenaltyTerm.Factor factor) {
        ExactMatrix d = chain.withinClaims();
        ExactMatrix mean = ExactMatrix.ones(d.rows());
        if (factor.isNone()) {
            return mean;
        }
        ExactMatrix shifted =
                ExactMatrix.identity(d.rows()).scale(factor.decay()).minus(d);
        mean = d.times(mean).negate();
        for (int k = 0; k <= factor.power(); k++) {
            mean = shifted.solve(mean).orElseThrow().scale(RationalFunction.of(Math.max(1, k)));
        }
        return mean;
    }

    /** A curve of the deficit. The rest of the claim goes on in a layer from 0 down to −y. */
    List<Statement.Part> deficit(Curve curve, RationalFunction y, Levels levels, Assembly.Equation top) {
        if (isLate()) {
            return List.of(lateDeficit(curve, levels.downTo(y, false), top));
        }
        Assembly assembly = assembly(levels.downTo(y, true));
        Game game = Game.of(assembly, 1);
        game.upper().top = phase -> top;
        continueBelow(assembly, game.upper(), chain.claimRows().transpose(), curve);
        game.readFrom(assembly);
        Statement.Part part = Statement.Part.of(assembly.build());
        return curve == Curve.CDF ? List.of(ruin(Cause.ANY, 1), part.negate()) : List.of(part);
    }

    /** Gives the claim phases of a block, at 0, the tail, the density or the stop-loss of their rest at the floor. */
    private void continueBelow(Assembly assembly, Assembly.Block block, ExactMatrix ofClaims, Curve curve) {
        ExactMatrix d = chain.withinClaims();
        ExactMatrix ones = ExactMatrix.ones(d.rows());
        Assembly.Block rest = assembly.line(1, 1, LevelProblem.Phase.DOWN, d);
        setBottom(
                rest,
                switch (curve) {
                    case DENSITY -> d.times(ones).negate();
                    case CDF, TAIL -> ones;
                    case STOP_LOSS -> overRest(new PenaltyTerm.Factor(1, ZERO));
                });
        block.bottom = phase -> new Assembly.Equation(
                0,
                ZERO,
                IntStream.range(0, rest.size)
                        .filter(claim -> !ofClaims.get(phase, claim).isZero())
                        .mapToObj(claim -> rest.value(claim, ONE))
                        .toList());
    }

    /** The income below 0 is paid on one side of the cut at −y; for the stop-loss it grows from there on. */
    private Statement.Part lateDeficit(Curve curve, Levels levels, Assembly.Equation top) {
        Assembly assembly = assembly(levels);
        Game game = Game.of(assembly, 1);
        game.upper().top = phase -> top;
        int size = curve == Curve.STOP_LOSS ? 2 : 1;
        Assembly.Block weights = assembly.line(0, 1, LevelProblem.Phase.UP, ExactMatrix.zeros(size, size));
        weights.top = power -> Assembly.Equation.value(power == 0 ? ONE : ZERO);
        assembly.link(
                Assembly.Weight.PLAIN,
                weights,
                weights,
                layer -> layer == 0,
                layer -> ExactMatrix.unit(size, size, -1));
        assembly.link(
                Assembly.Weight.PLAIN,
                game.late().orElseThrow(),
                weights,
                layer -> layer == (curve == Curve.CDF ? 1 : 0),
                layer -> game.expiry().times(ExactMatrix.unit(1, size, size - 1)));
        game.readFrom(assembly);
        Statement.Part part = Statement.Part.of(assembly.build());
        return curve == Curve.DENSITY ? part.differentiatedAt(0) : part;
    }

    /** A curve of the surplus before ruin. The last claim counts on one side of a cut at x. */
    Statement.Part surplus(Curve curve, RationalFunction x) {
        if (curve == Curve.DENSITY) {
            return density(Optional.of(x), Optional.empty(), Optional.empty());
        }
        Assembly assembly = assembly(Levels.of(process).cutAt(x));
        int cut = assembly.levels.cut(0);
        Game game = Game.of(assembly, 1);
        setBottom(game.upper(), chain.column(phase -> curve == Curve.CDF && chain.is(phase, PhaseChain.Kind.WAIT)));
        int size = chain.claimRows().rows();
        int copies = curve == Curve.STOP_LOSS ? 2 : 1;
        Assembly.Block last =
                lastClaim(assembly, PhaseChain.kronecker(ExactMatrix.identity(copies), chain.withinClaims()));
        last.bottom = phase -> Assembly.Equation.value(phase < size ? ONE : ZERO);
        assembly.link(
                Assembly.Weight.PLAIN,
                last,
                last,
                layer -> layer > cut,
                layer -> ExactMatrix.unit(last.size, last.size, -size));
        assembly.link(
                Assembly.Weight.BY_CLAIM,
                game.upper(),
                last,
                layer -> (layer > cut) != (curve == Curve.CDF),
                layer -> entering(last, copies - 1));
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }

    /**
     * The joint density of some of x, y and v, with x or v among them. For v, each claim that ends below a cut also
     * leads to a copy of the process in which the next claim is the last.
     */
    Statement.Part density(Optional<RationalFunction> x, Optional<RationalFunction> y, Optional<RationalFunction> v) {
        Levels levels = Levels.of(process);
        for (RationalFunction cut : Stream.concat(v.stream(), x.stream()).toList()) {
            levels = levels.cutAt(cut);
        }
        Assembly assembly = assembly(levels.downTo(y.orElse(ZERO), true));
        Game game = Game.of(assembly, 1);
        List<Integer> cuts = IntStream.range(0, (x.isPresent() ? 1 : 0) + (v.isPresent() ? 1 : 0))
                .mapToObj(assembly.levels::cut)
                .toList();
        Assembly.Block before = v.isPresent() ? assembly.above(chain.withoutClaims(), 1) : game.upper();
        if (v.isPresent()) {
            assembly.link(
                    Assembly.Weight.PLAIN,
                    game.upper(),
                    before,
                    layer -> layer <= cuts.get(0),
                    layer -> claimEndings());
        }
        Assembly.Block last = lastClaim(assembly, chain.withinClaims());
        continueBelow(assembly, last, ExactMatrix.identity(last.size), y.isPresent() ? Curve.DENSITY : Curve.TAIL);
        assembly.link(
                Assembly.Weight.BY_CLAIM,
                before,
                last,
                layer -> x.isEmpty() || layer <= cuts.get(cuts.size() - 1),
                layer -> entering(last, 0));
        game.readFrom(assembly);
        return new Statement.Part(ONE, assembly.build(), cuts);
    }

    /** The probability that the surplus falls to 0 in some of the waiting phases alone. */
    Statement.Part within(Predicate<Step> kept) {
        Assembly assembly = new Assembly(
                process,
                chain.within(phase -> chain.is(phase, PhaseChain.Kind.WAIT)
                        && kept.test(chain.steps().get(phase))),
                Levels.of(process));
        Game game = Game.of(assembly, 0);
        game.upper().bottom = phase -> Assembly.Equation.value(ONE);
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }

    /** The rates from claim phases to waiting phases. */
    ExactMatrix claimEndings() {
        return chain.keeping(phase -> chain.is(phase, PhaseChain.Kind.CLAIM))
                .times(chain.rates())
                .times(chain.clock());
    }

    /** The discounted density at x of the surpluses that some of the claims meet before ruin. */
    Statement.Part claimRate(Predicate<Step> which, RationalFunction x) {
        Assembly assembly = assembly(Levels.of(process).cutAt(x));
        int cut = assembly.levels.cut(0);
        Game game = Game.of(assembly, 1);
        Assembly.Block one = assembly.line(1, cut, LevelProblem.Phase.DOWN, ExactMatrix.zeros(1, 1));
        one.bottom = phase -> Assembly.Equation.value(ONE);
        assembly.link(
                Assembly.Weight.BY_CLAIM,
                game.upper(),
                one,
                chain.claims()
                        .times(chain.column(phase -> which.test(chain.steps().get(phase)))));
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build()).differentiatedAt(cut);
    }
}
