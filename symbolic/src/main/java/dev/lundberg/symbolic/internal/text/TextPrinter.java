package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints expressions and formulas as plain text that the parsers read back. */
public final class TextPrinter {
    private TextPrinter() {}

    public static String print(Formula given) {
        Set<String> lone = LoneRoots.of(given);
        Formula formula = LoneRoots.unindexed(given, lone);
        String left = formula.label().map(TextPrinter::side).orElse("");
        StringBuilder text = new StringBuilder(left.isEmpty() ? "" : left + " = ").append(side(formula.body()));
        formula.approximation()
                .ifPresent(decimal -> text.append('\n')
                        .append(" ".repeat(left.length()))
                        .append(" ~ ")
                        .append(operand(decimal)));
        String word = "where";
        for (Definition definition : formula.definitions()) {
            text.append("\n  ").append(word).append(' ').append(print(definition, lone));
            word = "  and";
        }
        if (!formula.conditions().isEmpty()) {
            text.append("\n  provided ").append(ConditionPrinter.text(formula.conditions()));
        }
        return text.toString();
    }

    static String keyword(Definition.Side side) {
        return side == Definition.Side.ALL ? "roots" : side.name().toLowerCase(Locale.ROOT) + "roots";
    }

    static String loneKeyword(Definition.Side side) {
        return side.name().toLowerCase(Locale.ROOT) + "root";
    }

    private static String print(Definition definition, Set<String> lone) {
        if (definition instanceof Definition.Value value) {
            return value.target() + " = " + side(value.value());
        }
        if (!(definition instanceof Definition.LinearSystem)) {
            Definition.RootFamily roots = Scope.roots(definition).orElseThrow();
            String members = lone.contains(roots.family())
                    ? " = " + loneKeyword(roots.side())
                    : "[" + roots.first() + ".." + roots.last() + "] = " + keyword(roots.side());
            return (roots.negated() ? "-" : "") + roots.family() + members + "(" + operand(roots.function()) + ", "
                    + roots.variable() + ")";
        }
        List<Expr> equations = Scope.parts(definition);
        return Scope.symbol(definition) + "[1.." + equations.size() + "] = solve(\n          "
                + join(equations, ",\n          ") + ")";
    }

    public static String print(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return number.value().toString();
        } else if (expr instanceof Expr.Decimal decimal) {
            return decimal(decimal.value());
        } else if (expr instanceof Expr.Name name) {
            return name.name();
        } else if (expr instanceof Expr.Member member) {
            return member.family() + "[" + member.index() + "]";
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum.terms());
        } else if (Quotient.isCompound(expr)) {
            return quotient(Quotient.of(expr));
        } else if (expr instanceof Expr.Power power) {
            return Trees.isSquareRoot(power)
                    ? "sqrt(" + power.base() + ")"
                    : tight(power.base()) + "^" + tight(power.exponent());
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        } else if (expr instanceof Expr.Applied call) {
            return call.function()
                    + "'".repeat(call.order())
                    + call.arguments().stream().map(TextPrinter::side).collect(Collectors.joining(", ", "(", ")"));
        }
        Expr.Over over = (Expr.Over) expr;
        return (over.kind() == Expr.Over.Kind.ROOT
                        ? ExprParser.LEAST_ROOT
                        : over.kind().name().toLowerCase(Locale.ROOT))
                + "(" + side(over.body()) + ", " + over.index() + " = "
                + operand(over.from()) + ".." + operand(over.to())
                + over.except().stream()
                        .map(e -> ", " + over.index() + " != " + operand(e))
                        .collect(Collectors.joining())
                + ")";
    }

    /** A decimal, with an exponent only if it is very large or very small. */
    public static String decimal(BigDecimal value) {
        BigDecimal shortest = value.stripTrailingZeros();
        int exponent = shortest.precision() - shortest.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? shortest.toPlainString()
                : shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String call(Expr.Call call) {
        List<Expr> arguments = call.arguments();
        if (Trees.isFiniteness(call)) {
            return operand(arguments.get(1)) + " < " + arguments.get(0);
        } else if (call.function().isRelation()) {
            return operand(arguments.get(0)) + " " + call.function().text() + " " + operand(arguments.get(1));
        }
        if (call.function() == Builtin.LIST) {
            return "[" + join(arguments, ", ") + "]";
        }
        if (call.function() == Builtin.DIRAC && arguments.get(1).equals(Expr.ZERO)) {
            arguments = arguments.subList(0, 1);
        }
        return call.function().text() + (arguments.isEmpty() ? "" : "(" + join(arguments, ", ") + ")");
    }

    private static String sum(List<Expr> terms) {
        StringBuilder text = new StringBuilder(operand(terms.get(0)));
        for (Expr term : terms.subList(1, terms.size())) {
            String printed = operand(term);
            text.append(printed.startsWith("-") ? " - " + printed.substring(1) : " + " + printed);
        }
        return text.toString();
    }

    private static String quotient(Quotient parts) {
        String sign = parts.negative() ? "-" : "";
        if (parts.below().isEmpty()) {
            return sign + factors(parts.inLine());
        }
        String divisor = parts.below().size() == 1 ? factors(parts.below()) : "(" + factors(parts.below()) + ")";
        if (parts.above().isEmpty() || parts.after().isEmpty()) {
            return sign + factors(parts.inLine()) + "/" + divisor;
        }
        return sign + factors(parts.above()) + "/" + divisor + "*" + factors(parts.after());
    }

    private static String factors(List<Expr> factors) {
        return factors.isEmpty()
                ? "1"
                : factors.stream()
                        .map(factor -> factor instanceof Expr.Power ? print(factor) : tight(factor))
                        .collect(Collectors.joining("*"));
    }

    /** An equation takes brackets where the parser would refuse it, or take its sign for that of a definition. */
    private static String side(Expr expr) {
        return Trees.isCall(expr, Builtin.EQUAL) ? operand(expr) : print(expr);
    }

    private static String operand(Expr expr) {
        return Quotient.isRelation(expr) ? "(" + print(expr) + ")" : print(expr);
    }

    private static String tight(Expr expr) {
        boolean loose = expr instanceof Expr.Sum
                || Quotient.isCompound(expr)
                || (expr instanceof Expr.Power && !Trees.isSquareRoot(expr));
        return loose ? "(" + print(expr) + ")" : operand(expr);
    }

    private static String join(List<Expr> parts, String separator) {
        return parts.stream().map(TextPrinter::print).collect(Collectors.joining(separator));
    }
}
