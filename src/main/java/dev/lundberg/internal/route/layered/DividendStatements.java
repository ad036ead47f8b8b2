package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * States the moments of a present value of payments. Moment k is a copy of the process under the discount kδ, and
 * moment 0 one phase with the value 1. Where dividends flow at the rate a, moment k has the income ka times moment k −
 * 1. At a barrier its slope is k times that moment, and where capital is injected the cost times that.
 */
final class DividendStatements {
    private final RiskProcess process;
    private final PhaseChain chain;

    DividendStatements(RiskProcess process, PhaseChain chain) {
        this.process = process;
        this.chain = chain;
    }

    /**
     * A moment of the dividends.
     *
     * @param cost that of the capital that keeps the surplus at 0 or more; without one, ruin ends the payments
     */
    Statement.Part moment(int order, Optional<RationalFunction> barrier, Optional<RationalFunction> cost) {
        Levels levels = barrier.map(Levels.of(process)::upTo).orElseGet(() -> Levels.of(process));
        Assembly assembly = new Assembly(process, chain, levels);
        List<Game> games = IntStream.rangeClosed(1, order)
                .mapToObj(k -> Game.of(assembly, k))
                .toList();
        IntFunction<RationalFunction> rate = layer -> process.dynamics().rate(levels.thresholdsBelow(layer));
        // An endless layer that pays nothing has no use for the constant, whose root 0 could meet the process's own.
        int last = barrier.isEmpty() && rate.apply(levels.highest()).isZero() ? levels.highest() - 1 : levels.highest();
        Assembly.Block one = assembly.line(1, last, LevelProblem.Phase.DOWN, ExactMatrix.zeros(1, 1));
        one.bottom = phase -> Assembly.Equation.value(RationalFunction.ONE);
        PhaseChain own = games.get(0).chain();
        for (int k = 1; k <= order; k++) {
            Assembly.Block block = games.get(k - 1).upper();
            Assembly.Block previous = k == 1 ? one : games.get(k - 2).upper();
            RationalFunction factor = RationalFunction.of(k);
            ExactMatrix paid = (k == 1 ? own.clock().times(ExactMatrix.ones(own.size())) : own.clock()).scale(factor);
            assembly.link(
                    Assembly.Weight.PLAIN, block, previous, layer -> true, layer -> paid.scale(rate.apply(layer)));
            BiFunction<Integer, RationalFunction, Assembly.Equation> slope = (phase, price) -> previous.equals(one)
                    ? new Assembly.Equation(1, price, List.of())
                    : Assembly.Equation.of(1, previous.value(phase, factor.times(price)));
            block.top = phase -> slope.apply(phase, RationalFunction.ONE);
            cost.ifPresent(price -> block.bottom = phase -> slope.apply(phase, price));
            if (barrier.isPresent() || k == order) {
                assembly.read(
                        block, own.start().scale(RationalFunction.of(Combinatorics.binomial(order, k))), order - k);
            }
        }
        if (barrier.isPresent()) {
            assembly.read(one, ExactMatrix.ones(own.start().rows()), order);
        }
        return Statement.Part.of(assembly.build());
    }

    /** The present value of all the capital that keeps the surplus at 0 or more. */
    Statement.Part injections() {
        Assembly assembly = new Assembly(process, chain, Levels.of(process));
        Game game = Game.of(assembly, 1);
        game.upper().bottom = phase -> new Assembly.Equation(1, RationalFunction.of(-1), List.of());
        game.readFrom(assembly);
        return Statement.Part.of(assembly.build());
    }
}
