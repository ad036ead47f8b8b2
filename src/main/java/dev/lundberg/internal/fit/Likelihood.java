package dev.lundberg.internal.fit;

import dev.lundberg.core.internal.Interruption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Maximizes the likelihood of {@link Observations} over a {@link Family}, by the simplex search of Nelder and Mead
 * (1965). The search is begun again where it ended until that gains nothing, since a simplex can collapse on a ridge.
 */
final class Likelihood {
    /** A law must have more than e^this above the floor. */
    static final double LEAST_LOG_MASS = -60;

    /** A larger sample is summed over this many cells, each with the mean of its logarithms. */
    private static final int CELLS = 2000;

    private static final int MAX_SEARCHES = 6;

    /** The families whose text starts at the floor by itself. */
    private static final List<String> FROM_THE_FLOOR = List.of("gpd", "pareto1", "spliced");

    private final Observations sample;
    private final List<Bins.Cell> exact;
    private final List<Bins.Cell> censored;

    Likelihood(Observations sample) {
        this.sample = sample;
        exact = Bins.of(sample.exact, CELLS, sample.size()).cells();
        censored = Bins.of(sample.censored, CELLS / 10, sample.size()).cells();
    }

    /** The log-likelihood over the size of the sample. */
    private double mean(Family.Shape shape) {
        double atFloor = logMass(shape);
        double sum = atFloor > LEAST_LOG_MASS ? -atFloor : Double.NaN;
        for (Bins.Cell cell : exact) {
            sum += cell.weight() * shape.logDensity().applyAsDouble(cell.meanLog());
        }
        for (Bins.Cell cell : censored) {
            sum += cell.weight() * shape.logTail().applyAsDouble(cell.meanLog());
        }
        return Double.isFinite(sum) ? sum : -1e300;
    }

    private double logMass(Family.Shape shape) {
        return sample.floor == 0 ? 0 : shape.logTail().applyAsDouble(Math.log(sample.floor));
    }

    /**
     * The likeliest law of a family, given the floor. {@code chosen} counts the parameters that the family has fixed by
     * the sample.
     */
    Candidate best(Family family, int chosen) {
        double[] rounded = parameters(family);
        Family.Shape shape = family.shape().apply(rounded);
        double atFloor = logMass(shape);
        String text = family.text()
                .formatted(Arrays.stream(rounded).mapToObj(Candidate::write).toArray());
        return new Candidate(
                family.name(),
                sample.floor == 0 || FROM_THE_FLOOR.contains(family.name())
                        ? text
                        : "truncated(" + text + ", " + sample.writtenFloor() + ")",
                rounded.length + chosen,
                x -> shape.logDensity().applyAsDouble(Math.log(x)) - atFloor,
                x -> x <= sample.floor ? 1 : Math.exp(shape.logTail().applyAsDouble(Math.log(x)) - atFloor));
    }

    private double[] parameters(Family family) {
        List<Family.Scale> scales = family.scales();
        UnaryOperator<double[]> values = point -> IntStream.range(0, point.length)
                .mapToDouble(i -> scales.get(i).value(point[i]))
                .toArray();
        MultivariateFunction objective = point -> {
            Interruption.check();
            // Outside its range a parameter stays at the end, and this slope leads the search back.
            double outside = IntStream.range(0, point.length)
                    .mapToDouble(i -> Math.abs(
                            point[i] - scales.get(i).searched(scales.get(i).value(point[i]))))
                    .sum();
            return mean(family.shape().apply(values.apply(point))) - outside;
        };
        PointValuePair best = family.starts().stream()
                .map(start -> climb(
                        objective,
                        IntStream.range(0, start.length)
                                .mapToDouble(i -> scales.get(i).searched(start[i]))
                                .toArray()))
                .max(Comparator.comparingDouble(PointValuePair::getValue))
                .orElseThrow();
        return Arrays.stream(values.apply(best.getPoint()))
                .map(Candidate::rounded)
                .toArray();
    }

    private static PointValuePair climb(MultivariateFunction objective, double[] start) {
        PointValuePair best = new PointValuePair(start, objective.value(start));
        for (int search = 0; search < MAX_SEARCHES; search++) {
            PointValuePair found = new SimplexOptimizer(new SimpleValueChecker(0, 1e-12, 200 * start.length))
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(objective),
                            GoalType.MAXIMIZE,
                            new InitialGuess(best.getPoint()),
                            new NelderMeadSimplex(start.length, search == 0 ? 0.3 : 0.01));
            if (found.getValue() < best.getValue() + 1e-10) {
                return found.getValue() > best.getValue() ? found : best;
            }
            best = found;
        }
        return best;
    }
}
