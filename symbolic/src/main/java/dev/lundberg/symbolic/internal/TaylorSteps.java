package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes a derivative of high order k by arithmetic on Taylor series, with a step of the {@link Program} for each
 * coefficient. The product rule would turn a product of m factors into m^k terms; this needs m k².
 */
final class TaylorSteps {
    private final String variable;
    private final Expr point;
    private final int size;
    private final UnaryOperator<Expr> store;

    /** {@code store} gives an expression a name, and returns that name. */
    TaylorSteps(String variable, Expr point, int order, UnaryOperator<Expr> store) {
        this.variable = variable;
        this.point = point;
        this.size = order + 1;
        this.store = store;
    }

    Expr derivative(Expr expr) {
        return series(expr).get(size - 1).times(Expr.of(Combinatorics.factorial(size - 1)));
    }

    private List<Expr> series(Expr expr) {
        if (!expr.names().contains(variable)) {
            return tabulate(k -> k == 0 ? expr : Expr.ZERO);
        }
        if (expr instanceof Expr.Sum sum) {
            List<List<Expr>> parts = sum.terms().stream().map(this::series).toList();
            return tabulate(
                    k -> Expr.sum(parts.stream().map(part -> part.get(k)).toList()));
        }
        if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(this::series)
                    .reduce(this::times)
                    .orElseThrow();
        }
        return Taylor.coefficients(expr, variable, point, size).stream()
                .map(store)
                .toList();
    }

    private List<Expr> times(List<Expr> a, List<Expr> b) {
        return tabulate(k -> Taylor.product(b::get, a::get, k));
    }

    private List<Expr> tabulate(IntFunction<Expr> coefficient) {
        return IntStream.range(0, size).mapToObj(coefficient).map(store).toList();
    }
}
