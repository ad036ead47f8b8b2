package dev.lundberg.symbolic.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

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
        if (over.kind() == Expr.Over.Kind.PRODUCT) {
            String other = Names.fresh(Trees.symbols(over), "l", "m", "n", "i");
            List<Expr> except = new ArrayList<>(over.except());
            except.add(Expr.name(other));
            Expr rest = Trees.over(over.kind(), over.index(), over.from(), over.to(), except, over.body());
            Expr term = slope.substitute(over.index(), Expr.name(other)).times(rest);
            return Trees.over(Expr.Over.Kind.SUM, other, over.from(), over.to(), over.except(), term);
        }
        Expr inside = Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), slope);
        return over.kind() == Expr.Over.Kind.SUM
                ? inside
                : inside.plus(atLimit(over, over.to())).minus(atLimit(over, over.from()));
    }

    private Expr atLimit(Expr.Over over, Expr limit) {
        Expr speed = of(limit);
        return speed.equals(Expr.ZERO) ? speed : speed.times(over.body().substitute(over.index(), limit));
    }

    private Expr ofCall(Expr.Call call) {
        List<Expr> arguments = call.arguments();
        if (arguments.stream().allMatch(argument -> of(argument).equals(Expr.ZERO))) {
            return Expr.ZERO;
        }
        Expr x = arguments.get(0);
        Expr last = arguments.get(arguments.size() - 1);
        return switch (call.function()) {
            case IF -> Builtin.IF.of(x, of(arguments.get(1)), of(last));
            case MAX -> Builtin.IF.of(Builtin.GREATER.of(x, last), of(x), of(last));
            case MIN -> Builtin.IF.of(Builtin.GREATER.of(x, last), of(last), of(x));
            case RE, IM -> call.function().of(of(x));
            case GREATER, AT_LEAST -> of(x.minus(last)).times(Builtin.DIRAC.of(x.minus(last), Expr.ZERO));
            case DIRAC -> of(x).times(Builtin.DIRAC.of(x, last.plus(Expr.ONE)));
            default -> {
                requireConstant(arguments.subList(0, arguments.size() - 1), call);
                yield of(last).times(slope(call, x, last));
            }
        };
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
            default -> throw new UnsupportedQuestionException("no derivative is known for " + call);
        };
    }

    private void requireConstant(List<Expr> arguments, Expr call) {
        if (!arguments.stream().allMatch(argument -> of(argument).equals(Expr.ZERO))) {
            throw new UnsupportedQuestionException("no derivative in " + variable + " is known for " + call);
        }
    }
}
