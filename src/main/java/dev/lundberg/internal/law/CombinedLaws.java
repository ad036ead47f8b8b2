package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Relations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Mixtures and sums of laws. */
public final class CombinedLaws {
    private CombinedLaws() {}

    /** Weights may be negative where the density is not. */
    public static Distribution mixture(List<Expr> weights, List<Distribution> laws) {
        Parameters parameters = new Parameters("mix");
        if (laws.isEmpty() || weights.size() != laws.size()) {
            throw parameters.fault("there must be one or more laws, and as many weights");
        }
        List<RationalFunction> all = weights.stream()
                .map(weight -> parameters.exact("weight", weight))
                .toList();
        parameters.requireSumOfOne("weights", all);
        List<RationalFunction> kept = new ArrayList<>();
        List<Distribution> chosen = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (!all.get(i).isZero()) {
                parameters.write(Parameters.readable(all.get(i).toString()) + ": "
                        + laws.get(i).signature().source());
                parameters.include(laws.get(i));
                kept.add(all.get(i));
                chosen.add(laws.get(i));
            }
        }
        if (!chosen.stream().allMatch(RationalLaw.class::isInstance)) {
            kept.forEach(weight -> parameters.require(
                    Builtin.AT_LEAST,
                    weight,
                    () -> "a weight can be negative only if every law has a rational transform"));
            Supplier<NumericLaw> shape = () -> CombinedShapes.mixture(
                    kept.stream()
                            .mapToDouble(
                                    weight -> weight.asNumber().orElseThrow().doubleValue())
                            .toArray(),
                    chosen.stream().map(Distribution::numeric).toList());
            return general(parameters, shape, kept, chosen);
        }
        List<RationalLaw> parts = chosen.stream().map(RationalLaw::require).toList();
        if (!parameters.names().isEmpty() && Relations.canBeProbabilities(kept)) {
            kept.forEach(weight -> parameters.assume(Builtin.AT_LEAST.of(weight.toSum(), Expr.ZERO)));
        } else if (!parameters.names().isEmpty()) {
            // With weights of both signs, each set of values is checked on its own.
            parameters.assume(Expr.ZERO);
        }
        RationalLaw mixture = new RationalLaw(
                parameters,
                parts.stream().mapToInt(RationalLaw::phases).sum(),
                () -> sideBySide(kept, parts),
                () -> weighted(kept, parts, RationalLaw::storedTransform),
                () -> weighted(kept, parts, RationalLaw::mean));
        if (mixture.names().isEmpty()
                && kept.stream()
                        .anyMatch(weight -> weight.asNumber().orElseThrow().signum() < 0)) {
            DensitySign.check(parameters, mixture);
        }
        return mixture;
    }

    /** A law whose mean is a weighted sum of those of its parts. */
    private static Distribution general(
            Parameters parameters,
            Supplier<NumericLaw> shape,
            List<RationalFunction> weights,
            List<Distribution> laws) {
        Optional<Expr> mean = Optional.empty();
        if (parameters.names().isEmpty()
                && laws.stream().allMatch(law -> law.numeric().tailIndex() > 1)) {
            mean = Optional.of(Expr.sum(IntStream.range(0, laws.size())
                    .mapToObj(i -> weights.get(i).times(laws.get(i).mean()).toExpr())
                    .toList()));
        }
        return new GeneralLaw(parameters, shape, mean, Optional.empty());
    }

    private static RationalFunction weighted(
            List<RationalFunction> weights, List<RationalLaw> laws, Function<RationalLaw, RationalFunction> property) {
        return IntStream.range(0, laws.size())
                .mapToObj(i -> weights.get(i).times(property.apply(laws.get(i))))
                .reduce(RationalFunction.ZERO, RationalFunction::plus);
    }

    private static RationalLaw.Representation sideBySide(List<RationalFunction> weights, List<RationalLaw> laws) {
        return new RationalLaw.Representation(
                IntStream.range(0, laws.size())
                        .mapToObj(i -> laws.get(i).representation().start().scale(weights.get(i)))
                        .reduce(ExactMatrix::beside)
                        .orElseThrow(),
                laws.stream()
                        .map(law -> law.representation().generator())
                        .reduce(ExactMatrix::diagonal)
                        .orElseThrow());
    }

    /** The law of a sum of independent variables. */
    public static Distribution sum(List<Distribution> laws) {
        Parameters parameters = new Parameters("sum");
        if (laws.isEmpty()) {
            throw parameters.fault("at least one law is needed");
        }
        laws.forEach(parameters::write);
        laws.forEach(parameters::include);
        if (!laws.stream().allMatch(RationalLaw.class::isInstance)) {
            return general(
                    parameters,
                    () -> laws.stream()
                            .map(Distribution::numeric)
                            .reduce(CombinedShapes::sum)
                            .orElseThrow(),
                    Collections.nCopies(laws.size(), RationalFunction.ONE),
                    laws);
        }
        List<RationalLaw> parts = laws.stream().map(RationalLaw::require).toList();
        return new RationalLaw(
                parameters,
                parts.stream().mapToInt(RationalLaw::phases).sum(),
                () -> parts.stream()
                        .map(RationalLaw::representation)
                        .reduce(CombinedLaws::oneAfterAnother)
                        .orElseThrow(),
                () -> parts.stream()
                        .map(RationalLaw::storedTransform)
                        .reduce(RationalFunction.ONE, RationalFunction::times),
                () -> parts.stream().map(RationalLaw::mean).reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    private static RationalLaw.Representation oneAfterAnother(
            RationalLaw.Representation first, RationalLaw.Representation second) {
        int before = first.generator().rows();
        int after = second.generator().rows();
        return new RationalLaw.Representation(
                first.start().beside(ExactMatrix.zeros(1, after)),
                first.generator()
                        .beside(first.exit().times(second.start()))
                        .over(ExactMatrix.zeros(after, before).beside(second.generator())));
    }
}
