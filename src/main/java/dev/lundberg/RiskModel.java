package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.Start;
import dev.lundberg.internal.model.Step;
import dev.lundberg.internal.quantity.Capital;
import dev.lundberg.internal.quantity.Decay;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An insurer's surplus, which grows at a premium rate and drops with each claim. Any of its numbers may be a name.
 * Immutable and safe to share between threads.
 *
 * <pre>{@code
 * var model = RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1);
 * var psi = model.ruinProbability();
 * psi.at(10);
 * psi.formula().toLatex();
 * psi.compile();
 * }</pre>
 */
public final class RiskModel {
    private final Model model;

    RiskModel(Model model) {
        this.model = model;
    }

    /** The Sparre Andersen model: independent waits and claims, starting just after a claim. */
    public static RiskModel renewal(Law waits, Law claims, double premium) {
        return renewal(waits, claims, Expr.of(premium));
    }

    /** The same with a premium rate that is an exact fraction, or has names in it. */
    public static RiskModel renewal(Law waits, Law claims, Expr premium) {
        Step step = Step.renewal(waits.distribution(), claims.distribution());
        return new RiskModel(new Model(List.of(step), exact("premium", premium), Start.usual()));
    }

    /** Reads a model file. */
    public static RiskModel read(Path file) {
        return ModelText.read(file).toModel(Map.of());
    }

    static RationalFunction exact(String role, Expr value) {
        RationalFunction exact = RationalFunction.from(value);
        if (!exact.isPlain()) {
            throw new InvalidInputException("the " + role + " must be made of rational numbers and names, not " + value
                    + "; write it as a decimal");
        }
        return exact;
    }

    /** The same model with the premium rate (1 + loading) × the long-run mean of the claims per unit of time. */
    public RiskModel withLoading(Expr loading) {
        return new RiskModel(Model.withLoading(model.steps(), exact("loading", loading), model.start()));
    }

    public RiskModel withLoading(double loading) {
        return withLoading(Expr.of(loading));
    }

    /** The same model with values for some of its names, checked anew. */
    public RiskModel with(Map<String, Rational> values) {
        requireAmong(values.keySet(), names());
        return new RiskModel(model.substitute(values));
    }

    static void requireAmong(Set<String> given, Set<String> names) {
        for (String name : given) {
            if (!names.contains(name)) {
                throw new InvalidInputException("there is no name '" + name + "' among " + names);
            }
        }
    }

    public RiskModel with(String name, double value) {
        return with(Map.of(name, Rational.from(value)));
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        return model.names();
    }

    public Expr premium() {
        return model.premium().toExpr();
    }

    /** θ, by which the premium exceeds the mean of the claims, as a share of that mean. */
    public Expr loading() {
        return model.loading().toSum();
    }

    /** ψ(u), the probability that the surplus ever falls below 0 from u. It is 1 unless the loading is positive. */
    public Quantity ruinProbability() {
        return new Quantity(new RuinProbability(model, false));
    }

    /** 1 − ψ(u), with its full relative accuracy however small it is. */
    public Quantity survivalProbability() {
        return new Quantity(new RuinProbability(model, true));
    }

    /** Lundberg's upper bound e^{−Ru} on ψ(u). */
    public Quantity lundbergBound() {
        return new Quantity(new Decay(model, Discount.NONE, Decay.Kind.BOUND));
    }

    /** The Cramér-Lundberg approximation C e^{−Ru}, whose ratio to ψ(u) tends to 1. */
    public Quantity asymptoticRuinProbability() {
        return new Quantity(new Decay(model, Discount.NONE, Decay.Kind.ASYMPTOTIC));
    }

    /** The least u with ψ(u) ≤ p, as a function of p. */
    public Quantity capital() {
        return new Quantity(new Capital(model, new RuinProbability(model, false)));
    }

    /** The expected discounted penalty at ruin. */
    public GerberShiu gerberShiu(Penalty penalty) {
        return new GerberShiu(penalty.in(model));
    }

    /** Lundberg's equation at a force of interest δ ≥ 0. */
    public LundbergEquation lundbergEquation(Expr delta) {
        return new LundbergEquation(model, Discount.of(RationalFunction.from(delta)));
    }

    public LundbergEquation lundbergEquation(double delta) {
        return lundbergEquation(Expr.of(delta));
    }
}
