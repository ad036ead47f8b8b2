package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Definition;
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

/** The equations that a Gerber-Shiu function satisfies, for any penalty in x and y. */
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
     * For each state, with the denominator of the waits' transforms taken as an operator: Gerber and Shiu (2005)
     * (5.11).
     */
    public List<Formula> integroDifferential() {
        List<Step> steps = ladder.model().steps();
        List<Formula> equations = new ArrayList<>();
        for (int state = 0; state < ladder.model().states(); state++) {
            int from = state;
            List<Step> leaving =
                    steps.stream().filter(step -> step.from() == from).toList();
            RationalFunction common = leaving.stream()
                    .map(step -> equation.waitTransform(step).denominator())
                    .reduce(RationalFunction.ONE, (a, b) -> a.times(b).divide(a.gcd(b)));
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

    /** Defines a(s), the sum of the ω̂ with those weights. */
    private Expr numerator() {
        Expr body = Expr.sum(ladder.model().steps().stream()
                .filter(step -> step.claim().isPresent())
                .map(step -> weight(step).times(omegaTransform(step)))
                .toList());
        Expr name = Expr.function(ladder.symbols.fresh("a", "g", "k"), ladder.s());
        definitions.add(0, new Definition.Value(name, body));
        return name;
    }

    /** The divided difference of a function of s at the right roots. */
    private Formula atRightRoots(Expr function) {
        RootSet right = ladder.rightRoots();
        Formula sum = right.residues(function).inTime(Expr.ZERO);
        return Formula.of(sum.body()).where(definitions).where(sum.definitions());
    }

    /** φ(0) = −a[ρ_1, …, ρ_n]: Gerber and Shiu (2005) (8.4). */
    public Formula atZero() {
        Expr a = numerator();
        if (ladder.rightRoots().isInPlace() && terms.isPresent()) {
            Expr value = Scope.parts(definitions.get(0)).get(0);
            return atRightRoots(value).map(Expr.ZERO::minus);
        }
        return atRightRoots(a).map(Expr::negate);
    }

    /** The forcing term h(u) of the renewal equation: ω under the product of the operators T_ρ, their (9.3). */
    public Formula forcingTerm() {
        Expr t = Expr.name(ladder.symbols.fresh("t", "tau"));
        List<Expr> parts = new ArrayList<>();
        List<Definition> kernels = new ArrayList<>();
        for (Step step : ladder.model().steps()) {
            if (step.claim().isPresent()) {
                Formula kernel =
                        ladder.rightRoots().residues(weight(step).negate()).inTime(t.negate());
                parts.add(Trees.integral(
                        kernel.body().times(omega(step, u.plus(t))),
                        t.toString(),
                        Expr.ZERO,
                        Expr.name(Names.INFINITY)));
                kernels.addAll(kernel.definitions());
            }
        }
        return Formula.of(Expr.sum(parts)).where(definitions).where(kernels);
    }

    /** The transform at a point of that forcing term, which is a[point, ρ_1, …, ρ_n]. */
    private Formula forcingTransform(Expr point) {
        Expr a = numerator();
        Expr own = a.divide(ladder.rightRoots().polynomial()).substitute(s, point);
        return atRightRoots(a.divide(ladder.s().minus(point)))
                .map(own::plus)
                .where(definitions)
                .where(ladder.rightRoots().definitions());
    }

    /** φ̂ at a point, which is that over 1 − ĝ. */
    public Formula transform(Expr point) {
        Expr renewal =
                ladder.poles().toExpr(s).divide(ladder.roots.polynomial()).substitute(s, point);
        return forcingTransform(point).map(renewal::times);
    }
}
