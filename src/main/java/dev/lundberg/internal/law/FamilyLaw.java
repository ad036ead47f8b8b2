package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rational law whose number of phases is a name. Its transform is
 *
 * <pre>
 * ∏_j λ_j/(λ_j + s)       for phases in series, which is Erlang's law if the rate has no index,
 * Σ_j A_j β_j/(β_j + s)   for a mixture.
 * </pre>
 *
 * Once the size has a value, the member λ_1 is the name lambda_1.
 *
 * @param rate an expression in the index
 * @param weight that of a mixture, in the index
 */
public record FamilyLaw(Signature signature, Expr size, String index, Expr rate, Optional<Expr> weight)
        implements OpenLaw {
    /** Erlang's law, of a whole order or of a named one. */
    static Distribution erlang(Expr shape, Expr rate) {
        if (shape.names().isEmpty()) {
            return ChainLaws.erlang(shape, rate);
        }
        Parameters parameters = new Parameters("erlang");
        parameters.write(size(parameters, shape));
        RationalFunction exact = parameters.positive("rate", rate);
        parameters.write(exact);
        return new FamilyLaw(parameters.signature(), shape, "index__", exact.toExpr(), Optional.empty());
    }

    private static Expr size(Parameters parameters, Expr size) {
        if (!(size instanceof Expr.Name)) {
            throw parameters.fault("an order is a whole number or one name, not " + size);
        }
        parameters.positive("order", size);
        parameters.assume(Conditions.whole(size));
        return size;
    }

    /** The families of parameters in a law with an index. */
    static Set<String> families(LawText law) {
        LawText.Value first = law.arguments().get(0).value();
        Set<String> names = new LinkedHashSet<>();
        Stream.of(rate(first), first instanceof LawText.Part part ? part.weight() : Expr.ONE)
                .forEach(expr -> Trees.forEach(expr, node -> {
                    if (node instanceof Expr.Member member) {
                        names.add(member.family());
                    }
                }));
        return names;
    }

    private static Expr rate(LawText.Value value) {
        if (value instanceof LawText.Scalar scalar) {
            return scalar.expr();
        } else if (value instanceof LawText.Part part && part.law().family().equals("exp")) {
            return new LawArguments(part.law(), Map.of())
                    .expect("rate|mean|scale")
                    .plainRate();
        }
        throw usage();
    }

    private static InvalidInputException usage() {
        return new InvalidInputException(
                "a law with an index is hypoexp(lambda[j], j = 1..n) or mix(A[j]: exp(beta[j]), j = 1..m)");
    }

    /** The law of a text whose last argument is a range; an ordinary one if the range ends at a number. */
    static Distribution of(LawText law, Map<String, Rational> values) {
        LawText.Argument last = law.index().orElseThrow();
        LawText.Range range = (LawText.Range) last.value();
        LawText.Argument first = law.arguments().get(0);
        if (!List.of("hypoexp", "mix").contains(law.family())
                || law.arguments().size() != 2
                || last.keyword().isEmpty()
                || !first.keyword().isEmpty()
                || !range.from().equals(Expr.ONE)) {
            throw usage();
        }
        Parameters parameters = new Parameters(law.family());
        for (String family : families(law)) {
            if (values.containsKey(family)) {
                throw parameters.fault(
                        family + " is a family, so its value is a list, as in --set '" + family + "=[1,2,5]'");
            }
            parameters.real(Expr.name(family));
        }
        String j = last.keyword();
        Map<String, Expr> numbers = new HashMap<>();
        values.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        numbers.remove(j);
        Expr size = range.to().substitute(numbers);
        Expr rate = rate(first.value()).substitute(numbers);
        Optional<Expr> weight = first.value() instanceof LawText.Part part
                ? Optional.of(part.weight().substitute(numbers))
                : Optional.empty();
        Stream.concat(Stream.of(rate), weight.stream())
                .forEach(expr -> Trees.forEach(expr, node -> {
                    if (node instanceof Expr.Member member && !member.index().equals(Expr.name(j))) {
                        throw parameters.fault("the index of " + member + " must be " + j);
                    } else if (node instanceof Expr.Name name && !name.name().equals(j)) {
                        parameters.real(node);
                    }
                }));
        if (size.names().isEmpty()) {
            return instance(parameters, size, j, rate, weight, numbers);
        }
        size(parameters, size);
        parameters.assume(Conditions.forEach(j, Expr.ONE, size, Builtin.GREATER.of(rate, Expr.ZERO)));
        weight.ifPresent(each -> parameters.assume(
                Builtin.EQUAL.of(Trees.over(Expr.Over.Kind.SUM, j, Expr.ONE, size, List.of(), each), Expr.ONE)));
        parameters.write(weight.map(each -> each + ": exp(" + rate + ")").orElse(rate.toString()));
        parameters.write(j + " = 1.." + size);
        return new FamilyLaw(parameters.signature(), size, j, rate, weight);
    }

    private static Distribution instance(
            Parameters parameters, Expr size, String j, Expr rate, Optional<Expr> weight, Map<String, Expr> numbers) {
        int count = size.asNumber().map(n -> n.asInt().orElse(0)).orElse(0);
        if (count < 1) {
            throw parameters.fault("the size must be a positive whole number, not " + size);
        }
        Function<Expr, List<Expr>> members = expr -> IntStream.rangeClosed(1, RationalLaw.requirePhases(count))
                .mapToObj(k -> Trees.replaceAll(
                                expr.substitute(j, Expr.of(k)),
                                node -> node instanceof Expr.Member member
                                        ? Expr.name(member.family() + "_" + k)
                                        : node)
                        .substitute(numbers))
                .toList();
        if (weight.isEmpty()) {
            return ChainLaws.hypoexponential(members.apply(rate));
        }
        List<Expr> weights = new ArrayList<>(members.apply(weight.get()));
        if (weights.get(count - 1) instanceof Expr.Name) {
            weights.set(count - 1, Expr.ONE.minus(Expr.sum(weights.subList(0, count - 1))));
        }
        return CombinedLaws.mixture(
                weights,
                members.apply(rate).stream()
                        .<Distribution>map(ChainLaws::exponential)
                        .toList());
    }

    /** The names of the families among its parameters. */
    public Set<String> families() {
        return index.equals("index__") ? Set.of() : families(LawText.parse(signature.source()));
    }

    public boolean isErlang() {
        return weight.isEmpty() && !rate.names().contains(index);
    }

    public Expr rate(Expr j) {
        return rate.substitute(index, j);
    }

    public Expr weight(Expr j) {
        return weight.orElseThrow().substitute(index, j);
    }

    private Expr over(Expr.Over.Kind kind, Expr body) {
        return Trees.over(kind, index, Expr.ONE, size, List.of(), body);
    }

    /** The transform at a point. */
    Expr transform(Expr point) {
        Expr s = Expr.name("point__s");
        Expr phase = rate.divide(rate.plus(s));
        return (isErlang()
                        ? phase.pow(size)
                        : over(
                                weight.isEmpty() ? Expr.Over.Kind.PRODUCT : Expr.Over.Kind.SUM,
                                weight.orElse(Expr.ONE).times(phase)))
                .substitute(s.toString(), point);
    }

    @Override
    public RationalFunction mean() {
        return RationalFunction.from(
                isErlang()
                        ? size.divide(rate)
                        : RealParameters.standInFor(
                                over(Expr.Over.Kind.SUM, weight.orElse(Expr.ONE).divide(rate))));
    }

    /** For phases in series it takes their rates to be distinct. */
    @Override
    public Formula density(String x) {
        Expr point = Expr.name("point__x");
        if (isErlang()) {
            return Formula.of(ParametricLaws.written(ParametricLaws.GAMMA, size, rate)
                    .substitute(point.toString(), Expr.name(x)));
        }
        Expr k = Expr.name(
                Names.fresh(Stream.concat(names().stream(), Stream.of(index, x)).toList(), "k", "i", "l"));
        Expr share = weight.orElseGet(() -> Trees.over(
                Expr.Over.Kind.PRODUCT,
                k.toString(),
                Expr.ONE,
                size,
                List.of(Expr.name(index)),
                rate(k).divide(rate(k).minus(rate))));
        return Formula.of(over(
                        Expr.Over.Kind.SUM,
                        share.times(rate).times(rate.times(point).negate().exp()))
                .substitute(point.toString(), Expr.name(x)));
    }

    @Override
    public String advice() {
        return "give " + size + " a value, as with --set " + size + "=2";
    }
}
