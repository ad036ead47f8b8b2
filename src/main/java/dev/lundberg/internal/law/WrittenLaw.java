package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The transform and the moments of a law as expressions, which can take the place of an {@link UnnamedLaw}'s. */
public final class WrittenLaw {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    /** The transforms in s, with a and b for the two parameters. Any other is an integral of the density. */
    private static final Map<String, String> TRANSFORMS = Map.of(
            "gamma", "(b/(b + s))^a",
            "invgauss", "exp(b/a*(1 - sqrt(1 + 2*a^2*s/b)))",
            "uniform", "(exp(-a*s) - exp(-b*s))/((b - a)*s)",
            "pareto", "a*exp(b*s)*expint(a + 1, b*s)",
            "fixed", "exp(-a*s)");

    /** The moments of the order k. */
    private static final Map<String, String> MOMENTS = Map.of(
            "gamma", "product(a + i, i = 0..k - 1)/b^k",
            "invgauss", "a^k*sum(gamma(k + i)/(gamma(i + 1)*gamma(k - i))*(a/(2*b))^i, i = 0..k - 1)",
            "uniform", "sum(a^i*b^(k - i), i = 0..k)/(k + 1)",
            "pareto", "gamma(k + 1)*b^k/product(a - i, i = 1..k)",
            "lognormal", "exp(k*a + k^2*b^2/2)",
            "weibull", "b^k*gamma(1 + k/a)",
            "fixed", "a^k");

    private final Distribution law;
    private final String family;

    public WrittenLaw(Distribution law) {
        this.law = law;
        family = law.text().substring(0, Math.max(0, law.text().indexOf('(')));
    }

    private LawText text() {
        return LawText.parse(law.signature().source());
    }

    private Expr fromTable(String entry, String name, Expr value) {
        List<Expr> parameters = text().arguments().stream()
                .map(each -> ((LawText.Scalar) each.value()).expr())
                .toList();
        Expr general = Clauses.writtenOut(
                Expr.parse(entry).substitute("k", name.equals("k") ? value : Expr.ONE), Integer.MAX_VALUE);
        return general.substitute(
                Map.of("a", parameters.get(0), "b", parameters.get(parameters.size() - 1), name, value));
    }

    /** E[e^{−sX}] at a point. */
    public Expr transform(Expr s) {
        if (law instanceof RationalLaw rational) {
            String name = RationalLaw.VARIABLE;
            return rational.transform(RationalFunction.name(name)).toExpr(name).substitute(name, s);
        } else if (law instanceof UnnamedLaw unnamed) {
            return unnamed.transform(s);
        } else if (law instanceof FamilyLaw phases) {
            return phases.transform(s);
        } else if (TRANSFORMS.containsKey(family)) {
            return fromTable(Objects.requireNonNull(TRANSFORMS.get(family)), "s", s);
        } else if (family.equals("mix") || family.equals("sum")) {
            List<Expr> parts = parts((weight, part) -> weight.times(part.transform(s)));
            return family.equals("mix") ? Expr.sum(parts) : Expr.product(parts);
        }
        return mean(x -> s.times(x).negate().exp(), s.names());
    }

    private List<Expr> parts(BiFunction<Expr, WrittenLaw, Expr> function) {
        return text().arguments().stream()
                .map(each -> (LawText.Part) each.value())
                .map(part ->
                        function.apply(part.weight(), new WrittenLaw(part.law().build(Map.of()))))
                .toList();
    }

    private Expr mean(UnaryOperator<Expr> function, Set<String> taken) {
        String x =
                Names.fresh(Stream.concat(taken.stream(), law.names().stream()).toList(), "x", "y", "t");
        return Trees.integral(function.apply(Expr.name(x)).times(law.density(x).body()), x, Expr.ZERO, INFINITY);
    }

    /** E[X^order]. */
    public Expr moment(int order) {
        if (law instanceof RationalLaw rational) {
            return rational.moment(order).toExpr();
        } else if (law instanceof GeneralLaw
                && law.names().isEmpty()
                && order >= law.numeric().tailIndex()) {
            throw new UnsupportedQuestionException(
                    "the formula needs the moment of order " + order + " of " + law.text() + ", which is infinite");
        } else if (law instanceof UnnamedLaw unnamed) {
            return unnamed.moment(order);
        } else if (MOMENTS.containsKey(family)) {
            return fromTable(Objects.requireNonNull(MOMENTS.get(family)), "k", Expr.of(order));
        } else if (family.equals("mix") && law instanceof GeneralLaw) {
            return Expr.sum(parts((weight, part) -> weight.times(part.moment(order))));
        } else if (family.equals("sum")) {
            return ofSum(order);
        } else if (law instanceof FamilyLaw) {
            Expr slope = transform(Expr.name("point__t"));
            for (int k = 0; k < order; k++) {
                slope = slope.derivative("point__t").negate();
            }
            return order == 1 ? law.mean().toExpr() : slope.substitute("point__t", Expr.ZERO);
        }
        return mean(x -> x.pow(order), Set.of());
    }

    /** The binomial rule, for one part after another. */
    private Expr ofSum(int order) {
        List<List<Expr>> byOrder = IntStream.rangeClosed(0, order)
                .mapToObj(k -> parts((weight, part) -> k == 0 ? Expr.ONE : part.moment(k)))
                .toList();
        List<Expr> sum = byOrder.stream().map(each -> each.get(0)).toList();
        for (int part = 1; part < byOrder.get(0).size(); part++) {
            List<Expr> before = sum;
            int next = part;
            sum = IntStream.rangeClosed(0, order)
                    .mapToObj(k -> Expr.sum(IntStream.rangeClosed(0, k)
                            .mapToObj(i -> Expr.of(Combinatorics.binomial(k, i))
                                    .times(before.get(i))
                                    .times(byOrder.get(k - i).get(next)))
                            .toList()))
                    .toList();
        }
        return sum.get(order);
    }

    /** What makes a moment finite, where that rests on a name. */
    public List<Expr> finite(int order) {
        if (law instanceof UnnamedLaw unnamed) {
            return order < 2 ? List.of() : List.of(Builtin.GREATER.of(INFINITY, unnamed.moment(order)));
        } else if (law instanceof GeneralLaw && (family.equals("mix") || family.equals("sum"))) {
            return parts((weight, part) -> Expr.product(part.finite(order)));
        }
        return switch (family) {
            case "pareto", "pareto1", "loglogistic" -> List.of(Builtin.GREATER.of(parameter(0), Expr.of(order)));
            case "burr" -> List.of(Builtin.GREATER.of(parameter(0).times(parameter(1)), Expr.of(order)));
            case "gpd" -> List.of(Builtin.GREATER.of(Expr.ONE, parameter(0).times(Expr.of(order))));
            default -> List.of();
        };
    }

    private Expr parameter(int place) {
        return ((LawText.Scalar) text().arguments().get(place).value()).expr();
    }

    /** Whether the transform is known to be infinite at every negative point. */
    public boolean hasHeavyTail() {
        return law instanceof GeneralLaw
                && (law.names().isEmpty()
                        ? law.numeric().decay() == 0
                        : family.equals("lognormal") || family.equals("pareto"));
    }

    /** The density of a sum of so many copies, where it has a closed form. */
    private Optional<Expr> power(Expr count, Expr point) {
        Optional<ConvolutionPowers> powers = law instanceof FamilyLaw phases && phases.isErlang()
                ? Optional.of(ConvolutionPowers.ofGamma(phases.size(), phases.rate()))
                : law instanceof RationalLaw rational && (family.equals("exp") || family.equals("erlang"))
                        ? Optional.of(ConvolutionPowers.ofGamma(
                                Expr.of(rational.phases()),
                                RationalFunction.of(rational.phases())
                                        .divide(rational.mean())
                                        .toExpr()))
                        : law.powers();
        return powers.map(each -> each.density(count, point));
    }

    /**
     * A formula with this law in the place of an unnamed one. Its density and its transform get clauses, its moments
     * are put in, and integrals of its density are done where they have a closed form.
     */
    public Formula into(Formula general, String name) {
        UnnamedLaw unnamed = new UnnamedLaw(name);
        Set<String> taken = new HashSet<>(law.names());
        general.definitions().stream()
                .map(Scope::symbol)
                .filter(taken::contains)
                .findFirst()
                .ifPresent(clash -> {
                    throw new InvalidInputException(
                            "the formula defines " + clash + ", so " + law.text() + " needs another name for that");
                });
        Map<String, Expr> moments = new HashMap<>();
        List<Expr> conditions = new ArrayList<>();
        for (String symbol : general.names()) {
            int order = unnamed.momentOrder(symbol);
            if (order > 0) {
                moments.put(symbol, moment(order));
            }
        }
        moments.keySet().stream()
                .mapToInt(unnamed::momentOrder)
                .max()
                .ifPresent(highest -> conditions.addAll(finite(highest)));
        general.conditions().stream()
                .filter(each -> !Trees.isFiniteness(each) || Collections.disjoint(each.names(), moments.keySet()))
                .filter(each -> Conditions.signed(each, Builtin.GREATER)
                        .filter(moments::containsKey)
                        .isEmpty())
                .forEach(conditions::add);
        Formula formula = Scope.map(
                Scope.rebuilt(general, general.body(), general.definitions(), conditions)
                        .substitute(moments),
                part -> Trees.replaceAll(
                        part,
                        node -> isConvolutionOf(node, name)
                                ? power(
                                                Trees.children(node).get(1),
                                                Trees.children(Trees.children(node)
                                                                .get(0))
                                                        .get(0))
                                        .orElse(node)
                                : node));
        Expr s = Expr.name(Names.fresh(taken, "s", "z", "w"));
        boolean convolved = Scope.anyMatch(formula, node -> isConvolutionOf(node, name));
        if (formula.functions().contains(name) && !convolved) {
            Expr x = Expr.name(Names.fresh(taken, "x", "y", "t"));
            Formula density = Renaming.apart(law.density(x.toString()), formula);
            formula = formula.where(density.definitions())
                    .where(List.of(new Definition.Value(Expr.function(name, x), density.body())));
        }
        if (convolved || formula.functions().contains(name + ByTransform.HAT)) {
            formula = formula.where(List.of(new Definition.Value(unnamed.transform(s), transform(s))));
        }
        return RealParameters.revealed(Antiderivatives.in(formula, Set.of(name)));
    }

    private static boolean isConvolutionOf(Expr node, String name) {
        return Trees.isCall(node, Builtin.CONVOLUTION)
                && Trees.symbol(Trees.children(node).get(0)).equals(Optional.of(name));
    }
}
