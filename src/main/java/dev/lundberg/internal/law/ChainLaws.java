package dev.lundberg.internal.law;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Collections;
import java.util.List;

/** The laws whose phases are passed in a line: exponential, Erlang, hypoexponential and Coxian. */
public final class ChainLaws {
    private ChainLaws() {}

    public static RationalLaw exponential(Expr rate) {
        Parameters parameters = new Parameters("exp");
        RationalFunction exact = parameters.positive("rate", rate);
        parameters.write(exact);
        return inSeries(parameters, List.of(exact));
    }

    public static RationalLaw erlang(Expr shape, Expr rate) {
        Parameters parameters = new Parameters("erlang");
        Rational count = shape.asNumber()
                .orElseThrow(() -> parameters.fault(
                        "the shape sets the number of terms in a formula, so " + shape + " needs a whole value"));
        if (count.signum() <= 0 || !count.isInteger()) {
            throw parameters.fault("the shape must be a positive whole number, not " + count
                    + (count.signum() > 0 ? "; for other shapes use gamma(shape, rate)" : ""));
        }
        int phases = RationalLaw.requirePhases(count.asInt()
                .orElseThrow(() -> parameters.fault("the shape is past the limit of " + RationalLaw.MAX_PHASES)));
        RationalFunction exact = parameters.positive("rate", rate);
        parameters.write(phases);
        parameters.write(exact);
        return inSeries(parameters, Collections.nCopies(phases, exact));
    }

    public static RationalLaw hypoexponential(List<Expr> rates) {
        Parameters parameters = new Parameters("hypoexp");
        List<RationalFunction> exact = rates(parameters, rates);
        exact.forEach(parameters::write);
        return inSeries(parameters, exact);
    }

    public static RationalLaw coxian(List<Expr> rates, List<Expr> continuing) {
        Parameters parameters = new Parameters("coxian");
        List<RationalFunction> exact = rates(parameters, rates);
        boolean endsInZero = continuing.size() == rates.size()
                && continuing.get(rates.size() - 1).equals(Expr.ZERO);
        if (continuing.size() != rates.size() - 1 && !endsInZero) {
            throw parameters.fault(rates.size() + " rate(s) need " + (rates.size() - 1)
                    + " continue probabilities, not " + continuing.size());
        }
        List<RationalFunction> chances = continuing.subList(0, rates.size() - 1).stream()
                .map(chance -> parameters.probability("continue probability", chance))
                .toList();
        parameters.write(exact);
        parameters.write(chances);
        return chain(parameters, exact, chances);
    }

    private static List<RationalFunction> rates(Parameters parameters, List<Expr> rates) {
        if (rates.isEmpty()) {
            throw parameters.fault("at least one rate is needed");
        }
        RationalLaw.requirePhases(rates.size());
        return rates.stream().map(rate -> parameters.positive("rate", rate)).toList();
    }

    private static RationalLaw inSeries(Parameters parameters, List<RationalFunction> rates) {
        return chain(parameters, rates, Collections.nCopies(rates.size() - 1, RationalFunction.ONE));
    }

    private static RationalLaw chain(
            Parameters parameters, List<RationalFunction> rates, List<RationalFunction> chances) {
        int size = rates.size();
        ExactMatrix.Entries generator = (i, j) -> j == i
                ? rates.get(i).negate()
                : j == i + 1 ? rates.get(i).times(chances.get(i)) : RationalFunction.ZERO;
        return new RationalLaw(
                parameters,
                size,
                () -> new RationalLaw.Representation(
                        ExactMatrix.unit(1, size, 0), ExactMatrix.of(size, size, generator)),
                () -> transform(rates, chances),
                () -> mean(rates, chances),
                chances.stream().allMatch(RationalFunction.ONE::equals) ? rates : List.of());
    }

    private static RationalFunction mean(List<RationalFunction> rates, List<RationalFunction> chances) {
        int size = rates.size();
        if (rates.stream().allMatch(rates.get(0)::equals) && chances.stream().allMatch(RationalFunction.ONE::equals)) {
            return RationalFunction.of(size).divide(rates.get(0));
        }
        RationalFunction mean = rates.get(size - 1).pow(-1);
        for (int i = size - 2; i >= 0; i--) {
            mean = rates.get(i).pow(-1).plus(chances.get(i).times(mean));
        }
        return mean;
    }

    private static RationalFunction transform(List<RationalFunction> rates, List<RationalFunction> chances) {
        RationalFunction s = RationalFunction.name(RationalLaw.VARIABLE);
        RationalFunction rest = RationalFunction.ONE;
        for (int i = rates.size() - 1; i >= 0; i--) {
            RationalFunction going = i < chances.size() ? chances.get(i) : RationalFunction.ONE;
            rest = RationalFunction.ONE
                    .minus(going)
                    .plus(going.times(rest))
                    .times(rates.get(i).divide(rates.get(i).plus(s)));
        }
        return rest;
    }
}
