package dev.lundberg.internal.route.layered;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The solutions e^{zx} Σ v_j x^j/j! of the equation in one layer. With K(s) = ½σ²s² + μs + G, the z are the roots of
 * det K, and the vectors solve Σ_l K⁽ˡ⁾(z) v_{j+l}/l! = 0. They are found once for each irreducible factor of det K, by
 * elimination with that factor taken as 0, and are functions of s that serve all its roots.
 */
final class LayerModes {

    private final ExactMatrix symbol;
    private final String s;

    LayerModes(LevelProblem.Layer layer, Discount discount, String s) {
        this.s = s;
        RationalFunction variable = RationalFunction.name(s);
        symbol = ExactMatrix.of(layer.size(), layer.size(), (i, j) -> {
            LevelProblem.Phase phase = layer.phases().get(i);
            RationalFunction rate = layer.rate(i, j, discount);
            return i != j
                    ? rate
                    : rate.plus(phase.drift().times(variable))
                            .plus(phase.variance().times(variable.pow(2)).divide(RationalFunction.of(2)));
        });
    }

    /**
     * The irreducible factors of det K with their multiplicities, from each group of phases that lead to each other.
     */
    Map<RationalFunction, Integer> factors() {
        Map<RationalFunction, Integer> factors = new LinkedHashMap<>();
        for (List<Integer> group :
                Groups.of(symbol.rows(), (i, j) -> !symbol.get(i, j).isZero())) {
            RationalFunction determinant = ExactMatrix.of(
                            group.size(), group.size(), (i, j) -> symbol.get(group.get(i), group.get(j)))
                    .determinant();
            Residues.factors(determinant.numerator(), s)
                    .forEach(factor -> factors.merge(factor.base(), factor.multiplicity(), Integer::sum));
        }
        return factors;
    }

    /** So many solutions at the roots of a factor, with the lowest powers of x. Column j of each is v_j. */
    List<ExactMatrix> solutions(RationalFunction factor, int count) {
        int size = symbol.rows();
        Polynomial base = Polynomial.from(factor, s);
        UnaryOperator<RationalFunction> atRoot = base.degree() == 1
                ? entry -> entry.substitute(s, base.get(0).divide(base.get(1)).negate())
                : entry -> entry;
        List<ExactMatrix> taylor = new ArrayList<>(List.of(symbol, symbol.map(entry -> entry.derivative(s))));
        taylor.add(taylor.get(1).map(entry -> entry.derivative(s).divide(RationalFunction.of(2))));
        taylor.replaceAll(matrix -> matrix.map(atRoot));
        for (int depth = 1; depth <= count; depth++) {
            int columns = depth;
            List<List<RationalFunction>> basis = nullSpace(
                    ExactMatrix.of(size * depth, size * depth, (i, j) -> {
                        int order = j / size - i / size;
                        return order < 0 || order > 2
                                ? RationalFunction.ZERO
                                : taylor.get(order).get(i % size, j % size);
                    }),
                    factor);
            if (basis.size() == count) {
                return basis.stream()
                        .map(vector -> ExactMatrix.of(size, columns, (i, j) -> vector.get(j * size + i)))
                        .toList();
            }
        }
        throw new UnsupportedQuestionException("the roots of this model do not split into as many solutions as its"
                + " conditions need; give every name and argument a value");
    }

    /** Pivots are taken from the last column back, so that each vector is 1 in a waiting phase where it can be. */
    private List<List<RationalFunction>> nullSpace(ExactMatrix matrix, RationalFunction factor) {
        int size = matrix.rows();
        List<List<RationalFunction>> rows = new ArrayList<>();
        IntStream.range(0, size)
                .forEach(i -> rows.add(
                        new ArrayList<>(matrix.block(i, 0, 1, size).stream().toList())));
        Map<Integer, Integer> pivots = new HashMap<>();
        for (int column = size - 1; column >= 0; column--) {
            int at = column;
            Optional<Integer> pivot = IntStream.concat(
                            IntStream.of(at), IntStream.range(0, size).map(i -> size - 1 - i))
                    .filter(i ->
                            !pivots.containsValue(i) && !vanishes(rows.get(i).get(at), factor))
                    .boxed()
                    .findFirst();
            if (pivot.isPresent()) {
                List<RationalFunction> row = rows.get(pivot.get());
                RationalFunction lead = row.get(column);
                row.replaceAll(entry -> vanishes(entry, factor) ? RationalFunction.ZERO : entry.divide(lead));
                for (int i = 0; i < size; i++) {
                    Interruption.check();
                    RationalFunction multiple = rows.get(i).get(column);
                    for (int j = 0; j < size && i != pivot.get() && !multiple.isZero(); j++) {
                        rows.get(i).set(j, rows.get(i).get(j).minus(multiple.times(row.get(j))));
                    }
                }
                pivots.put(column, pivot.get());
            }
        }
        return IntStream.range(0, size)
                .filter(free -> !pivots.containsKey(free))
                .mapToObj(free -> IntStream.range(0, size)
                        .mapToObj(j -> Optional.ofNullable(pivots.get(j))
                                .map(row -> rows.get(row).get(free).negate())
                                .filter(entry -> !vanishes(entry, factor))
                                .orElse(j == free ? RationalFunction.ONE : RationalFunction.ZERO))
                        .toList())
                .toList();
    }

    /** Whether a function is 0 at the roots of an irreducible factor. */
    boolean vanishes(RationalFunction entry, RationalFunction factor) {
        return entry.isZero()
                || (entry.degree(s) >= factor.degree(s) && entry.gcd(factor).degree(s) > 0);
    }
}
