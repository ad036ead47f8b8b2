package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The closed forms of the laws of the deficit and of the surplus before ruin, and of their joint density. Each is a
 * Gerber-Shiu function whose penalty is a point mass, or its first or second integral.
 */
final class DensityForms {
    private DensityForms() {}

    static Optional<Route.Derivation> of(Plan plan, ProcessQuestion question) {
        if (question instanceof JointDensity joint && !joint.has("t")) {
            return Optional.of(joint(plan, joint));
        } else if (!(question instanceof LawAtRuin law)
                || (law.variable() != AtRuin.DEFICIT && law.variable() != AtRuin.SURPLUS)) {
            return Optional.empty();
        } else {
            return Optional.of(() -> {
                Formula part =
                        (law.variable() == AtRuin.DEFICIT ? deficit(law) : surplus(law)).provided(law.netProfit());
                Formula formula = law.curve() == Curve.CDF ? ExactRoute.complement(plan, law, part) : part;
                return law.variable() == AtRuin.DEFICIT && law.process().isOrdinary()
                        ? formula
                        : Confirmation.of(plan, law, formula);
            });
        }
    }

    /** A point mass at y, its integral and its second integral have the transforms e^{−sy}/s^k. */
    private static Formula deficit(LawAtRuin law) {
        LadderHeight ladder = ExactRoute.ladder(law);
        Expr transform = ladder.s()
                .times(law.argument(1))
                .negate()
                .exp()
                .times(ladder.s().pow(-law.curve().integrals()));
        BiFunction<Integer, Expr, Expr> derivatives = (order, point) -> Stream.iterate(
                        transform,
                        f -> RationalFunction.from(f.derivative(ladder.variable))
                                .toExpr())
                .skip(order)
                .findFirst()
                .orElseThrow()
                .substitute(ladder.variable, point);
        return ladder.finish(
                new PenaltyForm(ladder).ofDeficit(derivatives).inTime(law.argument(0)),
                Optional.of(law.arguments().get(0)));
    }

    private static Formula surplus(LawAtRuin law) {
        LadderHeight ladder = ExactRoute.ladder(law);
        ExactMatrix forcing = StateChain.byStates(
                        law.process().steps(),
                        step -> step.claim().isEmpty()
                                ? RationalFunction.ZERO
                                : ladder.equation
                                        .waitTransform(step)
                                        .times(source(
                                                RationalLaw.require(step.claim().get()),
                                                ladder,
                                                law.curve(),
                                                law.arguments().get(1))))
                .times(ExactMatrix.ones(law.process().states()));
        return new ModeBasis(ladder).withSource(forcing, law.argument(0), law.argument(1));
    }

    /** The transform, from the point on, of the weight times the chance that a claim exceeds the surplus. */
    private static RationalFunction source(RationalLaw claim, LadderHeight ladder, Curve curve, String point) {
        Formula tail = JointDensityForm.writtenOut(claim.tail(point));
        if (curve == Curve.DENSITY) {
            return RationalFunction.from(tail.body());
        }
        Expr t = Expr.name("time__t");
        Formula shifted = tail.map(body ->
                body.substitute(point, Expr.name(point).plus(t)).times(curve == Curve.STOP_LOSS ? t : Expr.ONE));
        return RationalFunction.from(
                Laplace.transform(shifted, t.toString(), ladder.variable).body());
    }

    private static Route.Derivation joint(Plan plan, JointDensity question) {
        Function<List<Expr>, JointDensityForm> form =
                at -> new JointDensityForm(question.process(), question.discount(), question.variables(), at);
        return new Route.Derivation() {
            @Override
            public Formula inNames() {
                if (!question.has("x") || question.has("n")) {
                    throw new UnsupportedQuestionException(
                            "Lundberg derives this density's formula in x, with y and v or without; and"
                                    + " with n for n = 1");
                }
                return Confirmation.of(
                        plan,
                        question,
                        form.apply(question.arguments().stream().map(Expr::name).toList())
                                .overAllClaims(ExactRoute.ladder(question))
                                .provided(question.netProfit()));
            }

            @Override
            public Optional<Formula> at(List<Expr> at) {
                return question.value("n", at)
                        .filter(n -> n.equals(Expr.ONE) && question.has("x") && !question.has("v"))
                        .map(n -> form.apply(at).atFirstClaim());
            }
        };
    }
}
