package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Moments of the time of ruin T and of the number of claims N, from a closed form for φ = E[r^N e^{−δT} w]:
 *
 * <pre>
 * E[T^k r^N e^{−δT} w] = (−∂/∂δ)^k φ,    E[N^k r^N e^{−δT} w] = (r ∂/∂r)^k φ.
 * </pre>
 *
 * Lee (2014) treats both. A root z of Lundberg's polynomial P moves as dz/dδ = −P_δ/P_z, so the formula is derived with
 * named roots and a stand-in name for δ or r, which gets its value last.
 */
public final class Moments {
    /** Past this the derivatives of the roots fill pages. */
    private static final int MAX_ORDER = 6;

    private Moments() {}

    /** Whose moments: those of the time of ruin, by −∂/∂δ, or of the number of claims, by r ∂/∂r. */
    public enum Of {
        TIME,
        COUNT
    }

    /**
     * The moment of some order of what {@code form} gives at the discount.
     *
     * @param collectIn the variable in which the result is a sum of exponentials, if it is one
     */
    public static Formula of(
            Of kind,
            int order,
            RiskProcess model,
            Discount discount,
            Supplier<Symbols> names,
            Function<LadderHeight, Formula> form,
            Optional<String> collectIn) {
        if (order > MAX_ORDER) {
            throw new UnsupportedQuestionException(
                    "a formula is given for moments up to the order " + MAX_ORDER + "; numbers go further");
        }
        LadderHeight actual = new LadderHeight(model, discount, names.get());
        if (order == 0) {
            return actual.finish(form.apply(actual), collectIn);
        }
        Symbols symbols = names.get();
        String name = kind == Of.TIME ? symbols.fresh("delta", "eta", "nu") : symbols.fresh("q", "eta", "nu");
        RationalFunction standIn = RationalFunction.name(name);
        Discount general =
                kind == Of.TIME ? new Discount(standIn, discount.factor()) : new Discount(discount.delta(), standIn);
        LadderHeight ladder = new LadderHeight(model, general, discount, symbols);
        Formula formula = ladder.finish(form.apply(ladder), collectIn);
        for (int k = 0; k < order; k++) {
            formula = formula.derivative(name)
                    .map(body -> kind == Of.TIME ? Expr.ZERO.minus(body) : body.times(Expr.name(name)));
        }
        Expr value = (kind == Of.TIME ? discount.delta() : discount.factor()).toExpr();
        boolean right = formula.definitions().stream()
                .anyMatch(d -> d instanceof Definition.Roots r && r.side() == Definition.Side.RIGHT);
        if (!actual.roots.isSimple() || (right && !actual.rightRoots().isSimple())) {
            // At a multiple root the formula holds as a limit, which needs the name to stay.
            return formula.where(List.of(new Definition.Value(Expr.name(name), value)));
        }
        return specialised(
                formula.substitute(name, value),
                side -> side == Definition.Side.LEFT ? actual.roots : actual.rightRoots(),
                collectIn);
    }

    /** Writes out those of the roots that can be, now that the discount has its value. */
    private static Formula specialised(
            Formula formula, Function<Definition.Side, RootSet> actual, Optional<String> collectIn) {
        List<Definition> definitions = new ArrayList<>();
        boolean inPlace = true;
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Roots named && named.side() != Definition.Side.ALL) {
                RootSet roots = actual.apply(named.side());
                inPlace &= roots.isInPlace();
                definitions.addAll(members(named, roots));
            } else {
                inPlace &= !(definition instanceof Definition.Roots);
                definitions.add(definition);
            }
        }
        Formula result =
                Formula.of(formula.body()).provided(formula.conditions()).where(definitions);
        return inPlace && collectIn.isPresent()
                ? LadderHeight.simplified(result, none -> List.of(), collectIn)
                : result;
    }

    private static List<Definition> members(Definition.Roots named, RootSet roots) {
        IntFunction<Expr> member = k -> new Expr.Member(named.family(), Expr.of(k + 1));
        if (roots.isInPlace()) {
            return IntStream.range(0, roots.size())
                    .<Definition>mapToObj(k -> new Definition.Value(
                            member.apply(k), roots.values().get(k).times(Expr.of(named.negated() ? -1 : 1))))
                    .toList();
        }
        return roots.definitions().stream()
                .map(definition -> definition instanceof Definition.Value value
                        ? new Definition.Value(
                                value.target() instanceof Expr.Member m
                                        ? new Expr.Member(named.family(), m.index())
                                        : member.apply(0),
                                value.value())
                        : Scope.withPolynomial(
                                (Definition.Roots) definition,
                                named.family(),
                                Scope.parts(definition).get(0),
                                Scope.dummies(definition).get(0)))
                .map(Definition.class::cast)
                .toList();
    }
}
