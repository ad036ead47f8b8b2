package dev.lundberg.internal.variable;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Integral;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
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
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/**
 * The joint density at ruin of the time and some of n, x, y and v, in a renewal model with exponential claims: Lee
 * (2014) (5.18), (5.34) and (5.35).
 *
 * <p>The sum in (5.35) alternates. For numbers it is rearranged into the density of the free process, less that of the
 * paths that were ruined earlier, whose terms are all positive.
 */
final class TimedDensity extends ModelProblem {
    private static final int DIGITS = 10;
    private static final int MAX_IN_A_FORMULA = 12;

    private final List<String> variables;

    TimedDensity(RiskProcess model, Discount discount, List<String> variables) {
        super(model, discount, Set.of(), JointDensity.argumentNames(variables));
        this.variables = variables;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new TimedDensity(model.substitute(values), discount.substitute(values), variables);
    }

    @Override
    public Expr label() {
        return new Expr.Applied("f", 0, arguments().stream().map(Expr::name).toList());
    }

    private boolean applies() {
        return model.isOrdinary()
                && model.steps().size() == 1
                && model.hasRationalClaims()
                && (model.hasRationalWaits()
                        || model.steps().get(0).waiting().powers().isPresent())
                && RationalLaw.require(model.claims().findFirst().orElseThrow()).phases() == 1
                && (variables.contains("x") || !variables.contains("v"));
    }

    private void requireApplies() {
        if (!applies()) {
            throw new UnsupportedQuestionException(
                    "a joint density with t is known for renewal models with exponential claims,"
                            + " with rational, gamma or inverse Gaussian waits, and with v only"
                            + " beside x; simulation gives the others");
        }
    }

    private RationalFunction rate() {
        return model.claims().findFirst().orElseThrow().mean().pow(-1);
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        Optional<Rational> c = model.premium().asNumber();
        boolean tooHigh = c.isPresent()
                && JointDensity.value("x", variables, at)
                        .filter(x -> x.compareTo(at.get(0).plus(c.get().times(at.get(1)))) > 0)
                        .isPresent();
        return JointDensity.isImpossible(variables, at) || tooHigh
                ? Optional.of(Estimate.of(0, 0, Method.EXACT))
                : Optional.empty();
    }

    @Override
    protected Formula derive() {
        throw new UnsupportedQuestionException(
                "this formula holds the n-fold convolution of the waits, so n needs a whole"
                        + " value; with x it needs v too, and n up to "
                        + MAX_IN_A_FORMULA);
    }

    @Override
    protected Formula deriveAt(List<Expr> at) {
        requireApplies();
        int n = JointDensity.value("n", variables, at)
                .flatMap(Expr::asNumber)
                .map(value -> value.asInt().orElse(0))
                .orElse(0);
        Optional<Expr> x = JointDensity.value("x", variables, at);
        if (n < 1 || (x.isPresent() && (!variables.contains("v") || n < 2 || n > MAX_IN_A_FORMULA))) {
            return derive();
        }
        Expr beta = rate().toExpr();
        Expr t = at.get(1);
        Expr factor = JointDensity.value("y", variables, at)
                .map(y -> beta.times(beta.times(y).negate().exp()))
                .orElse(Expr.ONE)
                .times(discount.delta().toExpr().times(t).negate().exp());
        List<Definition> definitions = new ArrayList<>();
        Expr body = x.isEmpty() ? h(n, at.get(0), t, definitions) : withSurplus(n, at, definitions);
        return Formula.of(factor.times(body)).where(definitions).labelled(new Expr.Applied("f", 0, at));
    }

    /** k^{*n}(t), under a name. */
    private Expr waits(int n, Expr t, List<Definition> definitions) {
        String point = symbols().fresh("z", "w");
        Distribution wait = model.steps().get(0).waiting();
        Formula density = wait instanceof RationalLaw law
                ? Renaming.apart(
                        Laplace.invert(
                                Formula.of(law.transform(RationalFunction.name(Delayed.S))
                                        .pow(n)
                                        .toExpr()),
                                Delayed.S,
                                point),
                        Formula.of(Expr.ZERO).where(definitions))
                : Formula.of(wait.powers().orElseThrow().density(n, Expr.name(point)));
        definitions.add(new Definition.Value(Expr.function("k_" + n, Expr.name(point)), density.body()));
        definitions.addAll(density.definitions());
        return Expr.function("k_" + n, t);
    }

    /** (5.18). */
    private Expr h(int n, Expr u, Expr t, List<Definition> definitions) {
        Expr beta = rate().toExpr();
        Expr rise = model.premium().toExpr().times(t);
        Expr polynomial = n == 1
                ? Expr.ONE
                : Expr.of(n)
                        .times(u)
                        .plus(rise)
                        .times(beta.pow(n - 1))
                        .times(u.plus(rise).pow(n - 2))
                        .divide(Expr.of(Combinatorics.factorial(n)));
        return polynomial.times(beta.times(u.plus(rise)).negate().exp()).times(waits(n, t, definitions));
    }

    /** (5.34) and (5.35), without the factor of y. */
    private Expr withSurplus(int n, List<Expr> at, List<Definition> definitions) {
        Expr beta = rate().toExpr();
        Expr c = model.premium().toExpr();
        Expr u = at.get(0);
        Expr x = JointDensity.value("x", variables, at).orElseThrow();
        Expr v = JointDensity.value("v", variables, at).orElseThrow();
        Expr earlier = at.get(1).minus(x.minus(v).divide(c));
        Expr z = Expr.name(symbols().fresh("z", "w"));
        List<Expr> terms = new ArrayList<>(List.of(h(n - 1, u, earlier, definitions)));
        for (int j = 1; j <= n - 2; j++) {
            Expr weight = beta.times(c.times(z).minus(v))
                    .pow(j)
                    .divide(Expr.of(Combinatorics.factorial(j)))
                    .times(beta.times(c).times(z).negate().exp());
            Expr body = weight.times(waits(j, z, definitions)).times(h(n - j - 1, u, earlier.minus(z), definitions));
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

    @Override
    public int defaultDigits() {
        return isExact() ? Digits.DEFAULT : DIGITS;
    }

    private boolean isExact() {
        return variables.contains("n") && !variables.contains("x");
    }

    @Override
    public List<Method> routes(int digits) {
        return !applies() ? List.of(Method.SIMULATION) : List.of(isExact() ? Method.EXACT : Method.QUADRATURE);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        requireApplies();
        if (method == Method.EXACT) {
            return at -> Formulas.evaluate(deriveAt(at.stream().map(Expr::of).toList()), Map.of(), digits);
        }
        if (method != Method.QUADRATURE) {
            throw new UnsupportedQuestionException(
                    "the " + method + " method does not apply to a density in t; use auto");
        }
        return at -> {
            Function<String, OptionalDouble> value = name -> JointDensity.value(name, variables, at).stream()
                    .mapToDouble(Rational::doubleValue)
                    .findFirst();
            double beta = rate().asNumber().orElseThrow().doubleValue();
            double t = at.get(1).doubleValue();
            double exponent = -discount.delta().asNumber().orElseThrow().doubleValue() * t
                    - beta * value.apply("y").orElse(0);
            double factor = Math.exp(exponent) * (variables.contains("y") ? beta : 1);
            Sample density = new ExponentialClaims(
                            model,
                            beta,
                            at.get(0).doubleValue(),
                            t,
                            JointDensity.value("n", variables, at).map(ByClaims::whole))
                    .density(value.apply("x"), value.apply("v"))
                    .times(new Sample(factor, factor * 1e-15 * (1 - exponent)));
            return Integral.of(density).estimate(digits, method);
        };
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        throw new UnsupportedQuestionException("the matrix method gives no density in t");
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return simulateRuin(at.get(0), settings, JointDensity.windows(model, variables, at));
    }

    @Override
    protected boolean dependsOnWholeArgument() {
        return true;
    }
}
