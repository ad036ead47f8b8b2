package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The discounted, defective joint density at ruin of some of x, y, v and the number n of claims, for any rational
 * model. With v it leaves out ruin at the first claim, for which v is u itself.
 */
public final class JointDensity extends ModelProblem {
    /** The variables, in the order of the arguments. */
    public static final List<String> VARIABLES = List.of("t", "n", "x", "y", "v");

    private final List<String> variables;
    private final Memo<Integer, IntegralEquations> atClaim = Memo.of(
            4, n -> new IntegralEquations(model, DiscountAlgebra.atClaim(discount, n), List.of(PenaltyTerm.ONE)));
    private final ByClaims byClaims = new ByClaims(model, discount, this::density);

    private JointDensity(RiskProcess model, Discount discount, List<String> variables) {
        super(model, discount, Set.of(), argumentNames(variables));
        this.variables = variables;
    }

    public static Problem of(RiskProcess model, Discount discount, Collection<String> chosen) {
        for (String variable : chosen) {
            if (!VARIABLES.contains(variable)) {
                throw new InvalidInputException(
                        "unknown variable '" + variable + "'; " + Spelling.hint(variable, VARIABLES));
            }
        }
        List<String> variables = VARIABLES.stream().filter(chosen::contains).toList();
        if (variables.isEmpty()) {
            throw new InvalidInputException("a density needs one or more of the variables " + VARIABLES);
        }
        return variables.contains("t")
                ? new TimedDensity(model, discount, variables)
                : new JointDensity(model, discount, variables);
    }

    static String[] argumentNames(List<String> variables) {
        return Stream.concat(Stream.of("u"), variables.stream()).toArray(String[]::new);
    }

    /** The argument that stands for a variable, if it is among them. */
    static <T> Optional<T> value(String variable, List<String> variables, List<T> at) {
        return variables.contains(variable) ? Optional.of(at.get(1 + variables.indexOf(variable))) : Optional.empty();
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new JointDensity(model.substitute(values), discount.substitute(values), variables);
    }

    @Override
    public Expr label() {
        return new Expr.Applied("f", 0, arguments().stream().map(Expr::name).toList());
    }

    /** With waits that have a bounded density, the surplus before ruin has none at 0 unless it starts there. */
    static boolean isOutOfReach(RiskProcess model, Rational u, Rational x) {
        return !model.isRational() && model.hasRationalWaits() && x.signum() == 0 && u.signum() > 0;
    }

    /** Whether the point lies outside the support. */
    static boolean isImpossible(List<String> variables, List<Rational> at) {
        Optional<Rational> n = value("n", variables, at);
        Optional<Rational> x = value("x", variables, at);
        Optional<Rational> v = value("v", variables, at);
        boolean first = n.filter(Rational.ONE::equals).isPresent();
        if (first && (v.isPresent() || (x.isPresent() && variables.contains("t")))) {
            throw new UnsupportedQuestionException("at the first claim v is u and t is (x - u)/c, so they have no"
                    + " density of their own; leave them out");
        }
        return n.filter(count -> !count.isInteger() || count.signum() == 0).isPresent()
                || (x.isPresent() && v.isPresent() && x.get().compareTo(v.get()) < 0)
                || (first && x.isPresent() && x.get().compareTo(at.get(0)) < 0);
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        boolean outOfReach = !variables.contains("v")
                && value("x", variables, at)
                        .filter(x -> isOutOfReach(model, at.get(0), x))
                        .isPresent();
        return isImpossible(variables, at) || outOfReach
                ? Optional.of(Estimate.of(0, 0, Method.EXACT))
                : Optional.empty();
    }

    @Override
    protected Formula derive() {
        List<Expr> at = arguments().stream().map(Expr::name).toList();
        if (!variables.contains("x") || variables.contains("n")) {
            throw new UnsupportedQuestionException(
                    "this density has a closed form in x, with y and v or without; and with n for n = 1");
        }
        LadderHeight ladder = new LadderHeight(model, discount, symbols());
        return checked(new JointDensityForm(model, discount, variables, at)
                .overAllClaims(ladder)
                .provided(netProfit()));
    }

    @Override
    protected Formula deriveAt(List<Expr> at) {
        return value("n", variables, at).filter(Expr.ONE::equals).isPresent()
                        && variables.contains("x")
                        && !variables.contains("v")
                ? new JointDensityForm(model, discount, variables, at)
                        .atFirstClaim()
                        .labelled(new Expr.Applied("f", 0, at))
                : super.deriveAt(at);
    }

    @Override
    protected List<Rational> samplePoint(Rational unit) {
        List<Rational> point = new ArrayList<>(super.samplePoint(unit));
        if (variables.contains("v")) {
            point.set(point.size() - 1, unit.times(Rational.of(2, 7)));
        }
        return point;
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        if (!variables.contains("n")) {
            return density(solution(numbers), at).scalar();
        }
        int n = ByClaims.whole(at.get(1));
        List<Rational> others = new ArrayList<>(at);
        others.set(1, Rational.ZERO);
        return byClaims.upTo(n, numbers, others).get(n);
    }

    @Override
    protected boolean hasKernels() {
        return DensityKernels.applies(model, variables);
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        if (!variables.contains("n")) {
            return new DensityKernels(model, kernels(), variables, others).inSurplus(resolution);
        }
        if (ByClaims.whole(others.get(0)) > DiscountAlgebra.MAX_CLAIMS) {
            throw new UnsupportedQuestionException(
                    "with a law that is not rational, a joint density is computed for up to "
                            + DiscountAlgebra.MAX_CLAIMS + " claims");
        }
        return new DensityKernels(model, atClaim.apply(ByClaims.whole(others.get(0))), variables, others)
                .inSurplus(resolution);
    }

    @Override
    public List<String> notes() {
        return atoms(model, variables);
    }

    /** A warning where an atom of a law gives the variables a part without a density. */
    static List<String> atoms(RiskProcess model, List<String> variables) {
        Predicate<Distribution> hasAtoms = law -> law instanceof GeneralLaw
                && law.names().isEmpty()
                && law.numeric().atoms().above(0) > 0;
        boolean partial = variables.contains("x")
                && (model.steps().stream().map(Step::waiting).anyMatch(hasAtoms)
                        || (variables.contains("y") && model.claims().anyMatch(hasAtoms)));
        return partial
                ? List.of("a law of the model has atoms, so some of the probability has"
                        + " no density and is not in this one")
                : List.of();
    }

    private Matrix density(PhaseSolution solution, List<Rational> at) {
        Rational u = at.get(0);
        Optional<Rational> x = value("x", variables, at);
        Optional<Rational> v = value("v", variables, at);
        Matrix deficit = value("y", variables, at)
                .map(y -> solution.throughClaim(y, solution.exit()))
                .orElseGet(solution::ones);
        if (v.isEmpty()) {
            return x.isEmpty()
                    ? solution.atRuin(u, deficit)
                    : solution.crossings(u, x.get()).times(solution.b().times(solution.throughClaim(x.get(), deficit)));
        }
        Matrix last = x.isPresent()
                ? new MatrixExponential(solution.waiting())
                        .times(x.get().minus(v.get()), solution.b().times(solution.throughClaim(x.get(), deficit)))
                : new MatrixFunction(solution.b(), solution.d(), deficit)
                        .ahead(solution.waiting())
                        .at(v.get());
        // A claim ends at v on a way down that follows an upward crossing of v, or on the first way down from above v.
        Matrix ending = solution.c().times(last);
        Matrix later = solution.crossings(u, v.get()).times(solution.psi().times(ending));
        return u.compareTo(v.get()) > 0 ? later.plus(solution.atRuin(u.minus(v.get()), ending)) : later;
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return simulateRuin(at.get(0), settings, windows(model, variables, at));
    }

    /** By how much the windows must shrink to keep off the slanted edges x = v and x = u + ct. */
    private static double clearance(RiskProcess model, List<String> variables, List<Rational> at) {
        double premium = model.premiumRate();
        Optional<Double> reach =
                value("t", variables, at).map(t -> at.get(0).doubleValue() + premium * t.doubleValue());
        Optional<Double> x = value("x", variables, at).map(Rational::doubleValue);
        Optional<Double> v = value("v", variables, at).map(Rational::doubleValue);
        double span = 0.1
                * variables.size()
                * (model.claimScale() + (reach.isPresent() ? premium * model.timeScale() : model.claimScale()));
        double gap = Stream.of(List.of(x, v), List.of(x, reach), List.of(v, reach))
                .filter(pair -> pair.stream().allMatch(Optional::isPresent))
                .mapToDouble(
                        pair -> Math.abs(pair.get(0).orElseThrow() - pair.get(1).orElseThrow()))
                .reduce(span, Math::min);
        if (gap == 0) {
            throw new AccuracyException("a density cannot be simulated on the edge x = v or x = u + ct");
        }
        return gap / span;
    }

    /** The weight of a path in the density at a point. */
    static ToDoubleFunction<Ruin> windows(RiskProcess model, List<String> variables, List<Rational> at) {
        double u = at.get(0).doubleValue();
        double width = 0.1
                * variables.stream().filter(variable -> !variable.equals("n")).count()
                * clearance(model, variables, at);
        double infinity = Double.POSITIVE_INFINITY;
        List<ToDoubleFunction<Ruin>> weights = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            double point = at.get(i + 1).doubleValue();
            Window whole = Window.of(
                    point,
                    width * (variables.get(i).equals("t") ? model.timeScale() : model.claimScale()),
                    0,
                    infinity);
            Window piece = Window.of(point, width * model.claimScale(), point >= u ? u : 0, point >= u ? infinity : u);
            weights.add(
                    switch (variables.get(i)) {
                        case "t" -> ruin -> whole.weight(ruin.time());
                        case "n" -> ruin -> ruin.claims() == point ? 1 : 0;
                        case "x" -> ruin -> piece.weight(ruin.x());
                        case "y" -> ruin -> whole.weight(ruin.y());
                        default -> ruin -> ruin.claims() > 1 ? piece.weight(ruin.v()) : 0;
                    });
        }
        return ruin -> weights.stream()
                .mapToDouble(weight -> weight.applyAsDouble(ruin))
                .reduce(1, (a, b) -> a * b);
    }

    @Override
    public void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, symbols(), steps);
    }

    @Override
    protected boolean dependsOnWholeArgument() {
        return variables.contains("n");
    }
}
