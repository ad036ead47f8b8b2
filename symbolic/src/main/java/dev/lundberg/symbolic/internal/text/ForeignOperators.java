package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads integrals, sums and cases as other systems write them: SymPy's Integral(f, (x, a, b)) and Piecewise((f, x &lt;
 * 1), (g, True)), Maxima's integrate(f, x, a, b), and Maple's int(f, x = a..b). A reader that gives nothing may have
 * moved the cursor, so each is called in {@link Tokens#attempt}.
 */
record ForeignOperators(Tokens tokens, ExprParser parser) {
    private static final Map<String, Expr.Over.Kind> KINDS = Map.of(
            "integrate", Expr.Over.Kind.INTEGRAL,
            "Integral", Expr.Over.Kind.INTEGRAL,
            "int", Expr.Over.Kind.INTEGRAL,
            "Sum", Expr.Over.Kind.SUM,
            "summation", Expr.Over.Kind.SUM,
            "Product", Expr.Over.Kind.PRODUCT);

    /** Whether the name is one that another system gives to an integral, a sum or a product. */
    static boolean takesRange(String name) {
        return KINDS.containsKey(name);
    }

    /** The rest of a call after its opening bracket, if the name is one of these operators. */
    Optional<Expr> call(String name) {
        Expr.Over.Kind kind = KINDS.get(name);
        if (name.equals("Piecewise") && !tokens.defines(name)) {
            return Optional.of(tokens.nested(this::cases));
        } else if (kind == null || tokens.defines(name)) {
            return Optional.empty();
        }
        Expr body = tokens.nested(parser::relation);
        return Optional.of(tokens.attempt(() -> range(kind, body))
                .orElseGet(() -> seesOwnRange() ? parser.range(kind, body) : unnamed(name, body)));
    }

    private boolean seesOwnRange() {
        List<String> index = new ArrayList<>();
        tokens.attempt(() -> {
            if (tokens.accept(",")) {
                tokens.nameBefore("=").ifPresent(index::add);
            }
            return Optional.empty();
        });
        return !index.isEmpty();
    }

    /** Without a range, the name is that of an unnamed function. */
    private Expr unnamed(String name, Expr first) {
        List<Expr> arguments = new ArrayList<>(List.of(first));
        while (tokens.accept(",")) {
            arguments.add(tokens.nested(parser::equation));
        }
        tokens.expect(")");
        return new Expr.Applied(name, 0, arguments);
    }

    /** What follows a body, as far as the closing bracket, unless the range is written as we write it. */
    Optional<Expr> range(Expr.Over.Kind kind, Expr body) {
        if (!KINDS.containsValue(kind) || !tokens.accept(",")) {
            return Optional.empty();
        } else if (tokens.nameBefore(",").isPresent()) {
            return Optional.of(ends(kind, body));
        } else if (!tokens.sees("(")) {
            return Optional.empty();
        }
        // SymPy writes the innermost range first.
        tokens.expect("(");
        Expr inner = ends(kind, body);
        return tokens.accept(")")
                ? Optional.of(inner)
                : Optional.of(tokens.nested(() -> range(kind, inner))
                        .orElseThrow(() -> tokens.unexpected("a range such as (x, 0, 1)")));
    }

    private Expr ends(Expr.Over.Kind kind, Expr body) {
        String index = tokens.name();
        tokens.expect(",");
        Expr from = tokens.nested(parser::sum);
        tokens.expect(",");
        Expr to = tokens.nested(parser::sum);
        tokens.expect(")");
        return Trees.over(kind, index, from, to, List.of(), body);
    }

    private Expr cases() {
        tokens.expect("(");
        Expr value = parser.sum();
        tokens.expect(",");
        if (tokens.accept("True")) {
            tokens.expect(")");
            tokens.expect(")");
            return value;
        }
        Expr test = parser.relation();
        while (tokens.accept("&")) {
            test = test.times(parser.relation());
        }
        tokens.expect(")");
        if (!tokens.accept(",")) {
            throw new InvalidInputException("Piecewise needs a last case for all other values, such as (0, True)");
        }
        return Builtin.IF.of(test, value, tokens.nested(this::cases));
    }
}
