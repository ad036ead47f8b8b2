package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The surplus until ruin, within an {@link Assembly}. With late ruin it goes on below 0, paired with the phases of the
 * clock, and ends when that runs out.
 *
 * <p>An observer's clock runs at all levels. A grace period begins anew each time that the surplus passes below 0, so
 * there f is the mean over the clock's first phase. A Brownian phase passes 0 again at once: its value is the same for
 * each phase of the clock, and its slope is that mean.
 *
 * @param upper the block that the initial surplus is in. Without late ruin its conditions at 0 are the caller's to
 *     state
 * @param chain the phases of that block
 * @param late the block below 0, which may be the same
 * @param expiry the rate at which ruin comes in each phase of the late block, below 0
 */
record Game(Assembly.Block upper, PhaseChain chain, Optional<Assembly.Block> late, ExactMatrix expiry) {
    /** The game under a multiple of δ. */
    static Game of(Assembly assembly, int discount) {
        PhaseChain chain = assembly.chain;
        Optional<Dynamics.LateRuin> rule = assembly.process.dynamics().late();
        if (rule.isEmpty()) {
            return new Game(assembly.above(chain, discount), chain, Optional.empty(), ExactMatrix.zeros(0, 1));
        }
        RationalLaw.Representation clock =
                RationalLaw.require(rule.get().clock()).representation();
        PhaseChain ending = chain.pairedWith(clock, false);
        ExactMatrix expiry = PhaseChain.kronecker(chain.column(i -> chain.is(i, PhaseChain.Kind.WAIT)), clock.exit());
        Levels levels = assembly.levels;
        if (!rule.get().isParisian()) {
            PhaseChain renewing = chain.pairedWith(clock, true);
            Assembly.Block both = assembly.surplus(
                    0, levels.highest(), layer -> layer <= levels.zero() ? ending : renewing, layer -> discount);
            return new Game(both, renewing, Optional.of(both), expiry);
        }
        int size = clock.generator().rows();
        Assembly.Block upper = assembly.above(chain, discount);
        Assembly.Block lower = assembly.below(ending, discount);
        lower.top = pair -> Assembly.Equation.of(0, upper.value(pair / size, RationalFunction.ONE));
        upper.bottom = phase -> {
            int order = upper.phases.apply(upper.first).get(phase).diffuses() ? 1 : 0;
            return new Assembly.Equation(
                    order,
                    RationalFunction.ZERO,
                    IntStream.range(0, size)
                            .filter(g -> !clock.start().get(0, g).isZero())
                            .mapToObj(g -> new Assembly.Term(
                                    lower,
                                    phase * size + g,
                                    order,
                                    clock.start().get(0, g)))
                            .toList());
        };
        return new Game(upper, chain, Optional.of(lower), expiry);
    }

    /** Makes the value from the start the quantity. */
    void readFrom(Assembly assembly) {
        assembly.read(upper, chain.start(), 0);
    }
}
