package dev.lundberg.internal.quantity;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A quantity that has a closed form and needs no other route. */
public final class FormulaProblem extends Problem {
    private final Function<List<Expr>, Formula> formula;
    private final Function<List<Expr>, Expr> label;

    /** Both functions take the arguments, as names. */
    public FormulaProblem(
            Set<String> parameters,
            Function<List<Expr>, Expr> label,
            Function<List<Expr>, Formula> formula,
            String... arguments) {
        super(parameters, arguments);
        this.formula = formula;
        this.label = label;
    }

    private List<Expr> names() {
        return arguments().stream().map(Expr::name).toList();
    }

    @Override
    protected Expr label() {
        return label.apply(names());
    }

    @Override
    protected Formula derive() {
        return formula.apply(names());
    }
}
