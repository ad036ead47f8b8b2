package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.MatrixLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.MatrixNotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The formulas of a model in matrices, as Li (2008) and Lee (2014, chapter 6) write them. With A and D the generators
 * within a wait and within a claim, and B and C the rates from the one to the other,
 *
 * <pre>
 * (A − δI) Ψ + B + c Ψ U = 0,   U = D + C Ψ,            the phase at the first drop, and the way down;
 * D Ξ + C − Ξ K = 0,            c K = δI − A − B Ξ,     the phase at recovery, and the way up.
 * </pre>
 *
 * The solutions that vanish at ruin are the columns of v(x) = e^{Kx} − Ψ e^{Ux} Ξ. That is Li's (4.11) with the
 * recovery matrix that holds from every phase. Where one law has no phases, its transform takes the other's matrix.
 */
final class MatrixForms {
    private final ProcessQuestion question;
    private final RiskProcess process;
    private final Notation notation;
    private final Map<String, Expr> named = new HashMap<>();

    /** A row of starting chances, a generator, and the column of rates at which the phases end. */
    private record Phases(Expr start, Expr generator, Expr exit) {}

    MatrixForms(ProcessQuestion question, RiskProcess process, Notation notation) {
        this.question = question;
        this.process = process;
        this.notation = notation;
        if (!Collections.disjoint(process.names(), Set.of("I", "ones"))) {
            throw new InvalidInputException(
                    "I and ones have their own meaning in a formula in matrices; rename that parameter");
        } else if (!process.isRational() && !process.isOrdinary()) {
            throw new UnsupportedQuestionException(
                    "with an open law the matrix form is for a start just after a claim");
        }
    }

    /** A name with its clause. The clause may use the name itself. */
    private Expr name(UnaryOperator<Expr> value, String... wishes) {
        Expr name = named.get(wishes[0]);
        if (name == null) {
            name = Expr.name(notation.fresh(wishes));
            named.put(wishes[0], name);
            notation.add(new Definition.Value(name, value.apply(name)));
        }
        return name;
    }

    private Expr literal(ExactMatrix matrix, String... wishes) {
        return name(self -> MatrixNotation.literal(matrix), wishes);
    }

    private Expr least(UnaryOperator<Expr> equation, String... wishes) {
        return name(self -> Expr.function(MatrixNotation.LEAST_SOLUTION, equation.apply(self)), wishes);
    }

    private Distribution law(boolean waits) {
        return waits
                ? process.steps().get(0).waiting()
                : process.claims().findFirst().orElseThrow();
    }

    private Phases phases(boolean waits) {
        Expr start;
        Expr generator;
        if (law(waits) instanceof MatrixLaw open) {
            start = open.start();
            generator = open.generator();
        } else if (law(waits) instanceof RationalLaw rational) {
            start = literal(rational.representation().start(), waits ? "alpha" : "gamma", "pi", "nu");
            generator = literal(rational.representation().generator(), waits ? "A" : "D", "S", "T");
        } else {
            throw new UnsupportedQuestionException(
                    "this matrix form needs " + (waits ? "waits" : "claims") + " with phases");
        }
        return new Phases(
                start,
                generator,
                name(self -> dot(generator, MatrixNotation.ONES).negate(), waits ? "t" : "s", "d", "e"));
    }

    private static Expr dot(Expr... factors) {
        return MatrixNotation.dot(factors);
    }

    private Expr alpha() {
        if (!process.isRational()) {
            return phases(true).start;
        }
        StartRow.definitions(process).forEach(notation::add);
        return literal(StartRow.of(process), "alpha", "pi", "nu");
    }

    private Expr generator(boolean waits) {
        return process.isRational()
                ? literal(waits ? process.phaseForm().a() : process.phaseForm().d(), waits ? "A" : "D", "S", "T")
                : phases(waits).generator;
    }

    /** The rates from the phases of one side to those of the other, times a matrix or two. */
    private Expr leaving(boolean waits, Expr... after) {
        Expr rates = process.isRational()
                ? literal(waits ? process.phaseForm().b() : process.phaseForm().c(), waits ? "B" : "C", "G", "H")
                : dot(phases(waits).exit, phases(!waits).start);
        Expr product = after.length == 0
                ? rates
                : dot(Stream.concat(Stream.of(rates), Arrays.stream(after)).toArray(Expr[]::new));
        return waits ? product.times(factor()) : product;
    }

    private Expr factor() {
        return question.discount().factor().toExpr();
    }

    private Expr premium() {
        return process.premium().toExpr();
    }

    private Expr discounting() {
        return question.discount().delta().toSum().times(MatrixNotation.IDENTITY);
    }

    private Expr psi() {
        return least(
                self -> dot(generator(true).minus(discounting()), self)
                        .plus(leaving(true))
                        .plus(premium().times(dot(self, down()))),
                "Psi",
                "Phi");
    }

    private Expr xi() {
        return least(self -> dot(generator(false), self).plus(leaving(false)).minus(dot(self, up())), "Xi", "Theta");
    }

    /** The discounted law of the claim's phase at the first drop below the start. */
    private Expr firstDrop() {
        return law(true) instanceof UnnamedLaw waits
                ? least(
                        self -> factor().times(dot(
                                        phases(false).start,
                                        waits.transform(
                                                discounting().minus(premium().times(down())))))
                                .minus(self),
                        "eta",
                        "zeta")
                : dot(alpha(), psi());
    }

    /** U. */
    private Expr down() {
        return name(
                self -> generator(false)
                        .plus(
                                law(true) instanceof UnnamedLaw
                                        ? dot(phases(false).exit, firstDrop())
                                        : leaving(false, psi())),
                "U",
                "W");
    }

    /** K, by Li's (2008) (2.5) for any claims. */
    private Expr up() {
        return name(
                self -> discounting()
                        .minus(generator(true))
                        .minus(
                                law(false) instanceof UnnamedLaw claims
                                        ? dot(
                                                phases(true).exit,
                                                least(
                                                        row -> factor().times(dot(alpha(), claims.transform(self)))
                                                                .minus(row),
                                                        "theta",
                                                        "zeta"))
                                        : leaving(true, xi()))
                        .divide(premium()),
                "K",
                "M");
    }

    private Expr vanishing(Expr x) {
        Expr dummy = notation.shared("x", "z", "xi");
        Supplier<Expr> body = () ->
                up().times(dummy).exp().minus(dot(psi(), down().times(dummy).exp(), xi()));
        return Expr.function(notation.function("vanishing", List.of(dummy), body, "v", "w"), x);
    }

    private static Expr inverse(Expr matrix) {
        return Expr.function(MatrixNotation.INVERSE, matrix);
    }

    /** The formula, if this kind of question has one. */
    Optional<Formula> form() {
        Expr u = question.letters().isEmpty() ? Expr.ZERO : question.argument(0);
        Expr ones = MatrixNotation.ONES;
        Supplier<Expr> atRuin = () -> dot(firstDrop(), down().times(u).exp());
        Expr body;
        if (question instanceof RuinProbability ruin) {
            body = ruin.survival() ? Expr.ONE.minus(dot(atRuin.get(), ones)) : dot(atRuin.get(), ones);
        } else if (question instanceof ExpectedPenalty penalty
                && penalty.timePower() == 0
                && penalty.payoff().isOfDeficitAlone()
                && penalty.payoff().terms().isPresent()) {
            body = Expr.sum(penalty.payoff().terms().orElseThrow().stream()
                    .map(term -> inDeficit(term, atRuin.get()))
                    .toList());
        } else if (question instanceof LawAtRuin law
                && law.variable() == AtRuin.DEFICIT
                && law.curve() != Curve.STOP_LOSS) {
            Expr beyond = generator(false).times(question.argument(1)).exp();
            body = law.curve() == Curve.DENSITY
                    ? dot(atRuin.get(), beyond, generator(false), ones).negate()
                    : dot(
                            atRuin.get(),
                            law.curve() == Curve.TAIL ? beyond : MatrixNotation.IDENTITY.minus(beyond),
                            ones);
        } else if (question instanceof LawAtRuin law
                && law.variable() == AtRuin.SEVERITY
                && (law.curve() == Curve.CDF || law.curve() == Curve.TAIL)) {
            Expr z = question.argument(1);
            Expr atMost = dot(
                    alpha(),
                    vanishing(u.plus(z)).minus(dot(vanishing(u), up().times(z).exp())),
                    inverse(vanishing(z)),
                    ones);
            body = law.curve() == Curve.CDF ? atMost : dot(atRuin.get(), ones).minus(atMost);
        } else if (question instanceof RecoveryTransform recovery
                && recovery.order() == 0
                && recovery.time() == AtRuin.RECOVERY) {
            body = dot(alpha(), psi(), down().times(u).exp(), xi(), ones);
        } else if (question instanceof FirstPassage
                || (question instanceof DividendMoment moment && moment.order() == 1)) {
            Expr b = question.argument(1);
            return Optional.of(notation.complete(belowLevel(u, b)).provided(List.of(Builtin.AT_LEAST.of(b, u))));
        } else {
            return Optional.empty();
        }
        return Optional.of(notation.complete(body));
    }

    /** E[Y^k e^{−aY}] from a claim's phase is k! (aI − D)^{−k−1} (−D 1). */
    private Expr inDeficit(PenaltyTerm term, Expr atRuin) {
        List<Expr> factors = new ArrayList<>(List.of(atRuin));
        Expr resolvent =
                inverse(term.y().decay().toSum().times(MatrixNotation.IDENTITY).minus(generator(false)));
        boolean decays = !term.y().decay().isZero();
        factors.addAll(Collections.nCopies(term.y().power() + (decays ? 1 : 0), resolvent));
        factors.addAll(decays ? List.of(generator(false).negate(), MatrixNotation.ONES) : List.of(MatrixNotation.ONES));
        return term.coefficient()
                .toExpr()
                .times(Expr.of(Combinatorics.factorial(term.y().power())))
                .times(dot(factors.toArray(Expr[]::new)));
    }

    private Expr belowLevel(Expr u, Expr b) {
        Expr ones = MatrixNotation.ONES;
        if (!(question instanceof FirstPassage passage)) {
            Expr slope = dot(up(), up().times(b).exp())
                    .minus(dot(psi(), down(), down().times(b).exp(), xi()));
            return dot(alpha(), vanishing(u), inverse(slope), ones);
        }
        return switch (passage.kind()) {
            case EVER -> dot(alpha(), up().times(b.minus(u)).negate().exp(), ones);
            case BEFORE_RUIN -> dot(alpha(), vanishing(u), inverse(vanishing(b)), ones);
            case RUIN_FIRST ->
                dot(
                        alpha(),
                        dot(psi(), down().times(u).exp())
                                .minus(dot(
                                        vanishing(u),
                                        inverse(vanishing(b)),
                                        psi(),
                                        down().times(b).exp())),
                        ones);
        };
    }
}
