package dev.lundberg.internal.route.exact;

import dev.lundberg.Derivation;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The closed forms of the joint density at ruin in t and n, for a renewal model with exponential claims of rate β:
 *
 * <pre>h_n(u, t) = (nu + ct) β^{n−1} (u + ct)^{n−2} e^{−β(u + ct)} k^{*n}(t) / n!,</pre>
 *
 * which is Lee's (2014) (5.18), and her (5.34) and (5.35) with x and v. The waits need only a known convolution k^{*n}.
 */
public final class LeeDensityRoute extends Route {
    /** With x and v the formula has n − 2 integrals. */
    private static final int MAX_CLAIMS_WITH_SURPLUS = 12;

    public LeeDensityRoute() {
        super(
                "Lee's density",
                Method.EXACT,
                Set.of(Feature.GENERAL_WAITS),
                question -> question instanceof JointDensity density && density.has("t"));
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof JointDensity density) || !density.has("t")) {
            return Offer.none();
        }
        return !density.hasLeesForm()
                ? new Offer.Declined(JointDensity.LEES_CONDITIONS)
                : density.has("n") && !density.has("x")
                        ? Offer.always(
                                Digits.DEFAULT,
                                Offer.Cost.MILLISECONDS,
                                (at, digits) -> plan.closedForm().value(at, digits))
                        : density.has("n") && density.has("v")
                                ? Offer.always(
                                        Digits.DEFAULT,
                                        Offer.Cost.ON_REQUEST,
                                        (at, digits) -> plan.closedForm().value(at, digits))
                                : new Offer.Declined("its formula needs n, and with x it needs v");
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        return plan.question() instanceof JointDensity density && density.hasLeesForm()
                ? Optional.of(new Form(density))
                : Optional.empty();
    }

    /** h_n(u, t)/k^{*n}(t), for the premium ct and a number of claims that may be a name. */
    public static Expr share(Expr n, Expr u, Expr premium, Expr beta) {
        Expr level = u.plus(premium);
        return (n.equals(Expr.ONE)
                        ? n
                        : n.times(u)
                                .plus(premium)
                                .times(beta.pow(n.minus(Expr.ONE)))
                                .times(level.pow(n.minus(Expr.of(2))))
                                .divide(Builtin.GAMMA.of(n.plus(Expr.ONE))))
                .times(beta.times(level).negate().exp());
    }

    private record Form(JointDensity question) implements Derivation {
        @Override
        public Formula inNames() {
            throw new UnsupportedQuestionException(
                    "this formula holds the n-fold convolution of the waits, so n needs a whole value;"
                            + " with x it needs v too, and n up to "
                            + MAX_CLAIMS_WITH_SURPLUS);
        }

        @Override
        public Optional<Formula> at(List<Expr> at) {
            int n = question.value("n", at)
                    .flatMap(Expr::asNumber)
                    .map(value -> value.asInt().orElse(0))
                    .orElse(0);
            if (n < 1 || (question.has("x") && (!question.has("v") || n < 2 || n > MAX_CLAIMS_WITH_SURPLUS))) {
                return Optional.empty();
            }
            Expr t = at.get(1);
            Expr factor = question.value("y", at)
                    .map(y -> beta().times(beta().times(y).negate().exp()))
                    .orElse(Expr.ONE)
                    .times(question.discount()
                            .delta()
                            .toExpr()
                            .times(t)
                            .negate()
                            .exp());
            List<Definition> definitions = new ArrayList<>();
            Expr body = question.has("x") ? withSurplus(n, at, definitions) : h(n, at.get(0), t, definitions);
            return Optional.of(Formula.of(factor.times(body)).where(definitions));
        }

        private Expr beta() {
            return question.process()
                    .claims()
                    .findFirst()
                    .orElseThrow()
                    .mean()
                    .pow(-1)
                    .toExpr();
        }

        /** k^{*n}(t), under a name. */
        private Expr waits(int n, Expr t, List<Definition> definitions) {
            String point = question.symbols().fresh("z", "w");
            Distribution wait = question.process().steps().get(0).waiting();
            Formula density = wait instanceof RationalLaw law
                    ? Renaming.apart(
                            Laplace.invert(
                                    Formula.of(law.transform(RationalFunction.name(Delayed.S))
                                            .pow(n)
                                            .toExpr()),
                                    Delayed.S,
                                    point),
                            Formula.of(Expr.ZERO).where(definitions))
                    : Formula.of(wait.powers().orElseThrow().density(Expr.of(n), Expr.name(point)));
            definitions.add(new Definition.Value(Expr.function("k_" + n, Expr.name(point)), density.body()));
            definitions.addAll(density.definitions());
            return Expr.function("k_" + n, t);
        }

        private Expr h(int n, Expr u, Expr t, List<Definition> definitions) {
            return share(Expr.of(n), u, question.process().premium().toExpr().times(t), beta())
                    .times(waits(n, t, definitions));
        }

        /** (5.34) and (5.35), without the factor of y. */
        private Expr withSurplus(int n, List<Expr> at, List<Definition> definitions) {
            Expr beta = beta();
            Expr c = question.process().premium().toExpr();
            Expr u = at.get(0);
            Expr x = question.value("x", at).orElseThrow();
            Expr v = question.value("v", at).orElseThrow();
            Expr earlier = at.get(1).minus(x.minus(v).divide(c));
            Expr z = Expr.name(question.symbols().fresh("z", "w"));
            List<Expr> terms = new ArrayList<>(List.of(h(n - 1, u, earlier, definitions)));
            for (int j = 1; j <= n - 2; j++) {
                Expr weight = beta.times(c.times(z).minus(v))
                        .pow(j)
                        .divide(Expr.of(Combinatorics.factorial(j)))
                        .times(beta.times(c).times(z).negate().exp());
                Expr body =
                        weight.times(waits(j, z, definitions)).times(h(n - j - 1, u, earlier.minus(z), definitions));
                terms.add(Trees.integral(body, z.toString(), Expr.ZERO, Builtin.MIN.of(v.divide(c), earlier)));
            }
            Expr support = Builtin.AT_LEAST
                    .of(x, v)
                    .times(Builtin.AT_LEAST.of(earlier, Expr.ZERO))
                    .times(Builtin.AT_LEAST.of(u.plus(c.times(at.get(1))), x));
            return support.times(beta.divide(c))
                    .times(beta.times(x.minus(v)).negate().exp())
                    .times(waits(1, x.minus(v).divide(c), definitions))
                    .times(Expr.sum(terms));
        }
    }
}
