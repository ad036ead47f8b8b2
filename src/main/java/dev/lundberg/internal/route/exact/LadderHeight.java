package dev.lundberg.internal.route.exact;

import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactValue;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The ladder height in terms of the left roots −R_j of Lundberg's equation, from which every closed form starts. In a
 * model with one state whose claim transform has the monic denominator Q(s), the first drop of the surplus below its
 * start has the discounted, defective transform
 *
 * <pre>
 * ĝ(s) = 1 − ∏(s + R_j)/Q(s),
 * </pre>
 *
 * whatever the waits. For generalized Erlang waits see Gerber and Shiu (2005), section 9.
 *
 * <p>An instance also collects the names and definitions of one derivation, so it is not thread-safe.
 */
public final class LadderHeight {
    /** A function of no more nodes than this, such as s + R, is shorter in place than with a clause of its own. */
    private static final int LONGEST_UNNAMED = 8;

    public final Symbols symbols;
    public final String variable;
    public final LundbergPolynomial equation;
    public final RootSet roots;

    /** Whether 0 is, or will be once δ has its value, one of the left roots. */
    final boolean zeroOnLeft;

    private final boolean generic;
    private final List<Definition> functions = new ArrayList<>();
    private final Lazy<RootSet> rightRoots = Lazy.of(() -> side(Definition.Side.RIGHT));

    public LadderHeight(RiskProcess model, Discount discount, Symbols symbols) {
        this(model, discount, discount, symbols);
    }

    /**
     * For a formula that is to be differentiated in δ or r. The roots are then always named.
     *
     * @param discount the discount with a stand-in name for that parameter
     * @param actual the discount that will replace it, which decides on which side the root 0 counts
     */
    LadderHeight(RiskProcess model, Discount discount, Discount actual, Symbols symbols) {
        this.symbols = symbols;
        generic = !discount.equals(actual);
        zeroOnLeft = actual.isNone() && model.loadingSign() <= 0;
        variable = symbols.shared("s", "z", "w");
        equation = new LundbergPolynomial(model, discount, variable);
        roots = side(Definition.Side.LEFT);
    }

    private RootSet side(Definition.Side side) {
        return generic ? RootSides.named(equation, side, symbols) : RootSides.of(equation, side, symbols);
    }

    public RootSet rightRoots() {
        return rightRoots.get();
    }

    public Expr s() {
        return Expr.name(variable);
    }

    RiskProcess model() {
        return equation.model();
    }

    /** The monic Q(s). */
    RationalFunction poles() {
        return Polynomial.from(equation.leftPoles(), variable).monic().in(variable);
    }

    /** ĝ(s). */
    public Expr transform() {
        return Expr.ONE.minus(roots.polynomial().divide(poles().toExpr(variable)));
    }

    /** The transform of E[r^N e^{−δT}; T &lt; ∞], the tail of the compound geometric sum of ladder heights. */
    public Expr tailTransform() {
        Expr ratio = roots.isFamily()
                ? roots.product(root -> root.negate().divide(s().minus(root)))
                : roots.polynomial().substitute(variable, Expr.ZERO).divide(roots.polynomial());
        return roots.tidy(
                Expr.ONE.minus(equation.normalisedLeftPoles().times(ratio)).divide(s()));
    }

    /** E[r^N e^{−δT}; T &lt; ∞] as a sum of exponentials: the modes of {@link #tailTransform}. */
    public Expansion tail() {
        Expr poles = equation.normalisedLeftPoles();
        if (roots.isFamily()) {
            return roots.family((j, z) -> poles.substitute(variable, z)
                    .times(roots.productExcept(j, other -> other.negate().divide(roots.gap(z, other)))));
        }
        return roots.residues(
                poles.times(roots.product(Expr::negate)).divide(s()).negate());
    }

    /** A function of s and its derivatives, by order and point. One that is long gets a name in the "where" clause. */
    BiFunction<Integer, Expr, Expr> define(Expr body, String... wishes) {
        if (roots.isInPlace()
                || (Trees.size(body) <= LONGEST_UNNAMED && !Trees.anyMatch(body, Expr.Over.class::isInstance))) {
            return (order, point) -> {
                Expr slope = body;
                for (int k = 0; k < order; k++) {
                    slope = RationalFunction.from(slope.derivative(variable)).toExpr();
                }
                return slope.substitute(variable, point);
            };
        }
        String name = symbols.fresh(wishes);
        functions.add(new Definition.Value(Expr.function(name, s()), body));
        return (order, point) -> new Expr.Applied(name, order, List.of(point));
    }

    /** The functions and left roots that have been named so far. */
    public List<Definition> named() {
        return Stream.concat(functions.stream(), roots.definitions().stream()).toList();
    }

    /** The formula with all that was named on the way. */
    public Formula complete(Formula formula) {
        List<Definition> all = new ArrayList<>(formula.where(functions)
                .where(roots.definitions())
                .where(StartRow.definitions(model()))
                .definitions());
        // The roots come last, as they do in a paper.
        all.sort(Comparator.comparing(definition ->
                definition instanceof Definition.Roots || roots.definitions().contains(definition)));
        return Formula.of(formula.body()).provided(formula.conditions()).where(all);
    }

    /**
     * The formula with all that was named on the way. Where every root is written out and has no name under a square
     * root, it is also brought to lowest terms.
     *
     * @param collectIn the variable in which it is a sum of exponentials, if it is one; like terms are then merged
     */
    public Formula finish(Formula formula, Optional<String> collectIn) {
        Formula whole = complete(formula);
        if (!roots.isInPlace()
                || whole.definitions().stream()
                        .anyMatch(d -> d instanceof Definition.Value value
                                && Trees.anyMatch(value.value(), LadderHeight::isRootOfNames))
                || whole.definitions().stream().anyMatch(Definition.Roots.class::isInstance)) {
            return whole;
        }
        return simplified(whole, definition -> List.of(), collectIn);
    }

    private static boolean isRootOfNames(Expr node) {
        return Trees.isSquareRoot(node) && !node.names().isEmpty();
    }

    static Formula simplified(
            Formula formula, Function<Definition.Roots, List<Expr>> roots, Optional<String> collectIn) {
        Expr value = ExactValue.of(formula, roots);
        Expr body = collectIn
                .map(u -> ExponentialTerms.collect(value, u))
                .orElseGet(() -> RationalFunction.from(value).toExpr());
        return Formula.of(body).provided(formula.conditions()).where(formula.definitions());
    }
}
