package dev.lundberg.bridge.internal.symja;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.code.MathematicaCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** Reads Symja's tree as a formula. */
public final class FromSymja {
    /** Keeps the recursion over a formula within the stack. */
    private static final int MAX_DEPTH = 200;

    /** Functions that are short expressions in ours, of the arguments x and y. */
    private static final Map<String, String> REWRITES = Map.ofEntries(
            Map.entry("Sqrt/1", "sqrt(x)"),
            Map.entry("Log/2", "log(y)/log(x)"),
            Map.entry("Log2/1", "log(x)/log(2)"),
            Map.entry("Log10/1", "log(x)/log(10)"),
            Map.entry("Cot/1", "cos(x)/sin(x)"),
            Map.entry("Sec/1", "1/cos(x)"),
            Map.entry("Csc/1", "1/sin(x)"),
            Map.entry("Coth/1", "1/tanh(x)"),
            Map.entry("Sech/1", "1/cosh(x)"),
            Map.entry("Csch/1", "1/sinh(x)"),
            Map.entry("ArcCot/1", "atan(1/x)"),
            Map.entry("ArcSec/1", "acos(1/x)"),
            Map.entry("ArcCsc/1", "asin(1/x)"),
            Map.entry("ArcCoth/1", "atanh(1/x)"),
            Map.entry("ArcSech/1", "acosh(1/x)"),
            Map.entry("ArcCsch/1", "asinh(1/x)"),
            Map.entry("ArcTan/2", "im(log(x + sqrt(-1)*y))"),
            Map.entry("Arg/1", "im(log(x))"),
            Map.entry("Conjugate/1", "re(x) - sqrt(-1)*im(x)"),
            Map.entry("Sign/1", "if(x != 0, x/abs(x), 0)"),
            Map.entry("Sinc/1", "if(x != 0, sin(x)/x, 1)"),
            Map.entry("Ceiling/1", "-floor(-x)"),
            Map.entry("Mod/2", "x - y*floor(x/y)"),
            Map.entry("Factorial/1", "gamma(x + 1)"),
            Map.entry("Binomial/2", "gamma(x + 1)/(gamma(y + 1)*gamma(x - y + 1))"),
            Map.entry("Pochhammer/2", "gamma(x + y)/gamma(x)"),
            Map.entry("Beta/2", "gamma(x)*gamma(y)/gamma(x + y)"),
            Map.entry("PolyGamma/1", "polygamma(0, x)"),
            Map.entry("GammaRegularized/2", "gammainc(x, y)/gamma(x)"),
            Map.entry("Erfi/1", "-sqrt(-1)*erf(sqrt(-1)*x)"),
            Map.entry("LogIntegral/1", "expinti(log(x))"),
            Map.entry("HeavisideTheta/1", "step(x)"),
            Map.entry("Ramp/1", "max(x, 0)"),
            Map.entry("DiracDelta/1", "dirac(x)"),
            Map.entry("Boole/1", "x"),
            Map.entry("Not/1", "1 - x"),
            Map.entry("Less/2", "x < y"),
            Map.entry("LessEqual/2", "x <= y"),
            Map.entry("Subtract/2", "x - y"),
            Map.entry("Divide/2", "x/y"),
            Map.entry("Minus/1", "-x"),
            Map.entry("LogisticSigmoid/1", "1/(1 + exp(-x))"));

    private final Symbols symbols;
    private final Map<IExpr, Definition.Roots> roots = new LinkedHashMap<>();
    private final List<Expr> conditions = new ArrayList<>();
    private int depth;

    private FromSymja(IExpr expression) {
        Set<String> words = Pattern.compile("\\w+")
                .matcher(expression.fullFormString())
                .results()
                .map(word -> word.group())
                .collect(Collectors.toSet());
        symbols = new Symbols(words);
    }

    public static Formula of(IExpr expression) {
        FromSymja reader = new FromSymja(expression);
        return Formula.of(reader.read(expression))
                .provided(reader.conditions)
                .where(List.copyOf(reader.roots.values()));
    }

    private Expr read(IExpr node) {
        if (++depth > MAX_DEPTH) {
            throw new InvalidInputException("the expression is nested past the limit of " + MAX_DEPTH + " levels");
        }
        Expr result = node.isNumber() ? number(node) : node.isSymbol() ? symbol(node) : compound(node);
        depth--;
        return result;
    }

    private Expr number(IExpr node) {
        if (node instanceof IRational exact) {
            return Expr.of(Rational.of(exact.toBigNumerator(), exact.toBigDenominator()));
        } else if (node instanceof org.matheclipse.core.expression.ApfloatNum big) {
            return Expr.of(Rational.parse(big.apfloatValue().toString()));
        }
        return node.isReal()
                ? Expr.of(node.evalf())
                : number(node.re()).plus(Expr.of(-1).sqrt().times(number(node.im())));
    }

    private static Expr symbol(IExpr node) {
        if (!node.isBuiltInSymbol()) {
            return Expr.name(node.toString());
        }
        return switch (node.toString()) {
            case "Pi" -> Builtin.PI.of();
            case "E" -> Expr.ONE.exp();
            case "I" -> Expr.of(-1).sqrt();
            case "True" -> Expr.ONE;
            case "False" -> Expr.ZERO;
            case "Degree" -> Expr.parse("pi/180");
            case "GoldenRatio" -> Expr.parse("(1 + sqrt(5))/2");
            case "EulerGamma" -> Expr.parse("-polygamma(0, 1)");
            case "Infinity" -> Expr.name(Names.INFINITY);
            case "Indeterminate", "ComplexInfinity", "Null" -> throw new InvalidInputException(node + " is no value");
            default -> Expr.name(node.toString());
        };
    }

    private Expr compound(IExpr node) {
        if (node.isInfinity()) {
            return Expr.name(Names.INFINITY);
        }
        if (!(node instanceof IAST call) || node.isList()) {
            throw new InvalidInputException(node + " is not a mathematical expression");
        }
        if (call.head().equals(RootFunction.HEAD)) {
            return root(call);
        }
        if (!call.head().isSymbol()) {
            return derivative(call);
        }
        String head = call.head().toString();
        return call.head().isBuiltInSymbol() ? structure(head, call) : new Expr.Applied(head, 0, arguments(call));
    }

    private List<Expr> arguments(IExpr call) {
        return IntStream.range(1, call.size())
                .mapToObj(i -> read(call.getAt(i)))
                .toList();
    }

    private Expr structure(String head, IAST call) {
        return switch (head) {
            case "Plus" -> Expr.sum(arguments(call));
            case "Times", "And" -> Expr.product(arguments(call));
            case "Or", "Max" -> extreme(Builtin.MAX, call);
            case "Min" -> extreme(Builtin.MIN, call);
            case "Power" ->
                withArity(call, 2).arg1().equals(S.E)
                        ? read(call.arg2()).exp()
                        : read(call.arg1()).pow(read(call.arg2()));
            case "Subscript" -> new Expr.Member(withArity(call, 2).arg1().toString(), read(call.arg2()));
            case "Piecewise" -> piecewise(call);
            case "If" -> Simplification.call(Builtin.IF, arguments(call));
            case "Det" -> determinant(call);
            case "Sum", "Product", "Integrate" -> over(head, call);
            case "ConditionalExpression" -> {
                conditions.addAll(Simplification.factors(read(withArity(call, 2).arg2())));
                yield read(call.arg1());
            }
            default -> function(head, arguments(call));
        };
    }

    /** Symja does not check a tree that it has not evaluated, and reading only part of one would change its meaning. */
    private static void requireForm(boolean holds, IAST call, String form) {
        if (!holds) {
            throw new InvalidInputException(
                    call.head() + " takes " + form + ", which " + call.fullFormString() + " does not give");
        }
    }

    private static IAST withArity(IAST call, int count) {
        requireForm(call.argSize() == count, call, count + " argument(s)");
        return call;
    }

    /** Whether this is a list of lists that all have the given length. */
    private static boolean isTable(IExpr rows, int length) {
        return rows.isList() && ((IAST) rows).forAll(row -> row.isList() && row.argSize() == length);
    }

    private Expr extreme(Builtin function, IAST call) {
        requireForm(call.argSize() > 0, call, "at least one argument");
        return arguments(call).stream().reduce(function::of).orElseThrow();
    }

    private static Expr function(String head, List<Expr> arguments) {
        if (arguments.size() > 2 && head.matches("(Less|Greater)(Equal)?")) {
            return function(head, arguments.subList(0, 2))
                    .times(function(head, arguments.subList(1, arguments.size())));
        }
        String rewrite = REWRITES.get(head + "/" + arguments.size());
        if (rewrite != null) {
            return Expr.parse(rewrite)
                    .substitute(Map.of("x", arguments.get(0), "y", arguments.get(arguments.size() - 1)));
        }
        return MathematicaCode.heads().entrySet().stream()
                .filter(entry -> entry.getValue().equals(head) && entry.getKey().arity() == arguments.size())
                .findFirst()
                .map(entry -> Simplification.call(entry.getKey(), arguments))
                .orElseGet(() -> new Expr.Applied(head, 0, arguments));
    }

    private Expr piecewise(IAST call) {
        requireForm(
                (call.argSize() == 1 || call.argSize() == 2) && isTable(call.arg1(), 2),
                call,
                "a list of pairs {value, condition} and at most one default");
        Expr value = call.argSize() > 1 ? read(call.arg2()) : Expr.ZERO;
        for (int i = call.arg1().argSize(); i >= 1; i--) {
            List<Expr> piece = arguments(call.arg1().getAt(i));
            value = Builtin.IF.of(piece.get(1), piece.get(0), value);
        }
        return value;
    }

    private Expr determinant(IAST call) {
        IExpr matrix = withArity(call, 1).arg1();
        int size = matrix.argSize();
        requireForm(isTable(matrix, size), call, "a square matrix");
        return ExactMatrix.of(
                        size,
                        size,
                        (i, j) -> RationalFunction.from(read(matrix.getAt(i + 1).getAt(j + 1))))
                .determinant()
                .toExpr();
    }

    private Expr over(String head, IAST call) {
        if (call.argSize() != 2 || !call.arg2().isList() || call.arg2().argSize() != 3) {
            throw new UnsupportedQuestionException(call + " needs one range with both of its limits");
        }
        List<Expr> range = arguments(call.arg2());
        Expr.Over.Kind kind = head.equals("Integrate")
                ? Expr.Over.Kind.INTEGRAL
                : Expr.Over.Kind.valueOf(head.toUpperCase(Locale.ROOT));
        return Trees.over(kind, range.get(0).toString(), range.get(1), range.get(2), List.of(), read(call.arg1()));
    }

    private Expr derivative(IAST call) {
        IExpr operator = call.head().head();
        List<Expr> orders = operator.head().equals(S.Derivative) ? arguments(operator) : List.of();
        if (orders.isEmpty() || !orders.stream().skip(1).allMatch(Expr.ZERO::equals)) {
            throw new UnsupportedQuestionException(
                    "cannot read " + call + ": only derivatives in the first argument are known");
        }
        IExpr function = call.head().first();
        return function.equals(S.DiracDelta)
                ? Builtin.DIRAC.of(read(call.arg1()), orders.get(0))
                : new Expr.Applied(function.toString(), operator.first().toIntDefault(), arguments(call));
    }

    private Expr root(IAST call) {
        Expr polynomial = read(withArity(call, 5).arg1());
        Definition.Roots definition = roots.computeIfAbsent(
                call.most(),
                key -> new Definition.Roots(
                        symbols.fresh("r", "z", "q"),
                        1,
                        call.arg4().toIntDefault(),
                        false,
                        RootFunction.SIDES.get(Integer.signum(call.arg3().toIntDefault()) + 1),
                        polynomial,
                        call.arg2().toString()));
        return new Expr.Member(definition.family(), read(call.arg5()));
    }
}
