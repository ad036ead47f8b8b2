package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** E[e^{−sN}; T &lt; ∞] for the number N of claims until ruin: the Gerber-Shiu function with the factor r = e^{−s}. */
public record CountTransform(RiskProcess process, RationalFunction s) implements ProcessQuestion {
    @Override
    public String title() {
        return "the transform of " + AtRuin.COUNT.title();
    }

    @Override
    public Expr label() {
        return called(AtRuin.COUNT.labelled("phi", false));
    }

    @Override
    public Set<String> otherNames() {
        return RealParameters.names(s);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return AtRuin.COUNT.transform(
                change.apply(process), RealParameters.substitute(s, values).toExpr());
    }
}
