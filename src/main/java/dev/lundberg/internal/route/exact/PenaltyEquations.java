package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.DicksonHipp;
import dev.lundberg.symbolic.DividedDifference;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The equations of a Gerber-Shiu function φ, for any penalty w(x, y), after Gerber and Shiu (2005):
 *
 * <pre>
 * γ(D) φ = φ ∗ p + ω           (5.11), the integro-differential equation
 * φ = φ ∗ g + h                (9.2), the defective renewal equation
 * φ(0) = −a[ρ_1, …, ρ_n]       (8.4)
 * ĥ(s) = a[s, ρ_1, …, ρ_n]
 * </pre>
 *
 * Here 1/γ(s) = E[e^{−(δ − cs)W}], p is the claim density, ω(x) = ∫₀^∞ w(x, y) p(x + y) dy, and g is the density of the
 * ladder height. Square brackets are divided differences at the right roots ρ of Lundberg's equation. For generalized
 * Erlang waits a is a constant times ω̂; for other waits, and for several steps, each ω̂ has a polynomial
 * {@link #weight}.
 */
public final class PenaltyEquations {
    private final LadderHeight ladder;
    private final LundbergPolynomial equation;
    private final Function<Step, Expr> penalty;
    private final Optional<List<PenaltyTerm>> terms;
    private final String s;
    private final Expr u;
    private final List<Definition> definitions = new ArrayList<>();

    /** Takes w for each step with a claim, and the terms of all of them if they have such. */
    public PenaltyEquations(
            LadderHeight ladder, Function<Step, Expr> penalty, Optional<List<PenaltyTerm>> terms, Expr u) {
        this.ladder = ladder;
        this.penalty = penalty;
        this.terms = terms;
        this.u = u;
        equation = ladder.equation;
        s = ladder.variable;
    }

    /**
     * The integro-differential equation of each state, where the common denominator of its waits' transforms is taken
     * as an operator in d/du.
     */
    public List<Formula> integroDifferential() {
        List<Step> steps = ladder.model().steps();
        List<Formula> equations = new ArrayList<>();
        for (int state = 0; state < ladder.model().states(); state++) {
            int from = state;
            List<Step> leaving =
                    steps.stream().filter(step -> step.from() == from).toList();
            RationalFunction common =
                    LundbergPolynomial.commonDenominator(leaving.stream().map(equation::waitTransform));
            List<Expr> right = new ArrayList<>();
            definitions.clear();
            for (Step step : leaving) {
                RationalFunction weight =
                        step.probability().times(equation.waitTransform(step)).times(common);
                right.add(
                        step.claim().isEmpty()
                                ? operator(weight, phi(step.to()))
                                : operator(weight.times(equation.discount().factor()), afterClaim(step)));
            }
            equations.add(Formula.of(Expr.sum(right)).where(definitions).labelled(operator(common, phi(state))));
        }
        return equations;
    }

    private String phi(int state) {
        return ladder.model().states() == 1 ? "phi" : "phi_" + (state + 1);
    }

    private String tagged(String name, Step step) {
        List<Step> steps = ladder.model().steps();
        return steps.size() == 1 ? name : name + "_" + (steps.indexOf(step) + 1);
    }

    private Expr operator(RationalFunction polynomial, String function) {
        List<RationalFunction> coefficients = polynomial.coefficients(s);
        return Expr.sum(IntStream.iterate(coefficients.size() - 1, k -> k >= 0, k -> k - 1)
                .mapToObj(k -> coefficients.get(k).toExpr().times(new Expr.Applied(function, k, List.of(u))))
                .toList());
    }

    /** Defines η(u), the mean of what follows a claim on the surplus u. */
    private String afterClaim(Step step) {
        String y = ladder.symbols.shared("y", "eta");
        Expr survives = Expr.function(phi(step.to()), u.minus(Expr.name(y))).times(density(step, Expr.name(y)));
        Expr value = Trees.integral(survives, y, Expr.ZERO, u).plus(omega(step, u));
        definitions.add(0, new Definition.Value(Expr.function(tagged("eta", step), u), value));
        return tagged("eta", step);
    }

    private Expr density(Step step, Expr at) {
        String x = ladder.symbols.shared("x", "xi");
        Formula density = Renaming.apart(
                RationalLaw.require(step.claim().orElseThrow()).density(x),
                Formula.of(Expr.ZERO).where(definitions));
        definitions.add(new Definition.Value(Expr.function(tagged("p", step), Expr.name(x)), density.body()));
        definitions.addAll(density.definitions());
        return Expr.function(tagged("p", step), at);
    }

    /** Defines ω(x) = ∫₀^∞ w(x, y) p(x + y) dy. */
    private Expr omega(Step step, Expr at) {
        Expr x = Expr.name(ladder.symbols.shared("x", "xi"));
        Expr y = Expr.name(ladder.symbols.shared("y", "eta"));
        Expr body = penalty.apply(step).substitute(Map.of("x", x, "y", y)).times(density(step, x.plus(y)));
        definitions.add(new Definition.Value(
                Expr.function(tagged("omega", step), x),
                Trees.integral(body, y.toString(), Expr.ZERO, Expr.name(Names.INFINITY))));
        return Expr.function(tagged("omega", step), at);
    }

    private Expr omegaTransform(Step step) {
        if (terms.isPresent()) {
            return terms.get().stream()
                    .map(term -> term.transform(step, s))
                    .reduce(RationalFunction.ZERO, RationalFunction::plus)
                    .toExpr(s);
        }
        Expr x = Expr.name(ladder.symbols.shared("x", "xi"));
        Expr name = Expr.function(tagged("omega_hat", step), ladder.s());
        Expr body = ladder.s().times(x).negate().exp().times(omega(step, x));
        definitions.add(
                0,
                new Definition.Value(name, Trees.integral(body, x.toString(), Expr.ZERO, Expr.name(Names.INFINITY))));
        return name;
    }

    /**
     * The step's wait transform times the waits' denominator, over the leading coefficient of Lundberg's polynomial.
     */
    private Expr weight(Step step) {
        RationalFunction scale = equation.rightPoles()
                .times(Polynomial.from(equation.leftPoles(), s).leading())
                .times(equation.discount().factor())
                .divide(Polynomial.from(equation.polynomial(), s).leading());
        return step.probability()
                .times(equation.waitTransform(step))
                .times(scale)
                .toExpr(s);
    }

    /** Defines a(s), the sum over the steps of {@link #weight} times ω̂(s). */
    private Expr numerator() {
        Expr body = Expr.sum(ladder.model().steps().stream()
                .filter(step -> step.claim().isPresent())
                .map(step -> weight(step).times(omegaTransform(step)))
                .toList());
        Expr name = Expr.function(ladder.symbols.fresh("a", "g", "k"), ladder.s());
        definitions.add(0, new Definition.Value(name, body));
        return name;
    }

    /**
     * Whether {@link DividedDifference} can take the right roots. It wants its points one by one and multiplies out
     * their gaps, whereas several named roots are shorter as one sum over an index, which {@link RootSet#residues}
     * gives.
     */
    private boolean hasFewNames() {
        return ladder.rightRoots().isInPlace() || ladder.rightRoots().size() == 1;
    }

    /** The divided difference f[points, ρ_1, …, ρ_n] of a function of s, for one more point or none. */
    private Formula difference(Expr function, Optional<Expr> point) {
        RootSet right = ladder.rightRoots();
        if (hasFewNames()) {
            List<Expr> points =
                    Stream.concat(point.stream(), right.repeated().stream()).toList();
            // The conditions of the result are dropped: the roots are known to be distinct, and a point may meet one.
            return Formula.of(DividedDifference.of(function, s, points).value().body())
                    .where(definitions)
                    .where(right.definitions());
        }
        Expr atPoint = point.map(at -> function.divide(right.polynomial()).substitute(s, at))
                .orElse(Expr.ZERO);
        Formula atRoots = right.residues(
                        function.divide(point.map(ladder.s()::minus).orElse(Expr.ONE)))
                .inTime(Expr.ZERO);
        return Formula.of(atPoint.plus(atRoots.body())).where(definitions).where(atRoots.definitions());
    }

    /** φ(0) = −a[ρ_1, …, ρ_n]: Gerber and Shiu (2005) (8.4). */
    public Formula atZero() {
        Expr a = numerator();
        if (ladder.rightRoots().isInPlace() && terms.isPresent()) {
            Expr value = Scope.parts(definitions.get(0)).get(0);
            return difference(value, Optional.empty()).map(Expr.ZERO::minus);
        }
        return difference(a, Optional.empty()).map(Expr::negate);
    }

    /** The forcing term h(u) of the renewal equation, with a part for each step that has a claim. */
    public Formula forcingTerm() {
        Expr t = Expr.name(ladder.symbols.fresh("t", "tau"));
        List<Expr> parts = new ArrayList<>();
        List<Definition> roots = new ArrayList<>();
        for (Step step : ladder.model().steps()) {
            if (step.claim().isPresent()) {
                Formula part = forcingTerm(step, t);
                parts.add(part.body());
                roots.addAll(part.definitions());
            }
        }
        return Formula.of(Expr.sum(parts)).where(definitions).where(roots);
    }

    /**
     * One step's part, ∫₀^∞ k(t) ω(u + t) dt, where k(t) is minus the divided difference of weight(s) e^{−st} at the
     * right roots. For a constant weight this is a multiple of T_{ρ_1} ⋯ T_{ρ_n} ω: Gerber and Shiu (2005) (9.3). The
     * operator is used for one root without a surd; elsewhere the kernel is shorter with the weight multiplied in.
     */
    private Formula forcingTerm(Step step, Expr t) {
        RootSet right = ladder.rightRoots();
        Expr scale = weight(step).negate();
        if (right.size() == 1
                && !scale.names().contains(s)
                && !Trees.anyMatch(right.values().get(0), Trees::isSquareRoot)) {
            return DicksonHipp.of(right.values().get(0))
                    .apply(omega(step, u), u.toString())
                    .map(scale::times)
                    .where(right.definitions());
        }
        return right.residues(scale)
                .inTime(t.negate())
                .map(kernel -> Trees.integral(
                        kernel.times(omega(step, u.plus(t))), t.toString(), Expr.ZERO, Expr.name(Names.INFINITY)));
    }

    /** φ̂ = ĥ/(1 − ĝ) at a point, where ĥ(point) = a[point, ρ_1, …, ρ_n]. */
    public Formula transform(Expr point) {
        Expr renewal =
                ladder.poles().toExpr(s).divide(ladder.roots.polynomial()).substitute(s, point);
        return difference(numerator(), Optional.of(point)).map(renewal::times);
    }
}
