package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Gerber-Shiu functions for any claims, from the right roots alone (Gerber and Shiu 2005, sections 7 to 9). With ω(x) =
 * ∫₀^∞ w(x, y) p(x + y) dy, and I the interpolation at those roots,
 *
 * <pre>
 * φ̂(s) = (N ω̂ − I[N ω̂])(s)/L(s),
 * φ = g * φ + h,   1 − ĝ(s) = L(s)/(cⁿ ∏(ρ_j − s)),   g = Σ_j N(ρ_j) T_{ρ_j} p/(cⁿ ∏_{k≠j} (ρ_k − ρ_j)),
 * </pre>
 *
 * and h is g with ω for p. A function that has no closed form in u is given by its transform.
 */
final class TransformForms extends PenaltyForms {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final Step step;
    private final UnnamedLaw claims;
    private final Expr s;

    /** The transform of ω, and whether its value at 0 is written otherwise than by putting 0 in. */
    record Omega(UnaryOperator<Expr> transform, boolean apartAtZero, Object key) {}

    TransformForms(RenewalModel model) {
        super(model);
        step = model.process.steps().get(0);
        claims = (UnnamedLaw) step.claim().orElseThrow();
        s = notation.variable();
    }

    private Expr paid(Expr point) {
        return model.waitNumerator(step, point).times(model.discount.factor().toExpr());
    }

    private Nodes roots(Omega omega) {
        return omega.apartAtZero && model.right().first().equals(Expr.ZERO)
                ? model.right().writtenOut()
                : model.right();
    }

    /** For powers times exponentials, the derivatives in a and b of (p̂(b) − p̂(s + a))/(s + a − b). */
    Omega omega(List<PenaltyTerm> terms) {
        if (terms.stream().anyMatch(term -> !term.z().isNone() || !term.v().isNone())) {
            throw new UnsupportedQuestionException("a penalty in z or v has a general form only for rational claims");
        }
        return new Omega(
                point -> Expr.sum(terms.stream()
                        .map(term -> term.coefficient().toExpr().times(ofTerm(term, point)))
                        .toList()),
                terms.stream().anyMatch(term -> term.x().decay().equals(term.y().decay())),
                terms);
    }

    private Expr ofTerm(PenaltyTerm term, Expr point) {
        int j = term.x().power();
        int k = term.y().power();
        if (point.equals(Expr.ZERO) && term.x().decay().equals(term.y().decay())) {
            Rational beta = Combinatorics.factorial(j)
                    .times(Combinatorics.factorial(k))
                    .divide(Combinatorics.factorial(j + k + 1));
            return Expr.of(beta)
                    .times(powered(new PenaltyTerm.Factor(j + k + 1, term.y().decay()), claims::transform));
        }
        return powered(term.y(), b -> powered(term.x(), a -> between(point.plus(a), b)));
    }

    private Expr between(Expr point, Expr b) {
        return claims.transform(b).minus(claims.transform(point)).divide(point.minus(b));
    }

    /** For any function ω, whose transform is an integral. */
    Omega omega(UnaryOperator<Expr> function, String name) {
        Expr x = notation.shared("x", "t", "xi");
        Supplier<Expr> integral = () ->
                Trees.integral(s.times(x).negate().exp().times(function.apply(x)), x.toString(), Expr.ZERO, INFINITY);
        return new Omega(
                point -> Expr.function(
                        notation.function(List.of("hat", name), List.of(s), integral, name + "_hat"), point),
                false,
                name);
    }

    /** The operator of Dickson and Hipp (2001): T_r f(y) = ∫_y^∞ e^{−r(x − y)} f(x) dx, written T_f(y, r). */
    static Expr operator(Notation notation, String function, Expr root, Expr at) {
        Expr x = notation.shared("x", "t", "xi");
        Expr y = notation.shared("y", "z", "eta");
        Expr r = notation.shared("r", "a", "sigma");
        Supplier<Expr> body = () -> Trees.integral(
                r.times(x.minus(y)).negate().exp().times(Expr.function(function, x)), x.toString(), y, INFINITY);
        return Expr.function(notation.function(List.of("T", function), List.of(y, r), body, "T_" + function), at, root);
    }

    /** g for the claims' density, and h for ω. */
    Expr firstDrop(String function, Expr at) {
        return overRightRoots(root -> paid(root).times(operator(notation, function, root, at)));
    }

    /** L φ̂. */
    private Expr cleared(Omega omega, Expr point) {
        UnaryOperator<Expr> forcing = z -> paid(z).times(omega.transform.apply(z));
        // The numerator of generalized Erlang waits is a constant, and stands before the whole.
        return paid(point).equals(paid(Expr.ZERO))
                ? paid(point)
                        .times(omega.transform.apply(point).minus(roots(omega).interpolate(omega.transform, point)))
                : forcing.apply(point).minus(roots(omega).interpolate(forcing, point));
    }

    /** φ̂. */
    Expr transform(Omega omega, Expr point) {
        return omega.key.equals(List.of(PenaltyTerm.ONE))
                ? ruinTransform(point)
                : cleared(omega, point).divide(model.lundberg(point));
    }

    /** For w = 1: Gerber and Shiu (1998) (2.59), and (2005) (11.4). */
    private Expr ruinTransform(Expr point) {
        return point.pow(-1).minus(clearedSurvival(point).divide(model.lundberg(point)));
    }

    /** L(s) (1/s − φ̂(s)), for w = 1. */
    private Expr clearedSurvival(Expr point) {
        Expr rest = lost().times(rightProduct(root -> Expr.ONE.minus(point.divide(root))));
        return model.right().first().equals(Expr.ZERO) ? rest.negate() : rest.divide(point);
    }

    /** cⁿ ∏(ρ_j − s). */
    private Expr rightFactor(Expr point) {
        return model.premium().pow(model.right().count()).times(model.right().product(root -> root.minus(point)));
    }

    private String ladderHeight() {
        Supplier<Expr> transform = () -> model.right().size() == 1
                ? overRightRoots(root -> paid(root).times(between(s, root)))
                : Expr.ONE.minus(model.lundberg(s).divide(rightFactor(s)));
        return notation.byTransform(List.of(model, "ladder"), List.of(s), transform, "g", "q");
    }

    /** The solution of the renewal equation, as a geometric sum of convolutions. */
    Expr compound(Omega omega, Expr u) {
        Expr y = notation.shared("y", "z", "eta");
        String g = ladderHeight();
        Expr series = notation.over(
                Expr.Over.Kind.SUM, INFINITY, List.of(), k -> Builtin.CONVOLUTION.of(Expr.function(g, y), k));
        if (omega.key.equals(List.of(PenaltyTerm.ONE))) {
            Expr survival = Expr.ONE.minus(ruinAtZero());
            return Expr.ONE.minus(survival.times(Expr.ONE.plus(Trees.integral(series, y.toString(), Expr.ZERO, u))));
        }
        String h = notation.byTransform(
                List.of(model, "forcing"), List.of(s), () -> cleared(omega, s).divide(rightFactor(s)), "h", "H");
        return Expr.function(h, u)
                .plus(Trees.integral(Expr.function(h, u.minus(y)).times(series), y.toString(), Expr.ZERO, u));
    }

    /** φ(0): Gerber and Shiu (2005) (8.4). */
    Expr fromZero(Omega omega) {
        return overRightRoots(roots(omega), root -> paid(root).times(omega.transform.apply(root)));
    }

    @Override
    Expr fromZero(List<PenaltyTerm> terms) {
        return fromZero(omega(terms));
    }

    /** The term of the pole of φ̂ at −R: Gerber and Shiu (1998) (4.10). */
    Expr asymptotic(Omega omega, Expr coefficient, Expr u) {
        Expr pole = coefficient.negate();
        Expr above = omega.key.equals(List.of(PenaltyTerm.ONE))
                ? clearedSurvival(pole).negate()
                : cleared(omega, pole);
        return above.divide(notation.derivative(model::lundberg, 1, pole))
                .times(pole.times(u).exp());
    }

    private Modes named(Object key, Supplier<Expr> transform, String... wishes) {
        return (weight, x) -> Expr.function(
                notation.byTransform(List.of(model, key), List.of(s), transform, unweighted(weight, wishes)), x);
    }

    private <T> T unweighted(UnaryOperator<Expr> weight, T value) {
        if (!weight.apply(s).equals(Expr.ONE)) {
            throw new UnsupportedQuestionException(
                    "for any claims this form needs generalized Erlang waits, and a start just after a claim");
        }
        return value;
    }

    @Override
    Modes of(List<PenaltyTerm> terms) {
        return terms.equals(List.of(PenaltyTerm.ONE))
                ? deficitTransform(Expr.ZERO)
                : named(terms, () -> transform(omega(terms), s), "phi", "f");
    }

    @Override
    Modes deficitTransform(Expr b) {
        if (b.equals(Expr.ZERO)) {
            return named("one", () -> ruinTransform(s), model.discount.isNone() ? "psi" : "phi", "f", "Psi");
        } else if (!isRightRoot(b)) {
            Expr r = notation.shared("r", "a", "sigma");
            Supplier<Expr> transform = () -> transform(new Omega(point -> between(point, r), false, r), s);
            return (weight, x) -> Expr.function(
                    notation.byTransform(
                            List.of(model, "deficit"), List.of(s, r), transform, unweighted(weight, "phi"), "f"),
                    x,
                    b);
        }
        Expr slope = notation.derivative(model::lundberg, 1, b);
        if (model.right().size() == 1) {
            // This is the ψ of Gerber and Shiu (1998), section 6.
            return named("root", () -> s.minus(b).pow(-1).minus(slope.divide(model.lundberg(s))), "psi", "Psi");
        }
        return (weight, x) -> Modes.mode(weight, b, x)
                .plus(slope.times(vanishing(b).at(weight, x))
                        .divide(model.premium().pow(model.right().count()))
                        .divide(model.right().productWithout(b, other -> other.minus(b))));
    }

    private boolean isRightRoot(Expr point) {
        return point instanceof Expr.Member member && member.family().equals(model.family(Definition.Side.RIGHT));
    }

    private boolean isInPsi(Expr root) {
        return root.equals(Expr.ZERO) || model.right().size() == 1;
    }

    /** With several roots, the solution that is 1 at 0 and has the transform 1/((s − t)(1 − ĝ(s))). */
    @Override
    Modes vanishing(Expr t) {
        if (isInPsi(t)) {
            return (weight, x) ->
                    Modes.mode(weight, t, x).minus(deficitTransform(t).at(weight, x));
        }
        Expr r = notation.shared("r", "a", "sigma");
        Supplier<Expr> transform = () -> rightFactor(s).divide(s.minus(r).times(model.lundberg(s)));
        return (weight, x) -> Expr.function(
                notation.byTransform(
                        List.of(model, "vanishing"), List.of(s, r), transform, unweighted(weight, "v"), "q"),
                x,
                t);
    }

    /** The value of {@link #vanishing} at 0. */
    @Override
    Expr leftFactor(Expr t) {
        return isInPsi(t) ? vanishing(t).at(z -> Expr.ONE, Expr.ZERO) : Expr.ONE;
    }

    @Override
    Modes injections() {

        // From 0 the value is the first deficit's, over the chance that it is the last.
        Supplier<Expr> atZero = () -> fromZero(List.of(Injections.DEFICIT)).divide(Expr.ONE.minus(ruinAtZero()));
        Expr x = notation.shared("x", "t", "xi");
        return (weight, u) -> u.equals(Expr.ZERO)
                ? unweighted(weight, atZero.get())
                : atZero.get()
                        .minus(Trees.integral(deficitTransform(Expr.ZERO).at(weight, x), x.toString(), Expr.ZERO, u));
    }
}
