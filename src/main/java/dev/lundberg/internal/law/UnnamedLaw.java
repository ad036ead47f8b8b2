package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Any law, known by the name p of its density. Its transform is p_hat, and its moments are p_1, p_2, and so on. */
public record UnnamedLaw(String name) implements OpenLaw {
    public static UnnamedLaw of(Expr name) {
        if (!(name instanceof Expr.Name plain)) {
            throw new InvalidInputException("any: the law needs a name, as in any(p), and its value is a law, as in"
                    + " --set 'p=erlang(2,3)'; not " + name);
        }
        if (!(Expr.parse(plain + "(x)") instanceof Expr.Applied)
                || plain.name().contains("_")
                || List.of("x", "y", "s", "u", "w").contains(plain.name())) {
            throw new InvalidInputException(
                    "any: " + name + " has another meaning in formulas; use a letter such as p or k");
        }
        return new UnnamedLaw(plain.name());
    }

    /** The order of the moment that a name such as p_2 stands for, or else 0. */
    public int momentOrder(String symbol) {
        return symbol.matches(Pattern.quote(name) + "_[1-9]\\d?")
                ? Integer.parseInt(symbol.substring(name.length() + 1))
                : 0;
    }

    public Expr moment(int order) {
        return order == 0 ? Expr.ONE : Expr.name(name + "_" + order);
    }

    public Expr transform(Expr point) {
        return point.equals(Expr.ZERO) ? Expr.ONE : Expr.function(name + ByTransform.HAT, point);
    }

    /** The formula with moments for the transform's derivatives at 0, and the condition that the highest is finite. */
    public Formula inMoments(Formula formula) {
        Formula written = Scope.map(formula, this::inMoments);
        int highest = written.names().stream().mapToInt(this::momentOrder).max().orElse(0);
        return highest < 2
                ? written
                : written.provided(List.of(Builtin.GREATER.of(Expr.name(Names.INFINITY), moment(highest))))
                        .provided(written.names().stream()
                                .filter(each -> momentOrder(each) > 0)
                                .sorted()
                                .map(each -> Builtin.GREATER.of(Expr.name(each), Expr.ZERO))
                                .toList());
    }

    /** The expression with moments for the transform's derivatives at 0. */
    public Expr inMoments(Expr expr) {
        return Trees.replaceAll(
                expr,
                part -> part instanceof Expr.Applied call
                                && call.function().equals(name + ByTransform.HAT)
                                && call.arguments().equals(List.of(Expr.ZERO))
                        ? Expr.of(-1).pow(call.order()).times(moment(call.order()))
                        : part);
    }

    @Override
    public Signature signature() {
        String text = "any(" + name + ")";
        return new Signature(text, text, Set.of(name), List.of(Builtin.GREATER.of(moment(1), Expr.ZERO)));
    }

    @Override
    public RationalFunction mean() {
        return RationalFunction.from(moment(1));
    }

    @Override
    public Formula density(String x) {
        return Formula.of(Expr.function(name, Expr.name(x)));
    }

    @Override
    public String advice() {
        return "give " + name + " a law, as with --set '" + name + "=erlang(2,3)'";
    }
}
