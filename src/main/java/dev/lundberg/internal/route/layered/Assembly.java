package dev.lundberg.internal.route.layered;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a {@link LevelProblem} together from blocks of phases. A block lives in a run of layers. Where it crosses a
 * joint its values are continuous, and so are the slopes of its Brownian phases; at its two ends it states its own
 * conditions, which are that it is 0 unless it says otherwise. Not thread-safe.
 */
final class Assembly {
    /** The matrices of one layer grow as the square of its phases, and the work as the cube. */
    private static final int MAX_PHASES = 1000;

    /** Which of the three matrices of a layer a rate goes to. */
    enum Weight {
        PLAIN,
        BY_CLAIM,
        BY_TIME
    }

    /** A multiple of the value, or of the slope, of a phase of a block. */
    record Term(Block block, int phase, int order, RationalFunction coefficient) {}

    /** That the value or the slope of a phase is a number plus some terms. */
    record Equation(int order, RationalFunction value, List<Term> terms) {
        static Equation value(RationalFunction value) {
            return new Equation(0, value, List.of());
        }

        static Equation of(int order, Term term) {
            return new Equation(order, RationalFunction.ZERO, List.of(term));
        }
    }

    /** Some phases, in the layers from first to last. */
    static final class Block {
        final int first;
        final int last;
        final IntFunction<List<LevelProblem.Phase>> phases;
        final int size;

        /** For each phase that falls into the lower end, and for each that rises into the upper one. */
        IntFunction<Equation> bottom = phase -> Equation.value(RationalFunction.ZERO);

        IntFunction<Equation> top = bottom;

        private Block(int first, int last, IntFunction<List<LevelProblem.Phase>> phases) {
            this.first = first;
            this.last = last;
            this.phases = Memo.<Integer, List<LevelProblem.Phase>>of(4, phases::apply)::apply;
            size = this.phases.apply(first).size();
        }

        boolean isIn(int layer) {
            return first <= layer && layer <= last;
        }

        Term value(int phase, RationalFunction coefficient) {
            return new Term(this, phase, 0, coefficient);
        }
    }

    private record Link(Weight weight, Block from, Block to, IntPredicate layers, IntFunction<ExactMatrix> rates) {}

    private record Readout(Block block, ExactMatrix rows, int power) {}

    final RiskProcess process;
    final PhaseChain chain;
    final Levels levels;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Readout> readouts = new ArrayList<>();

    Assembly(RiskProcess process, PhaseChain chain, Levels levels) {
        this.process = process;
        this.chain = chain;
        this.levels = levels;
    }

    /** Phases that all move one way at unit speed, with a generator among them. */
    Block line(int first, int last, LevelProblem.Phase phase, ExactMatrix generator) {
        Block block = new Block(first, last, layer -> Collections.nCopies(generator.rows(), phase));
        blocks.add(block);
        link(Weight.PLAIN, block, block, generator);
        return block;
    }

    /**
     * The phases of the process.
     *
     * @param chains the chain in each layer; all have the same phases
     * @param discounts the multiple of δ in each layer
     */
    Block surplus(int first, int last, IntFunction<PhaseChain> chains, IntUnaryOperator discounts) {
        Block block =
                new Block(first, last, layer -> chains.apply(layer).phases(process, levels.thresholdsBelow(layer)));
        blocks.add(block);
        ExactMatrix clock = chains.apply(first).clock();
        link(
                Weight.PLAIN,
                block,
                block,
                layer -> true,
                layer -> chains.apply(layer).rates());
        link(
                Weight.BY_CLAIM,
                block,
                block,
                layer -> true,
                layer -> chains.apply(layer).claims());
        link(
                Weight.BY_TIME,
                block,
                block,
                layer -> true,
                layer -> clock.scale(RationalFunction.of(discounts.applyAsInt(layer))));
        return block;
    }

    /** The phases of the process from 0 up, under a multiple of δ. */
    Block above(PhaseChain own, int discount) {
        return surplus(levels.zero() + 1, levels.highest(), layer -> own, layer -> discount);
    }

    /** The same below 0. */
    Block below(PhaseChain own, int discount) {
        return surplus(levels.lowest(), levels.zero(), layer -> own, layer -> discount);
    }

    /** Adds the values of one block, times some rates, to the equations of another, wherever both are. */
    void link(Weight weight, Block from, Block to, ExactMatrix rates) {
        link(weight, from, to, layer -> true, layer -> rates);
    }

    void link(Weight weight, Block from, Block to, IntPredicate layers, IntFunction<ExactMatrix> rates) {
        links.add(new Link(weight, from, to, layers, rates));
    }

    /** Adds to the quantity some rows times a block's values, times a power of the excess of u over the top. */
    void read(Block block, ExactMatrix rows, int power) {
        readouts.add(new Readout(block, rows, power));
    }

    private int offset(@Nullable Block block, int layer) {
        return blocks.stream()
                .takeWhile(other -> !other.equals(block))
                .filter(other -> other.isIn(layer))
                .mapToInt(other -> other.size)
                .sum();
    }

    LevelProblem build() {
        int first = levels.zero() + 1;
        return new LevelProblem(
                IntStream.rangeClosed(0, levels.count()).mapToObj(this::layer).toList(),
                IntStream.range(0, levels.count()).mapToObj(this::joint).toList(),
                new LevelProblem.Reading(
                        first,
                        levels.highest(),
                        IntStream.rangeClosed(first, levels.highest())
                                .mapToObj(this::reading)
                                .toList()),
                levels.assumed());
    }

    private LevelProblem.Layer layer(int layer) {
        if (offset(null, layer) > MAX_PHASES) {
            throw new InvalidInputException("this question pairs the model's phases into " + offset(null, layer)
                    + ", which is past the limit of " + MAX_PHASES);
        }
        List<Map<LevelProblem.Entry, RationalFunction>> matrices =
                List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());
        for (Link link : links) {
            if (link.from.isIn(layer) && link.to.isIn(layer) && link.layers.test(layer)) {

                int row = offset(link.from, layer);
                int column = offset(link.to, layer);
                LevelProblem.sparse(link.rates.apply(layer))
                        .forEach((place, rate) -> matrices.get(
                                        List.of(Weight.values()).indexOf(link.weight))
                                .merge(
                                        new LevelProblem.Entry(row + place.row(), column + place.column()),
                                        rate,
                                        RationalFunction::plus));
            }
        }
        List<LevelProblem.Phase> phases = blocks.stream()
                .filter(block -> block.isIn(layer))
                .flatMap(block -> block.phases.apply(layer).stream())
                .toList();
        boolean endless = layer == 0 || layer == levels.count();
        return new LevelProblem.Layer(
                phases,
                matrices.get(0),
                matrices.get(1),
                matrices.get(2),
                endless && process.drift().sign(levels.thresholdsBelow(layer)) == 0 && isClosed(layer, matrices));
    }

    /** Whether the first block of a layer loses no probability, as it does to a grace period that runs out. */
    private boolean isClosed(int layer, List<Map<LevelProblem.Entry, RationalFunction>> matrices) {
        int size = blocks.stream()
                .filter(block -> block.isIn(layer))
                .findFirst()
                .map(block -> block.size)
                .orElse(0);
        Map<Integer, RationalFunction> sums = new HashMap<>();
        matrices.subList(0, 2)
                .forEach(matrix -> matrix.forEach((place, rate) -> {
                    if (place.row() < size && place.column() < size) {
                        sums.merge(place.row(), rate, RationalFunction::plus);
                    }
                }));
        return sums.values().stream().allMatch(RationalFunction::isZero);
    }

    private LevelProblem.Joint joint(int joint) {
        List<LevelProblem.Condition> conditions = new ArrayList<>();
        RationalFunction minusOne = RationalFunction.of(-1);
        for (Block block : blocks) {
            for (int i = 0; i < block.size; i++) {
                boolean fromBelow =
                        block.isIn(joint) && block.phases.apply(joint).get(i).rises();
                boolean fromAbove = block.isIn(joint + 1)
                        && block.phases.apply(joint + 1).get(i).falls();
                if (block.isIn(joint) && block.isIn(joint + 1)) {
                    for (int order = 0; order < (fromBelow ? 1 : 0) + (fromAbove ? 1 : 0); order++) {
                        conditions.add(new LevelProblem.Condition(
                                List.of(
                                        new LevelProblem.Term(
                                                false, offset(block, joint) + i, order, RationalFunction.ONE),
                                        new LevelProblem.Term(true, offset(block, joint + 1) + i, order, minusOne)),
                                RationalFunction.ZERO));
                    }
                } else if (fromBelow || fromAbove) {
                    conditions.add(
                            condition(block, i, (fromAbove ? block.bottom : block.top).apply(i), joint, fromAbove));
                }
            }
        }
        return new LevelProblem.Joint(levels.level(joint), levels.isCut(joint), conditions);
    }

    private LevelProblem.Condition condition(Block block, int phase, Equation equation, int joint, boolean above) {
        int own = above ? joint + 1 : joint;
        List<LevelProblem.Term> terms = new ArrayList<>(List.of(
                new LevelProblem.Term(above, offset(block, own) + phase, equation.order, RationalFunction.ONE)));
        for (Term term : equation.terms) {
            boolean side = term.block.isIn(own) == above;
            terms.add(new LevelProblem.Term(
                    side,
                    offset(term.block, side ? joint + 1 : joint) + term.phase,
                    term.order,
                    term.coefficient.negate()));
        }
        return new LevelProblem.Condition(terms, equation.value);
    }

    private List<ExactMatrix> reading(int layer) {
        int size = offset(null, layer);
        int rows = readouts.get(0).rows.rows();
        List<ExactMatrix> byPower = new ArrayList<>();
        for (Readout readout : readouts) {
            while (byPower.size() <= readout.power) {
                byPower.add(ExactMatrix.zeros(rows, size));
            }
            int first = offset(readout.block, layer);
            ExactMatrix placed = ExactMatrix.zeros(rows, first)
                    .beside(readout.rows)
                    .beside(ExactMatrix.zeros(rows, size - first - readout.block.size));
            byPower.set(readout.power, byPower.get(readout.power).plus(placed));
        }
        return byPower;
    }
}
