package dev.lundberg.internal.route.exact;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Residues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The closed form of a Gerber-Shiu function. Its transform, by state, solves
 *
 * <pre>
 * (I − G(s)) φ̂(s) = H(s) − (a part with poles on the right alone),
 * </pre>
 *
 * which for a renewal model is (7.1) of Gerber and Shiu (2005). So φ has terms at the left roots of Lundberg's
 * equation, and at the poles of the {@link Forcing} H.
 *
 * <p>With one state, φ̂ = ĥ Q/χ. Here χ is the monic polynomial of the left roots, Q that of the claims' poles, and ĥ,
 * the forcing term of the defective renewal equation, is the principal part of χ H/(Q(1 − G)) at the poles of H. With
 * several states, the coefficients solve the linear system of {@link ModeBasis}.
 */
public final class PenaltyForm {
    private final LadderHeight ladder;
    private final LundbergPolynomial equation;
    private final String s;
    private final Lazy<BiFunction<Integer, Expr, Expr>> leftFactor;
    private final List<String> ownValues;

    /**
     * φ in two parts.
     *
     * @param atRoots the modes at the left roots, for a row of weights by state
     * @param rest the column of the principal parts of φ̂ at the poles of the forcing
     */
    private record Solution(Function<ExactMatrix, Expansion> atRoots, ExactMatrix rest) {}

    public PenaltyForm(LadderHeight ladder) {
        this(ladder, List.of());
    }

    /**
     * For a penalty that depends on φ itself, as the cost of all later capital injections does.
     *
     * @param ownValues for each state, the name that stands for φ(0) in the penalty
     */
    public PenaltyForm(LadderHeight ladder, List<String> ownValues) {
        this.ownValues = ownValues;
        this.ladder = ladder;
        equation = ladder.equation;
        s = ladder.variable;
        leftFactor = Lazy.of(() -> ladder.define(ladder.roots.polynomial(), "chi", "kappa"));
    }

    /** φ for a sum of terms; the modes at the roots come first, slowest first. */
    public Expansion of(List<PenaltyTerm> terms) {
        if (ladder.model().isOrdinary()
                && !ladder.zeroOnLeft
                && terms.stream().allMatch(PenaltyTerm::isOfDeficitAlone)) {
            return ofDeficit(terms);
        }
        return Forcing.of(terms, ladder).stream().map(this::of).reduce(Expansion.EMPTY, Expansion::plus);
    }

    /** φ for any w(y), from its transform: Gerber and Shiu (2005) (5.27), with the Cauchy matrix inverted. */
    public Expansion ofDeficit(BiFunction<Integer, Expr, Expr> transform) {
        if (!ladder.model().isOrdinary()) {
            return of(Forcing.ofDeficit(transform, ladder));
        }
        return renewalSolution(forcingTerm(transform));
    }

    /**
     * The forcing term h of the renewal equation for any w(y): ĥ is minus the principal part of ŵ(−s) χ(s)/Q(s) at the
     * roots of Q.
     */
    public Expansion forcingTerm(BiFunction<Integer, Expr, Expr> transform) {
        return Forcing.atPoles(ladder.poles().pow(-1).negate(), ladder)
                .map(mode -> mode.times(leftFactor.get()).times(Forcing.reflected(transform)));
    }

    /** The forcing term h of the renewal equation. */
    public Expansion forcingTerm(Forcing forcing) {
        RationalFunction quotient = resolved(forcing).scalar().divide(ladder.poles());
        return Forcing.atPoles(Residues.principalPart(quotient, forcing.leftPoles(s), s), ladder)
                .map(mode -> mode.times(leftFactor.get())
                        .weighted(forcing.z().power(), forcing.z().decay().toSum()));
    }

    /** The density g of the ladder height. */
    public Expansion ladderDensity() {
        return Forcing.atPoles(ladder.poles().pow(-1).negate(), ladder).map(mode -> mode.times(leftFactor.get()));
    }

    /** For e^{−by}, φ̂(s) = (1 − ξ(b)/ξ(s))/(s − b) with ξ = χ/Q; powers of y are derivatives in b. */
    private Expansion ofDeficit(List<PenaltyTerm> terms) {
        Expr poles = ladder.poles().toExpr(s);
        if (terms.equals(List.of(PenaltyTerm.ONE))) {
            return ladder.tail();
        }
        if (terms.size() == 1 && terms.get(0).y().power() == 0 && ladder.roots.isFamily()) {
            Expr b = terms.get(0).y().decay().toSum();
            return ladder.roots.family((j, z) -> terms.get(0)
                    .coefficient()
                    .toExpr()
                    .times(poles.substitute(s, z).divide(poles.substitute(s, b)))
                    .times(ladder.roots.productExcept(j, other -> b.minus(other).divide(ladder.roots.gap(z, other)))));
        }
        BiFunction<Integer, Expr, Expr> xi =
                ladder.define(ladder.roots.polynomial().divide(poles), "xi", "zeta");
        List<Expr> parts = new ArrayList<>();
        for (PenaltyTerm term : terms) {
            Expr b = term.y().decay().toSum();
            int k = term.y().power();
            // (−∂/∂b)^k of ξ(b)/(b − s) by Leibniz's rule. DividedDifference would also give the term in ξ(s), which is
            // 0 here.
            for (int i = 0; i <= k; i++) {
                Rational weight = Combinatorics.factorial(k)
                        .divide(Combinatorics.factorial(i))
                        .times(Rational.of(-1).pow(i));
                parts.add(Expr.of(weight)
                        .times(term.coefficient().toExpr())
                        .times(xi.apply(i, b))
                        .divide(b.minus(ladder.s()).pow(k - i + 1)));
            }
        }
        return ladder.roots.residues(poles.times(Expr.sum(parts)));
    }

    /** The modes of φ̂ = ĥ Q/χ at the left roots. */
    private Expansion renewalSolution(Expansion forcingTerm) {
        return atRoots(forcingTerm, Expr.ONE);
    }

    private Expansion atRoots(Expansion forcingTerm, Expr weight) {
        Expr transform = ladder.define(forcingTerm.inFrequency(ladder.s()).body(), "h_hat", "eta_hat")
                .apply(0, ladder.s());
        return ladder.roots
                .residues(weight.times(ladder.poles().toExpr(s)).times(transform))
                .plus(new Expansion(List.of(), forcingTerm.definitions(), forcingTerm.conditions()));
    }

    /** (I − G)⁻¹ H. */
    private ExactMatrix resolved(Forcing forcing) {
        if (equation.polynomial().gcd(forcing.leftPoles(s)).degree(s) > 0) {
            throw new UnsupportedQuestionException("a root of Lundberg's equation falls on a rate of the claims or the"
                    + " penalty, and Lundberg derives no formula for this case; give u a value");
        }
        return equation.system().solve(forcing.byState(equation)).orElseThrow();
    }

    private Expansion of(Forcing forcing) {
        RiskProcess model = ladder.model();
        if (!forcing.z().isNone()
                || (!forcing.v().isNone() && model.start().freshState().isEmpty())) {
            return withLeastSurplus(forcing);
        }
        Solution solution = solve(forcing);
        int states = model.states();
        if (model.start().freshState().isPresent()) {
            ExactMatrix pick =
                    ExactMatrix.unit(1, states, model.start().freshState().getAsInt());
            return solution.atRoots
                    .apply(pick)
                    .plus(Residues.of(pick.times(solution.rest).scalar(), s, ladder.symbols));
        }
        return afterFirstStep(forcing, solution);
    }

    private Solution solve(Forcing forcing) {
        ExactMatrix rest = resolved(forcing).map(f -> Residues.principalPart(f, forcing.leftPoles(s), s));
        if (ladder.model().states() == 1 && ownValues.isEmpty()) {
            Expansion forcingTerm = forcingTerm(forcing);
            return new Solution(row -> atRoots(forcingTerm, row.scalar().toExpr(s)), rest);
        }
        ExactMatrix mismatch =
                forcing.byState(equation).minus(rest).plus(equation.kernel().times(rest));
        ModeBasis basis = new ModeBasis(ladder);
        String family = ladder.symbols.fresh("C", "A", "K");
        Map<String, Expr> own = new LinkedHashMap<>();
        for (int state = 0; state < ownValues.size(); state++) {
            Expr weight = basis.weight(ExactMatrix.unit(1, ownValues.size(), state));
            own.put(
                    ownValues.get(state),
                    ladder.roots.sum((j, z) -> new Expr.Member(family, j).times(weight.substitute(s, z))));
        }
        List<Expr> equations = basis.lowerConditions(mismatch).stream()
                .map(row -> Builtin.EQUAL.of(
                        ladder.roots.sum((j, z) -> new Expr.Member(family, j).times(row.at(z))),
                        row.value().substitute(own)))
                .toList();
        List<Definition> system = new ArrayList<>(List.of(ModeBasis.system(family, equations)));
        own.forEach((name, value) -> system.add(new Definition.Value(Expr.name(name), value)));
        return new Solution(
                row -> {
                    Expr weight = basis.weight(row);
                    return ladder.roots
                            .modes((j, z) -> new Expr.Member(family, j).times(weight.substitute(s, z)))
                            .where(system);
                },
                rest);
    }

    /** φ for a start within a wait. It conditions on the first step, which ends in ruin or in a fresh start. */
    private Expansion afterFirstStep(Forcing forcing, Solution solution) {
        List<Step> steps = ladder.model().steps();
        List<RationalFunction> waits = equation.firstWaits();
        ExactMatrix row = ModeBasis.firstStep(equation, waits);
        Expansion atRoots = solution.atRoots.apply(row);
        if (steps.size() == 1) {
            RationalFunction rest =
                    solution.rest.scalar().times(waits.get(0)).divide(equation.waitTransform(steps.get(0)));
            return atRoots.plus(Residues.of(Residues.principalPart(rest, forcing.poles(), s), s, ladder.symbols));
        }
        // The claims' own poles cancel only for the usual mix of steps, so other starts keep terms there.
        RationalFunction known = row.times(solution.rest).scalar();
        for (int i = 0; i < steps.size(); i++) {
            known = known.plus(waits.get(i)
                    .times(equation.discount().factor())
                    .times(forcing.omega().apply(steps.get(i))));
        }
        RationalFunction claimPoles = equation.claimPoles();
        Expansion all = atRoots.plus(
                Residues.of(Residues.principalPart(known, claimPoles.times(forcing.poles()), s), s, ladder.symbols));
        for (int state = 0; state < row.columns(); state++) {
            Expansion part = solution.atRoots.apply(ExactMatrix.unit(1, row.columns(), state));
            BiFunction<Integer, Expr, Expr> transform =
                    ladder.define(part.inFrequency(ladder.s()).body(), "f_hat", "g_hat");
            all = all.plus(Forcing.atPoles(Residues.principalPart(row.get(0, state), claimPoles, s), ladder)
                            .map(mode -> mode.times(transform)))
                    .where(part.definitions());
        }
        return all;
    }

    /**
     * φ for a penalty in z. The least surplus before ruin is the level from which the last ladder height falls, so the
     * weight in z multiplies the forcing term h.
     */
    private Expansion withLeastSurplus(Forcing forcing) {
        if (!ladder.model().isOrdinary()) {
            throw new UnsupportedQuestionException(
                    "Lundberg derives the formula of a penalty in z for models with one state, and of one in"
                            + " z or v for a start just after a claim");
        }
        Expansion forcingTerm = forcingTerm(forcing);
        BiFunction<Integer, Expr, Expr> renewal =
                ladder.define(ladder.poles().toExpr(s).divide(ladder.roots.polynomial()), "m_hat", "n_hat");
        return renewalSolution(forcingTerm).plus(forcingTerm.map(mode -> mode.times(renewal)));
    }
}
