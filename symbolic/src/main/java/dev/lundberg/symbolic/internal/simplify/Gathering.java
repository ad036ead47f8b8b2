package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Rearrangements that multiply nothing out, and so serve expressions of any size. */
final class Gathering {
    private Gathering() {}

    /** One node with its exponentials merged, or with the constants taken out of its sum sign. */
    static Expr tidy(Expr expr) {
        if (expr instanceof Expr.Product product) {
            return powers(exponentials(product));
        } else if (Trees.isCall(expr, Builtin.LOG)
                && Trees.children(expr).get(0).equals(Expr.ONE.exp())) {
            return Expr.ONE;
        } else if (expr instanceof Expr.Over over
                && over.kind() != Expr.Over.Kind.PRODUCT
                && !Determinants.isRun(over)) {
            Map<Boolean, List<Expr>> parts = Simplification.factors(over.body()).stream()
                    .collect(Collectors.partitioningBy(factor -> factor.names().contains(over.index())));
            List<Expr> constants = parts.getOrDefault(false, List.of());
            return constants.isEmpty()
                            || constants.size()
                                    == Simplification.factors(over.body()).size()
                    ? expr
                    : Expr.product(constants).times(withBody(over, Expr.product(parts.getOrDefault(true, List.of()))));
        }
        return expr;
    }

    private static Expr withBody(Expr.Over over, Expr body) {
        return Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), body);
    }

    /** A product with its powers of one base joined, where an exponent has names. */
    private static Expr powers(Expr product) {
        Map<Expr, Expr> exponents = new LinkedHashMap<>();
        for (Expr factor : Simplification.factors(product)) {
            List<Expr> parts = factor instanceof Expr.Power ? Trees.children(factor) : List.of(factor, Expr.ONE);
            exponents.merge(
                    parts.get(0) instanceof Expr.Num ? factor : parts.get(0),
                    parts.get(0) instanceof Expr.Num ? Expr.ONE : parts.get(1),
                    Expr::plus);
        }
        return exponents.size() == Simplification.factors(product).size()
                ? product
                : Expr.product(exponents.entrySet().stream()
                        .map(each -> each.getKey().pow(each.getValue()))
                        .toList());
    }

    private static Expr exponentials(Expr.Product product) {
        List<Expr> exponents = new ArrayList<>();
        List<Expr> rest = new ArrayList<>();
        for (Expr factor : product.factors()) {
            if (Trees.isCall(factor, Builtin.EXP)) {
                exponents.add(Trees.children(factor).get(0));
            } else {
                rest.add(factor);
            }
        }
        return exponents.size() < 2
                ? product
                : PolynomialWriter.arranged(
                        Expr.product(rest).times(Expr.sum(exponents).exp()));
    }

    /**
     * The sum with sum signs over the same range joined, or else with the terms bracketed that share the factor whose
     * repetition costs most.
     *
     * @param shorten is applied to what that leaves
     */
    static Expr commonFactors(Expr.Sum sum, UnaryOperator<Expr> shorten) {
        Map<Expr, List<Expr>> sharing = new LinkedHashMap<>();
        for (Expr term : sum.terms()) {
            Simplification.factors(term).stream()
                    .filter(factor -> !(factor instanceof Expr.Num))
                    .map(Gathering::pattern)
                    .distinct()
                    .forEach(factor -> sharing.computeIfAbsent(factor, key -> new ArrayList<>())
                            .add(term));
        }
        return sharing.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .max(Comparator.comparingDouble(entry -> (entry.getValue().size() - 1) * Length.of(entry.getKey())))
                .map(entry -> {
                    List<Expr> terms = new ArrayList<>(sum.terms());
                    Expr joined = joined(entry.getKey(), entry.getValue(), shorten);
                    terms.set(terms.indexOf(entry.getValue().get(0)), joined);
                    terms.removeAll(entry.getValue());
                    Expr result = Expr.sum(terms);
                    return result instanceof Expr.Sum rest
                                    && rest.terms().size() < sum.terms().size()
                            ? Length.shortest(List.of(rest, commonFactors(rest, shorten)))
                            : result;
                })
                .orElse(sum);
    }

    /**
     * An expression with a choice in a term, as the common factors of its two values times a choice between the rest.
     *
     * @param shorten is applied to each value
     */
    static Optional<Expr> asCases(Expr expr, UnaryOperator<Expr> shorten) {
        return choice(expr)
                .filter(found -> !Simplification.factors(expr).contains(found))
                .map(found -> {
                    Expr condition = Trees.children(found).get(0);
                    List<Expr> yes =
                            new ArrayList<>(Simplification.factors(shorten.apply(decided(expr, condition, 1))));
                    List<Expr> no = new ArrayList<>(Simplification.factors(shorten.apply(decided(expr, condition, 2))));
                    List<Expr> common = yes.stream().filter(no::contains).toList();
                    yes.removeAll(common);
                    no.removeAll(common);
                    return PolynomialWriter.arranged(
                            Expr.product(common).times(Builtin.IF.of(condition, Expr.product(yes), Expr.product(no))));
                });
    }

    private static Optional<Expr> choice(Expr expr) {
        return Trees.isCall(expr, Builtin.IF)
                ? Optional.of(expr)
                : expr instanceof Expr.Sum || expr instanceof Expr.Product
                        ? Trees.children(expr).stream()
                                .flatMap(child -> choice(child).stream())
                                .findFirst()
                        : Optional.empty();
    }

    private static Expr decided(Expr expr, Expr condition, int branch) {
        if (Trees.isCall(expr, Builtin.IF) && Trees.children(expr).get(0).equals(condition)) {
            return Trees.children(expr).get(branch);
        }
        return expr instanceof Expr.Sum || expr instanceof Expr.Product
                ? Trees.mapChanged(expr, child -> decided(child, condition, branch))
                : expr;
    }

    /** A sum sign stands for all those over its range. */
    private static Expr pattern(Expr factor) {
        return factor instanceof Expr.Over over && over.kind() == Expr.Over.Kind.SUM && !Trees.isLimit(over)
                ? withBody(over, Expr.ONE)
                : factor;
    }

    private static Expr joined(Expr shared, List<Expr> terms, UnaryOperator<Expr> shorten) {
        if (shared instanceof Expr.Over range && range.body().equals(Expr.ONE)) {
            List<Expr> bodies = new ArrayList<>();
            for (Expr term : terms) {
                Expr sign = Simplification.factors(term).stream()
                        .filter(factor -> pattern(factor).equals(shared))
                        .findFirst()
                        .orElseThrow();
                Expr outside = term.divide(sign);
                if (outside.names().contains(range.index())) {
                    return Expr.sum(terms);
                }
                bodies.add(outside.times(((Expr.Over) sign).body()));
            }
            return tidy(withBody(range, shorten.apply(Expr.sum(bodies))));
        }
        List<Expr> rests = new ArrayList<>();
        for (Expr term : terms) {
            List<Expr> factors = new ArrayList<>(Simplification.factors(term));
            factors.remove(shared);
            rests.add(Expr.product(factors));
        }
        Expr bracket = Simplification.signFirst(shorten.apply(PolynomialWriter.sum(rests)));
        return tidy(PolynomialWriter.arranged(shared.times(bracket)));
    }
}
