package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.bridge.internal.Shape;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Taylor;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads an expression as an {@link AsymptoticSeries} in a variable that tends to ∞. */
final class SeriesReading {
    private final String x;
    private final Assumptions hypotheses;
    private final AsymptoticSeries zero;
    private final Map<Expr, AsymptoticSeries> known = new HashMap<>();

    SeriesReading(String x, Assumptions hypotheses, int depth) {
        this.x = x;
        this.hypotheses = hypotheses;
        zero = new AsymptoticSeries(Map.of(), List.of(), hypotheses, depth);
        known.put(Expr.name(x), zero.term(RationalFunction.ONE, Scale.X));
        known.put(FunctionForms.BOUNDED, zero.bounded());
    }

    AsymptoticSeries of(Expr expr) {
        AsymptoticSeries series = known.get(expr);
        if (series == null) {
            series = read(expr);
            known.put(expr, series);
        }
        return series;
    }

    private boolean varies(Expr expr) {
        return expr.names().contains(x) || Trees.anyMatch(expr, FunctionForms.BOUNDED::equals);
    }

    private AsymptoticSeries read(Expr expr) {
        if (!varies(expr)) {
            return zero.constant(RationalFunction.from(expr));
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().map(this::of).reduce(zero, AsymptoticSeries::plus);
        } else if (expr instanceof Expr.Product product) {
            // A step that is 0 in the end decides the product, even where another factor has no real value.
            boolean ends = product.factors().stream()
                    .anyMatch(factor ->
                            Relations.isIndicator(factor) && of(factor).scales().isEmpty());
            return ends
                    ? zero
                    : product.factors().stream()
                            .map(this::of)
                            .reduce(AsymptoticSeries::times)
                            .orElseThrow();
        } else if (expr instanceof Expr.Power power) {
            return varies(power.exponent())
                    ? of(power.exponent()).times(of(power.base()).log()).exp()
                    : of(power.base()).pow(RationalFunction.from(power.exponent()));
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        }
        throw new UnsupportedQuestionException("no expansion is derived for a sum, an integral or an unnamed function");
    }

    private AsymptoticSeries call(Expr.Call call) {
        Expr first = call.arguments().get(0);
        Expr last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.function()) {
            case EXP -> of(first).exp();
            case LOG -> of(first).log();
            case RE -> SignProof.isComplex(first) ? noForm(call) : of(first);
            case DETERMINANT -> of(Determinants.expanded(Determinants.rows(call), UnaryOperator.identity()));
            case DIRAC -> choice(Builtin.UNEQUAL.of(first, Expr.ZERO), Expr.ZERO, call);
            case ABS -> choice(Builtin.GREATER.of(first, Expr.ZERO), first, first.negate());
            case MAX -> choice(Builtin.GREATER.of(first, last), first, last);
            case MIN -> choice(Builtin.GREATER.of(first, last), last, first);
            case IF -> choice(first, call.arguments().get(1), last);
            case STEP -> choice(Builtin.AT_LEAST.of(first, Expr.ZERO), Expr.ONE, Expr.ZERO);
            case GREATER, AT_LEAST, EQUAL, UNEQUAL -> choice(call, Expr.ONE, Expr.ZERO);
            default ->
                Optional.ofNullable(FunctionForms.ALWAYS.get(call.function()))
                        .map(form -> in(form, call))
                        .orElseGet(() -> analytic(call, last));
        };
    }

    /** One of two expressions, by a test; anything between them if its outcome keeps changing. */
    private AsymptoticSeries choice(Expr test, Expr then, Expr otherwise) {
        Expr.Call relation = test instanceof Expr.Call call && call.function().isRelation()
                ? call
                : new Expr.Call(Builtin.UNEQUAL, List.of(test, Expr.ZERO));
        Optional<Integer> sign = of(relation.arguments()
                        .get(0)
                        .minus(relation.arguments().get(1)))
                .leadingCoefficient()
                .map(hypotheses::sign);
        if (sign.isPresent()) {
            return of(relation.function().of(Expr.of(sign.get()), Expr.ZERO).equals(Expr.ONE) ? then : otherwise);
        } else if (otherwise instanceof Expr.Call call && call.function() == Builtin.DIRAC) {
            return noForm(call);
        }
        return zero.bounded().times(of(then)).plus(zero.bounded().times(of(otherwise)));
    }

    private AsymptoticSeries in(String form, Expr.Call call) {
        return of(FunctionForms.filled(form, call));
    }

    private static AsymptoticSeries noForm(Expr.Call call) {
        throw new UnsupportedQuestionException("no expansion is derived there for the function "
                + call.function().text());
    }

    private AsymptoticSeries analytic(Expr.Call call, Expr argument) {
        List<Expr> parameters = call.arguments().subList(0, call.arguments().size() - 1);
        if (parameters.stream().anyMatch(this::varies)) {
            return call.function() == Builtin.UPPER_GAMMA ? incompleteGamma(call) : noForm(call);
        }
        AsymptoticSeries z = of(argument);
        if (!z.part(1).scales().isEmpty()) {
            return FunctionForms.ofWave(call.function())
                    .or(() -> z.leadingCoefficient()
                            .flatMap(lead -> FunctionForms.atInfinity(call.function(), hypotheses.sign(lead))))
                    .map(form -> in(form, call))
                    .orElseGet(() -> noForm(call));
        } else if (!z.part(0).rests().isEmpty()) {
            throw new AsymptoticSeries.TooShort();
        } else if (!Set.of(Scale.ONE).containsAll(z.part(0).scales())) {
            return noForm(call);
        }
        RationalFunction centre = z.coefficient(Scale.ONE);
        if (call.function() == Builtin.FLOOR) {
            Expr floor = Builtin.FLOOR.of(centre.toExpr());
            return choice(Builtin.AT_LEAST.of(argument, floor), floor, floor.minus(Expr.ONE));
        }
        Optional<AsymptoticSeries> base = Shape.baseOf(call).map(this::of);
        if (base.isPresent() && hypotheses.sign(base.get().coefficient(Scale.ONE)) == 0) {
            return Optional.ofNullable(FunctionForms.SINGULAR.get(call.function()))
                    .map(form -> in(form, call))
                    .orElseGet(() -> noForm(call));
        }
        List<Expr> arguments = new ArrayList<>(parameters);
        arguments.add(Expr.name(x));
        try {
            List<Expr> taylor =
                    Taylor.coefficients(new Expr.Call(call.function(), arguments), x, centre.toExpr(), zero.depth());
            return z.part(-1).inSeries(k -> RationalFunction.from(taylor.get(k)));
        } catch (InvalidInputException singular) {
            return noForm(call);
        }
    }

    /** Γ(a, z)/Γ(a) is the tail of a law with the mean a and the spread √a. */
    private AsymptoticSeries incompleteGamma(Expr.Call call) {
        Expr a = call.arguments().get(0);
        if (of(a).part(1).terms().isEmpty()
                || of(a).leadingCoefficient().map(hypotheses::sign).orElse(0) <= 0) {
            return noForm(call);
        }
        AsymptoticSeries spreads = of(call.arguments().get(1).minus(a).divide(a.sqrt()));
        if (spreads.part(1).scales().isEmpty() && !spreads.part(0).scales().isEmpty()) {
            return in("gamma(a)*(erfc((z - a)/sqrt(2*a))/2 + O/sqrt(a))", call);
        }
        int side =
                spreads.part(1).leadingCoefficient().map(hypotheses::sign).orElseThrow(AsymptoticSeries.TooShort::new);
        return in(FunctionForms.ofIncompleteGamma(side), call);
    }
}
