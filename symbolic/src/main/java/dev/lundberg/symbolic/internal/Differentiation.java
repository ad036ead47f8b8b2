package dev.lundberg.symbolic.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The rules of differentiation. */
public final class Differentiation {
    private final String variable;
    private final UnaryOperator<Expr> ofSymbol;

    /** Takes the derivative of a defined symbol at fixed arguments from {@code ofSymbol}. */
    Differentiation(String variable, UnaryOperator<Expr> ofSymbol) {
        this.variable = variable;
        this.ofSymbol = ofSymbol;
    }

    public static Expr partial(Expr expr, String variable) {
        return new Differentiation(variable, symbol -> Expr.ZERO).of(expr);
    }

    Expr of(Expr expr) {
        if (expr instanceof Expr.Name name) {
            return name.name().equals(variable) ? Expr.ONE : ofSymbol.apply(expr);
        } else if (expr instanceof Expr.Member) {
            return ofSymbol.apply(expr);
        } else if (expr instanceof Expr.Sum) {
            return Trees.map(expr, this::of);
        } else if (expr instanceof Expr.Product product) {
            return ofProduct(product.factors());
        } else if (expr instanceof Expr.Power power) {
            return ofPower(power);
        } else if (expr instanceof Expr.Call call) {
            return ofCall(call);
        } else if (expr instanceof Expr.Applied applied) {
            requireConstant(applied.arguments().subList(1, applied.arguments().size()), expr);
            Expr next = new Expr.Applied(applied.function(), applied.order() + 1, applied.arguments());
            return of(applied.arguments().get(0)).times(next).plus(ofSymbol.apply(expr));
        }
        return expr instanceof Expr.Over over ? ofOver(over) : Expr.ZERO;
    }

    private Expr ofProduct(List<Expr> factors) {
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < factors.size(); i++) {
            Expr slope = of(factors.get(i));
            if (!slope.equals(Expr.ZERO)) {
                List<Expr> changed = new ArrayList<>(factors);
                changed.set(i, slope);
                terms.add(Expr.product(changed));
            }
        }
        return Expr.sum(terms);
    }

    private Expr ofPower(Expr.Power power) {
        Expr base = of(power.base());
        Expr exponent = of(power.exponent());
        Expr first = base.equals(Expr.ZERO)
                ? base
                : power.exponent()
                        .times(base)
                        .times(power.base().pow(power.exponent().minus(Expr.ONE)));
        return first.plus(exponent.times(power).times(Builtin.LOG.of(power.base())));
    }

    private Expr ofOver(Expr.Over over) {
        if (over.index().equals(variable)) {
            requireConstant(List.of(over.from(), over.to()), over);
            return Expr.ZERO;
        }
        Expr slope = of(over.body());
        if (over.kind() == Expr.Over.Kind.ROOT) {
            return slope.negate().divide(partial(over.body(), over.index())).substitute(over.index(), over);
        }
        if (over.kind() == Expr.Over.Kind.PRODUCT) {
            // The logarithmic derivative keeps repeated differentiation from nesting products ever deeper.
            Expr term = slope.divide(over.body());
            return over.times(
                    Trees.over(Expr.Over.Kind.SUM, over.index(), over.from(), over.to(), over.except(), term));
        }
        Expr inside = Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), slope);
        return over.kind() != Expr.Over.Kind.INTEGRAL
                ? inside
                : inside.plus(atLimit(over, over.to())).minus(atLimit(over, over.from()));
    }

    private Expr ofDerivative(Expr.Applied call, Expr order) {
        requireConstant(call.arguments().subList(1, call.arguments().size()), call);
        Expr own = ofSymbol.apply(call);
        return of(call.arguments().get(0))
                .times(Builtin.DERIVATIVE.of(call, order.plus(Expr.ONE)))
                .plus(own.equals(Expr.ZERO) ? own : Builtin.DERIVATIVE.of(own, order));
    }

    private Expr atLimit(Expr.Over over, Expr limit) {
        Expr speed = of(limit);
        return speed.equals(Expr.ZERO) ? speed : speed.times(over.body().substitute(over.index(), limit));
    }

    private Expr ofCall(Expr.Call call) {
        List<Expr> arguments = call.arguments();
        if (call.function() == Builtin.DETERMINANT) {
            return Determinants.derivative(call, this::of);
        } else if (arguments.stream().allMatch(argument -> of(argument).equals(Expr.ZERO))) {
            return Expr.ZERO;
        } else if (call.function() == Builtin.DERIVATIVE) {
            requireConstant(arguments.subList(1, 2), call);
            return ofDerivative((Expr.Applied) arguments.get(0), arguments.get(1));
        } else if (call.function() == Builtin.CONVOLUTION) {
            throw new UnsupportedQuestionException("cannot differentiate " + call);
        }
        Expr x = arguments.get(0);
        Expr last = arguments.get(arguments.size() - 1);
        return switch (call.function()) {
            case IF -> Builtin.IF.of(x, of(arguments.get(1)), of(last));
            case MAX -> Builtin.IF.of(Builtin.GREATER.of(x, last), of(x), of(last));
            case MIN -> Builtin.IF.of(Builtin.GREATER.of(x, last), of(last), of(x));
            case RE, IM -> call.function().of(of(x));
            case BINOMIAL -> ofBinomial(call, x, last);
            case GREATER, AT_LEAST -> of(x.minus(last)).times(Builtin.DIRAC.of(x.minus(last), Expr.ZERO));
            case DIRAC -> of(x).times(Builtin.DIRAC.of(x, last.plus(Expr.ONE)));
            default -> {
                requireConstant(arguments.subList(0, arguments.size() - 1), call);
                yield of(last).times(slope(call, x, last));
            }
        };
    }

    /**
     * The logarithmic derivative of C(n, k) is ψ(n + 1) − ψ(n − k + 1) in n, and ψ(n − k + 1) − ψ(k + 1) in k. For a
     * whole k the first is also ψ(−n) − ψ(k − n), which has no poles at a negative n.
     */
    private Expr ofBinomial(Expr.Call call, Expr n, Expr k) {
        UnaryOperator<Expr> psi = z -> Builtin.POLYGAMMA.of(Expr.ZERO, z);
        Expr rest = psi.apply(n.minus(k).plus(Expr.ONE));
        Expr inN = Builtin.IF.of(
                Builtin.EQUAL.of(k, Builtin.FLOOR.of(k)).times(Builtin.GREATER.of(Expr.ZERO, n)),
                psi.apply(n.negate()).minus(psi.apply(k.minus(n))),
                psi.apply(n.plus(Expr.ONE)).minus(rest));
        return call.times(of(n).times(inN).plus(of(k).times(rest.minus(psi.apply(k.plus(Expr.ONE))))));
    }

    /** The derivative in the last argument x; {@code order} is the first argument. */
    private static Expr slope(Expr.Call call, Expr order, Expr x) {
        Expr square = x.pow(2);
        return switch (call.function()) {
            case EXP -> call;
            case LOG -> x.pow(-1);
            case SIN -> Builtin.COS.of(x);
            case COS -> Builtin.SIN.of(x).negate();
            case TAN -> Expr.ONE.plus(call.pow(2));
            case ASIN -> Expr.ONE.minus(square).sqrt().pow(-1);
            case ACOS -> Expr.ONE.minus(square).sqrt().pow(-1).negate();
            case ATAN -> Expr.ONE.plus(square).pow(-1);
            case SINH -> Builtin.COSH.of(x);
            case COSH -> Builtin.SINH.of(x);
            case TANH -> Builtin.COSH.of(x).pow(-2);
            case ASINH -> square.plus(Expr.ONE).sqrt().pow(-1);
            case ACOSH ->
                x.minus(Expr.ONE).sqrt().times(x.plus(Expr.ONE).sqrt()).pow(-1);
            case ATANH -> Expr.ONE.minus(square).pow(-1);
            case ABS -> x.divide(call);
            case STEP -> Builtin.DIRAC.of(order, Expr.ZERO);
            default -> specialSlope(call, order, x);
        };
    }

    private static Expr specialSlope(Expr.Call call, Expr order, Expr x) {
        Builtin function = call.function();
        Expr bell = Expr.of(2)
                .divide(Builtin.PI.of().sqrt())
                .times(x.pow(2).negate().exp());
        IntFunction<Expr> neighbour =
                step -> function.of(order.plus(Expr.of(step)), x).divide(Expr.of(2));
        List<Expr> parameters = call.arguments().subList(0, call.arguments().size() - 1);
        Expr raised = new Expr.Call(
                function,
                Stream.concat(parameters.stream().map(p -> p.plus(Expr.ONE)), Stream.of(x))
                        .toList());
        return switch (function) {
            case GAMMA -> call.times(Builtin.POLYGAMMA.of(Expr.ZERO, x));
            case LOG_GAMMA -> Builtin.POLYGAMMA.of(Expr.ZERO, x);
            case POLYGAMMA -> raised;
            case UPPER_GAMMA ->
                x.pow(order.minus(Expr.ONE)).times(x.negate().exp()).negate();
            case ERF -> bell;
            case ERFC -> bell.negate();
            case BESSEL_J, BESSEL_Y -> neighbour.apply(-1).minus(neighbour.apply(1));
            case BESSEL_I -> neighbour.apply(-1).plus(neighbour.apply(1));
            case BESSEL_K -> neighbour.apply(-1).plus(neighbour.apply(1)).negate();
            case EXPINT -> function.of(order.minus(Expr.ONE), x).negate();
            case EI -> x.exp().divide(x);
            case SI -> Builtin.SIN.of(x).divide(x);
            case CI -> Builtin.COS.of(x).divide(x);
            case LAMBERT_W -> call.negate().exp().divide(Expr.ONE.plus(call));
            case HYPERGEOMETRIC_1F1 -> order.divide(parameters.get(1)).times(raised);
            case HYPERGEOMETRIC_U -> order.negate().times(raised);
            case HYPERGEOMETRIC_2F1 ->
                order.times(parameters.get(1)).divide(parameters.get(2)).times(raised);
            default -> throw new UnsupportedQuestionException("no derivative is known for " + call);
        };
    }

    private void requireConstant(List<Expr> arguments, Expr call) {
        if (!arguments.stream().allMatch(argument -> of(argument).equals(Expr.ZERO))) {
            throw new UnsupportedQuestionException("no derivative in " + variable + " is known for " + call);
        }
    }
}
