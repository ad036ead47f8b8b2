package dev.lundberg.bridge.internal.symja;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.code.MathematicaCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** Builds Symja's tree for a formula, node by node. No text goes through Symja's parser. */
public final class ToSymja {
    /** The stand-ins for names that Symja reserves. Dummies are equal only to themselves, so each is made once. */
    private static final Map<String, ISymbol> DUMMIES = new ConcurrentHashMap<>();

    private final Map<Expr, IExpr> defined = new HashMap<>();

    private ToSymja() {}

    public static IExpr of(Formula formula) {
        ToSymja writer = new ToSymja();
        Expr body = formula.body();
        List<Expr> conditions = formula.conditions();
        if (!formula.definitions().isEmpty()) {
            Program program = Program.open(formula);
            program.constants().forEach((name, value) -> writer.defined.put(Expr.name(name), number(value)));
            program.steps().forEach(writer::define);
            body = program.result();
            conditions = program.conditions();
        }
        IExpr value = writer.value(body);
        return conditions.isEmpty()
                ? value
                : F.ConditionalExpression(
                        value, apply(S.And, conditions.stream().map(writer::truth)));
    }

    private void define(Program.Step step) {
        int count = step.targets().size();
        IntFunction<IExpr> member = k -> value(step.sources().get(0));
        if (step instanceof Program.FindRoots find) {
            Definition.Roots roots = find.roots();
            IExpr polynomial = value(roots.polynomial());
            member = k -> {
                IExpr root = apply(
                        RootFunction.HEAD,
                        Stream.of(
                                polynomial,
                                symbol(roots.variable()),
                                F.ZZ(RootFunction.SIDES.indexOf(roots.side()) - 1),
                                F.ZZ(count),
                                F.ZZ(k + 1)));
                return roots.negated() ? F.Negate(root) : root;
            };
        } else if (step instanceof Program.Solve solve) {
            // Cramer's rule stays inert and exact, whatever the entries are.
            IntFunction<IExpr> determinant = column -> F.Det(apply(
                    S.List,
                    solve.rows().stream()
                            .map(row -> apply(
                                    S.List,
                                    IntStream.range(0, count)
                                            .mapToObj(j -> value(row.get(j == column ? count : j)))))));
            member = k -> F.Divide(determinant.apply(k), determinant.apply(-1));
        }
        for (int k = 0; k < count; k++) {
            defined.put(step.targets().get(k), member.apply(k));
        }
    }

    static IExpr number(Rational value) {
        return value.isInteger() ? F.ZZ(value.numerator()) : F.QQ(F.ZZ(value.numerator()), F.ZZ(value.denominator()));
    }

    private static IExpr apply(IExpr head, Stream<IExpr> arguments) {
        return F.ast(arguments.toArray(IExpr[]::new), head);
    }

    private static IExpr symbol(String name) {
        if (name.equals(Names.INFINITY)) {
            return F.CInfinity;
        }
        ISymbol global = F.symbol(name);
        return global.isBuiltInSymbol() || !global.getSymbolName().equals(name)
                ? DUMMIES.computeIfAbsent(name, F::Dummy)
                : global;
    }

    /** A function keeps its meaning in Symja only if it is a numeric one. */
    private static IExpr function(String name) {
        ISymbol global = F.symbol(name);
        boolean numeric = global.isBuiltInSymbol()
                && global.toString().equals(name)
                && (global.getAttributes() & ISymbol.NUMERICFUNCTION) != 0;
        return numeric ? global : symbol(name);
    }

    private IExpr value(Expr expr) {
        IExpr known = expr instanceof Expr.Name || expr instanceof Expr.Member ? defined.get(expr) : null;
        Stream<IExpr> parts = Trees.children(expr).stream().map(this::value);
        if (known != null) {
            return known;
        } else if (expr instanceof Expr.Num number) {
            return number(number.value());
        } else if (expr instanceof Expr.Decimal decimal) {
            return number(Rational.from(decimal.value()));
        } else if (expr instanceof Expr.Name name) {
            return symbol(name.name());
        } else if (expr instanceof Expr.Member member) {
            return apply(S.Subscript, Stream.concat(Stream.of(symbol(member.family())), parts));
        } else if (expr instanceof Expr.Applied call) {
            return apply(derivative(F.ZZ(call.order()), call.arguments().size(), function(call.function())), parts);
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        } else if (expr instanceof Expr.Over over) {
            return over(over);
        }
        return apply(expr instanceof Expr.Sum ? S.Plus : expr instanceof Expr.Product ? S.Times : S.Power, parts);
    }

    private static IExpr derivative(IExpr order, int arity, IExpr function) {
        Stream<IExpr> orders = IntStream.range(0, arity).mapToObj(i -> i == 0 ? order : F.C0);
        return order.isZero() ? function : apply(apply(S.Derivative, orders), Stream.of(function));
    }

    private IExpr over(Expr.Over over) {
        IExpr body = value(over.body());
        IExpr index = symbol(over.index());
        for (Expr skipped : over.except()) {
            body = choice(F.Unequal(index, value(skipped)), body, over.kind() == Expr.Over.Kind.SUM ? F.C0 : F.C1);
        }
        IExpr head = switch (over.kind()) {
            case SUM -> S.Sum;
            case PRODUCT -> S.Product;
            case INTEGRAL -> S.Integrate;
            case EACH -> S.Table;
            case ROOT -> throw new UnsupportedQuestionException("Symja has no form for " + over);
        };
        return apply(head, Stream.of(body, F.List(index, value(over.from()), value(over.to()))));
    }

    private IExpr call(Expr.Call call) {
        List<Expr> parts = call.arguments();
        if (call.function().isRelation()) {
            return apply(S.Boole, Stream.of(truth(call)));
        }
        return switch (call.function()) {
            case PI -> S.Pi;
            case LIST -> apply(S.List, parts.stream().map(this::value));
            case DETERMINANT ->
                F.Det(apply(
                        S.List,
                        Determinants.rows(call).stream()
                                .map(row -> apply(S.List, row.stream().map(this::value)))));
            case IF -> choice(truth(parts.get(0)), value(parts.get(1)), value(parts.get(2)));
            case DIRAC -> apply(derivative(value(parts.get(1)), 1, S.DiracDelta), Stream.of(value(parts.get(0))));
            default -> plain(call);
        };
    }

    private IExpr plain(Expr.Call call) {
        return apply(
                F.symbol(MathematicaCode.heads().get(call.function())),
                call.arguments().stream().map(this::value));
    }

    private IExpr truth(Expr expr) {
        return expr instanceof Expr.Call call && call.function().isRelation()
                ? plain(call)
                : F.Unequal(value(expr), F.C0);
    }

    private static IExpr choice(IExpr condition, IExpr yes, IExpr no) {
        return apply(S.Piecewise, Stream.of(F.List(F.List(yes, condition)), no));
    }
}
