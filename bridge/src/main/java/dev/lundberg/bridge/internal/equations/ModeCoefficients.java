package dev.lundberg.bridge.internal.equations;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import dev.lundberg.symbolic.internal.simplify.CramersRule;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a formula as a sum of powers times exponentials in one variable. */
public final class ModeCoefficients {
    /** The limit on the members of a family. */
    private static final int MOST_TERMS = 2000;

    private static final int LONGEST = 100_000;

    private ModeCoefficients() {}

    public static Map<Expr, Formula> of(Formula formula, String variable) {
        Formula open = exposed(CramersRule.applied(formula), variable);
        Map<Expr, Formula> coefficients = new LinkedHashMap<>();
        terms(open.body(), variable)
                .forEach((monomial, coefficient) -> coefficients.put(
                        function(monomial, Expr.name(variable)),
                        Shortening.of(open.map(body -> coefficient.toExpr()))));
        coefficients.values().removeIf(coefficient -> coefficient.body().equals(Expr.ZERO));
        return Collections.unmodifiableMap(coefficients);
    }

    /** The formula with the variable in its body alone, and under no sum sign. */
    static Formula exposed(Formula formula, String variable) {
        return Clauses.inlineAll(
                        Clauses.exposing(formula, variable), value -> value.target() instanceof Expr.Applied, LONGEST)
                .map(body -> opened(body, variable));
    }

    private static Expr opened(Expr expr, String variable) {
        if (!expr.names().contains(variable)) {
            return expr;
        } else if (Trees.isCall(expr, Builtin.DETERMINANT)) {
            return opened(Determinants.alongVaryingRow(expr, List.of(variable)), variable);
        }
        Expr node = expr instanceof Expr.Over ? Clauses.writtenOut(expr, MOST_TERMS) : expr;
        return Trees.mapChanged(node, child -> opened(child, variable));
    }

    /** The expression with its integrals done, from the innermost out. */
    static Expr integrated(Expr expr) {
        Expr node = Trees.mapChanged(expr, ModeCoefficients::integrated);
        return node instanceof Expr.Over over ? Antiderivatives.of(over).orElse(node) : node;
    }

    static Map<ExponentialTerms.Monomial, RationalFunction> terms(Expr expr, String variable) {
        return ExponentialTerms.of(integrated(expr), List.of(variable))
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "this needs a sum of powers times exponentials in " + variable + ", which "
                                + (expr.toString().contains("__") ? "a term of an equation" : expr) + " is not"))
                .terms();
    }

    static Expr function(ExponentialTerms.Monomial monomial, Expr x) {
        return x.pow(monomial.powers().get(0))
                .times(Residues.rate(monomial.rates().get(0)).times(x).exp());
    }
}
