package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.Slab;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Solves a {@link LevelProblem} in one arithmetic. From the top down, the solutions that meet all conditions above a
 * level are z₊ = P z₋ + c; a {@link Slab} carries that through a layer, and one linear system through a joint. From the
 * bottom up, z then follows. Nothing grows with the width of a layer. Thread-safe.
 *
 * <p>The conditions A z(b−) + B z(b+) = g hold wherever their joint b lies. So ∂z/∂b solves the same problem, with −A
 * z'(b−) − B z'(b+) in the place of g.
 */
final class LevelSolution {
    /** The bits that a chance of leaving must keep beside the rounding of the chance of a return. */
    private static final int SPARE_BITS = 16;

    private final LevelProblem problem;
    private final Arithmetic numbers;
    private final List<FirstOrderLayer> layers;
    private final List<Matrix> below = new ArrayList<>();
    private final List<Matrix> above = new ArrayList<>();
    private final Memo<List<Integer>, Ends> solutions = Memo.of(4, this::solve);

    /** z just below and just above each joint. */
    private record Ends(List<Matrix> below, List<Matrix> above) {}

    LevelSolution(LevelProblem problem, Arithmetic numbers, Function<LevelProblem.Layer, FirstOrderLayer> layout) {
        this.problem = problem;
        this.numbers = numbers;
        layers = problem.layers().stream().map(layout).toList();
        for (int joint = 0; joint < problem.joints().size(); joint++) {
            below.add(rows(joint, false));
            above.add(rows(joint, true));
        }
    }

    private Matrix rows(int joint, boolean side) {
        List<LevelProblem.Condition> conditions = problem.joints().get(joint).conditions();
        FirstOrderLayer layer = layers.get(side ? joint + 1 : joint);
        Matrix sum = numbers.zeros(conditions.size(), layer.rising + layer.falling);
        for (int order = 0; order < 2; order++) {
            Ball[][] weights = new Ball[conditions.size()][layer.values.rows()];
            boolean used = false;
            for (int i = 0; i < conditions.size(); i++) {
                for (LevelProblem.Term term : conditions.get(i).terms()) {
                    if (term.above() == side && term.order() == order) {
                        weights[i][term.phase()] = ball(term.coefficient());
                        used = true;
                    }
                }
            }
            if (used) {
                sum = sum.plus(numbers.matrix(
                                conditions.size(),
                                layer.values.rows(),
                                (i, j) -> Objects.requireNonNullElse(weights[i][j], Ball.ZERO))
                        .times(order == 0 ? layer.values : layer.slopes()));
            }
        }
        return sum;
    }

    private Ball ball(RationalFunction number) {
        return Ball.of(number.asNumber().orElseThrow(), numbers.bits() + 16);
    }

    private Rational level(int joint) {
        return problem.joints().get(joint).level().asNumber().orElseThrow();
    }

    private Ends solve(List<Integer> moved) {
        List<Matrix> right = new ArrayList<>();
        for (int joint = 0; joint < below.size(); joint++) {
            List<LevelProblem.Condition> conditions =
                    problem.joints().get(joint).conditions();
            if (moved.contains(joint)) {
                List<Integer> others = new ArrayList<>(moved);
                others.remove(Integer.valueOf(joint));
                Ends still = solve(others);
                right.add(below.get(joint)
                        .times(layers.get(joint).generator.times(still.below.get(joint)))
                        .plus(above.get(joint)
                                .times(layers.get(joint + 1).generator.times(still.above.get(joint))))
                        .negate());
            } else {
                right.add(numbers.matrix(
                        conditions.size(),
                        1,
                        (i, j) -> moved.isEmpty() ? ball(conditions.get(i).value()) : Ball.ZERO));
            }
        }
        return sweep(right);
    }

    /** Each affine map is held as the matrix that takes (z₋; I) to its value. */
    private Ends sweep(List<Matrix> right) {
        int count = right.size();
        int width = right.get(0).columns();
        List<Matrix> atBottom = new ArrayList<>();
        List<Matrix> acrossJoint = new ArrayList<>();
        List<Matrix> acrossLayer = new ArrayList<>();
        Matrix relation = layers.get(count).psi().beside(numbers.zeros(layers.get(count).rising, width));
        for (int joint = count - 1; joint >= 0; joint--) {
            FirstOrderLayer lower = layers.get(joint);
            FirstOrderLayer upper = layers.get(joint + 1);
            Matrix whole = relation.over(numbers.identity(upper.falling).beside(numbers.zeros(upper.falling, width)));
            Matrix upperRows = above.get(joint).times(whole);
            Matrix passed = columns(below.get(joint), 0, lower.rising)
                    .beside(columns(upperRows, 0, upper.falling))
                    .solve(columns(below.get(joint), lower.rising, lower.falling)
                            .negate()
                            .beside(right.get(joint).minus(columns(upperRows, upper.falling, width))));
            atBottom.add(0, whole);
            acrossJoint.add(0, passed.block(lower.rising, 0, upper.falling, passed.columns()));
            Matrix p = passed.block(0, 0, lower.rising, lower.falling);
            Matrix c = passed.block(0, lower.falling, lower.rising, width);
            if (joint == 0) {
                Matrix rising = FirstOrderLayer.returns(p.times(lower.xi()), numbers.bits() - SPARE_BITS)
                        .times(c);
                acrossLayer.add(0, rising.over(lower.xi().times(rising)));
            } else {
                Slab slab = lower.slab(level(joint).minus(level(joint - 1)));
                Matrix rising = FirstOrderLayer.returns(p.times(slab.again()), numbers.bits() - SPARE_BITS)
                        .times(p.times(slab.down()).beside(c));
                acrossLayer.add(
                        0,
                        rising.over(slab.again()
                                .times(rising)
                                .plus(slab.down().beside(numbers.zeros(lower.falling, width)))));
                relation = slab.up().times(rising).plus(slab.back().beside(numbers.zeros(lower.rising, width)));
            }
        }
        Ends ends = new Ends(new ArrayList<>(), new ArrayList<>());
        Matrix unit = numbers.identity(width);
        Matrix known = unit;
        for (int joint = 0; joint < count; joint++) {
            ends.below.add(acrossLayer.get(joint).times(known));
            known = acrossJoint
                    .get(joint)
                    .times(falling(joint, ends.below.get(joint)).over(unit))
                    .over(unit);
            ends.above.add(atBottom.get(joint).times(known));
        }
        return ends;
    }

    private static Matrix columns(Matrix matrix, int first, int count) {
        return matrix.block(0, first, matrix.rows(), count);
    }

    private Matrix falling(int layer, Matrix z) {
        return z.block(layers.get(layer).rising, 0, layers.get(layer).falling, z.columns());
    }

    /** The quantity from an initial surplus, by waiting phase at the start. */
    Matrix at(Rational u, List<Integer> moved) {
        return read(solutions.apply(moved), u);
    }

    /** The solutions whose values at 0 are the columns of the identity, from an initial surplus. */
    Function<Rational, Matrix> byPhaseAtRuin() {
        int count = problem.joints().get(0).conditions().size();
        Ends ends = sweep(IntStream.range(0, below.size())
                .mapToObj(joint -> joint == 0
                        ? numbers.identity(count)
                        : numbers.zeros(below.get(joint).rows(), count))
                .toList());
        return u -> read(ends, u);
    }

    private Matrix read(Ends ends, Rational u) {
        int index = problem.layerOf(u);
        FirstOrderLayer layer = layers.get(index);
        Matrix bottom = falling(index, ends.above.get(index - 1));
        Rational level = index < below.size() && u.compareTo(level(index)) > 0 ? level(index) : u;
        Rational height = level.minus(level(index - 1));
        Matrix z;
        if (index == below.size()) {
            z = layer.above(height, bottom);
        } else {
            Slab lower = layer.slab(height);
            Matrix top = ends.below.get(index).block(0, 0, layer.rising, bottom.columns());
            Matrix rising = lower.between(layer.slab(level(index).minus(level)), bottom, top);
            z = rising.over(lower.again().times(rising).plus(lower.down().times(bottom)));
        }
        List<ExactMatrix> byPower = problem.reading().in(index);
        ExactMatrix rows = byPower.get(0);
        for (int power = 1; power < byPower.size() && !level.equals(u); power++) {
            rows = rows.plus(
                    byPower.get(power).scale(RationalFunction.of(u.minus(level).pow(power))));
        }
        return exactly(rows).times(layer.values.times(z));
    }

    private Matrix exactly(ExactMatrix matrix) {
        return numbers.matrix(
                matrix.rows(),
                matrix.columns(),
                (i, j) -> matrix.get(i, j).isZero() ? Ball.ZERO : ball(matrix.get(i, j)));
    }

    /** The slope of the quantity just below the top, by waiting phase at the start. */
    Matrix slopeAtTop() {
        int last = below.size() - 1;
        return exactly(problem.reading().in(last).get(0))
                .times(layers.get(last)
                        .slopes()
                        .times(solutions.apply(List.of()).below.get(last)));
    }

    /** The values of all phases of the endless upper layer, as a function of the height above its joint. */
    MatrixFunction inTopLayer() {
        int last = below.size();
        FirstOrderLayer layer = layers.get(last);
        return layer.fromLows(layer.rows(LevelProblem.Phase::falls)
                .times(layer.values)
                .times(solutions.apply(List.of()).above.get(last - 1)));
    }
}
