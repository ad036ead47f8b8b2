package dev.lundberg.internal.quantity;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The density, distribution function, tail, transform or a moment of a law. */
public final class LawProperty extends Problem {
    private static final int NUMERIC_DIGITS = 10;

    /** Which of them is meant, with its letter and that of its argument. */
    public enum Kind {
        DENSITY("f", "x"),
        CDF("F", "x"),
        TAIL("F_bar", "x"),
        TRANSFORM("f_hat", "s"),
        MOMENT("m", "");

        private final String letter;
        private final String argument;

        Kind(String letter, String argument) {
            this.letter = letter;
            this.argument = argument;
        }
    }

    private final Distribution law;
    private final Kind kind;
    private final int order;

    public LawProperty(Distribution law, Kind kind, int order) {
        super(law.names(), kind == Kind.MOMENT ? new String[0] : new String[] {kind.argument});
        this.law = law;
        this.kind = kind;
        this.order = order;
        if (kind == Kind.MOMENT
                && law instanceof GeneralLaw
                && law.names().isEmpty()
                && order >= law.numeric().tailIndex()) {
            throw new UnsupportedQuestionException(
                    "the moment of order " + order + " of " + law.text() + " is infinite");
        }
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new LawProperty(law.substitute(values), kind, order);
    }

    @Override
    public List<Expr> validity() {
        return law instanceof RationalLaw ? law.conditions() : List.of(Expr.ZERO);
    }

    @Override
    public Expr label() {
        return kind == Kind.MOMENT
                ? new Expr.Member(kind.letter, Expr.of(order))
                : Expr.function(kind.letter, argument(0));
    }

    @Override
    protected Formula derive() {
        String x = kind == Kind.MOMENT ? "" : arguments().get(0);
        return switch (kind) {
            case DENSITY -> law.density(x);
            case CDF -> RationalLaw.require(law).tail(x).map(Expr.ONE::minus);
            case TAIL -> RationalLaw.require(law).tail(x);
            case TRANSFORM ->
                Formula.of(RationalLaw.require(law)
                        .transform(RationalFunction.name(x))
                        .toExpr(x));
            case MOMENT -> Formula.of(RationalLaw.require(law).moment(order).toExpr());
        };
    }

    @Override
    public int defaultDigits() {
        return law instanceof RationalLaw ? super.defaultDigits() : NUMERIC_DIGITS;
    }

    @Override
    public List<Method> routes(int digits) {
        return law instanceof RationalLaw
                ? List.of(Method.EXACT)
                : kind == Kind.DENSITY ? List.of(Method.EXACT, Method.QUADRATURE) : List.of(Method.QUADRATURE);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        return method != Method.QUADRATURE
                ? super.solver(method, digits)
                : at -> Integral.of(numeric(at.isEmpty() ? 0 : at.get(0).doubleValue()))
                        .estimate(digits, method);
    }

    private Sample numeric(double x) {
        NumericLaw shape = law.numeric();
        DoubleFunction<Sample> sampled = value -> new Sample(value, 1e-11 * value);
        return switch (kind) {
            case DENSITY -> sampled.apply(shape.density().applyAsDouble(x));
            case TAIL -> sampled.apply(shape.tail(x));
            case CDF ->
                shape.tail(x) < 0.5
                        ? sampled.apply(1 - shape.tail(x))
                        : shape.mean(y -> 1, 0, x, List.of())
                                .plus(sampled.apply(shape.atoms().atZero()));
            case TRANSFORM -> shape.exponentialMean(-x);
            case MOMENT ->
                order == 0 ? Sample.of(1) : shape.mean(y -> Math.pow(y, order), 0, Double.POSITIVE_INFINITY, List.of());
        };
    }
}
