package dev.lundberg.internal.quantity;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A quantity that has a closed form and needs no other route. */
public final class FormulaProblem extends Problem {
    private final Function<List<Expr>, Formula> formula;
    private final Function<List<Expr>, Expr> label;

    private final Function<Map<String, Rational>, Problem> again;
    private final List<Expr> validity;

    /** The label and the formula take the arguments, as names; {@code again} asks the question with values. */
    public FormulaProblem(
            Set<String> parameters,
            List<Expr> validity,
            Function<Map<String, Rational>, Problem> again,
            Function<List<Expr>, Expr> label,
            Function<List<Expr>, Formula> formula,
            String... arguments) {
        super(parameters, arguments);
        this.formula = formula;
        this.label = label;
        this.again = again;
        this.validity = validity;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return again.apply(values);
    }

    @Override
    public List<Expr> validity() {
        return validity;
    }

    private List<Expr> names() {
        return arguments().stream().map(Expr::name).toList();
    }

    @Override
    public Expr label() {
        return label.apply(names());
    }

    @Override
    protected Formula derive() {
        return formula.apply(names());
    }
}
