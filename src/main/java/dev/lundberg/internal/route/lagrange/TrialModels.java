package dev.lundberg.internal.route.lagrange;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.MatrixLaw;
import dev.lundberg.internal.law.OpenLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.law.WrittenLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Instances of a renewal model with open laws, on which a general formula is tried. Their orders are 3, 2 and 1, each
 * unnamed law is a different rational one, and the other names get seeded values at which the loading is positive.
 */
final class TrialModels {
    /** The name under which a point says which instance it belongs to. */
    private static final String WHICH = "trial__";

    private static final int WANTED = 3;
    private static final int TRIES = 600;

    /** Laws of the mean 1, none of which is exponential: in series, side by side, and both. */
    private static final List<String> SHAPES =
            List.of("hypoexp(3/(2*m), 3/m)", "mix(1/3: exp(1/(2*m)), 2/3: exp(2/m))", "coxian([2/m, 1/m], [1/2])");

    /**
     * One instance.
     *
     * @param values of all names, the question's arguments among them
     * @param laws by the open law that each stands for
     */
    record Instance(
            Map<String, Rational> values, Map<Distribution, Distribution> laws, Question question, List<Rational> at) {
        /** Refuses a value of a formula that is not what the numerical routes give. */
        void confirm(Plan plan, List<Rational> point, Supplier<Ball> formula) {
            try {
                Ball value = formula.get();
                Estimate expected = plan.of(withStandIn(question)).at(point, Request.of(Method.AUTO, 8));
                if (!value.overlaps(Rounding.ball(expected, 64))) {
                    throw new UnsupportedQuestionException("the general formula that Lundberg"
                            + " derived is " + (float) value.doubleValue()
                            + " on an instance where the value is " + (float) expected.value()
                            + ", so it is not printed");
                }
            } catch (AccuracyException | InvalidInputException | PrecisionLoss e) {
                Interruption.check();
                throw new UnsupportedQuestionException(
                        "the general formula that Lundberg derived could not be confirmed: " + e.getMessage(), e);
            }
        }

        /** The question with the function that {@link TrialPoints} takes for an unnamed penalty. */
        private static Question withStandIn(Question question) {
            if (question instanceof PenaltyView view) {
                return new PenaltyView((ExpectedPenalty) withStandIn(view.function()), view.kind());
            } else if (question instanceof ExpectedPenalty penalty) {
                Expr w = Trees.replaceAll(
                        penalty.payoff().byType().get(0),
                        node -> node instanceof Expr.Applied call
                                ? TrialPoints.standIn(call.function(), call.arguments())
                                : node);
                return new ExpectedPenalty(penalty.process(), penalty.discount(), Payoff.of(w), penalty.timePower());
            }
            return question;
        }

        /** The formula with this instance's orders, families and laws. */
        Formula of(Formula general) {
            Formula formula = Scope.sized(general, values);
            for (String family : Families.open(formula)) {
                formula = Families.given(
                        formula,
                        family,
                        IntStream.iterate(1, k -> values.containsKey(family + "_" + k), k -> k + 1)
                                .mapToObj(k -> Objects.requireNonNull(values.get(family + "_" + k)))
                                .toList());
            }
            for (Map.Entry<Distribution, Distribution> law : laws.entrySet()) {
                if (law.getKey() instanceof MatrixLaw open) {
                    RationalLaw.Representation phases =
                            RationalLaw.require(law.getValue()).representation();
                    formula = formula.where(List.of(
                            new Definition.Value(open.start(), MatrixNotation.literal(phases.start())),
                            new Definition.Value(open.generator(), MatrixNotation.literal(phases.generator()))));
                } else {
                    formula = new WrittenLaw(law.getValue()).into(formula, ((UnnamedLaw) law.getKey()).name());
                }
            }
            return formula;
        }
    }

    private final List<Instance> instances = new ArrayList<>();
    private final List<String> arguments;

    /**
     * Takes a question whose process has only rational and open laws, and the names that its formula has for its
     * arguments.
     */
    TrialModels(Question question, RiskProcess process, List<String> arguments) {
        this.arguments = arguments;
        SplittableRandom random = new SplittableRandom(5);
        for (int attempt = 0; attempt < TRIES && instances.size() < WANTED; attempt++) {
            try {
                draw(question, process, random, 0.4 + attempt / 100.0).ifPresent(instances::add);
            } catch (InvalidInputException | UnsupportedQuestionException notValid) {
                Interruption.check();
            }
        }
        if (instances.size() < WANTED) {
            throw new UnsupportedQuestionException(
                    "no instances with a positive loading were found on which the general formula could be confirmed");
        }
    }

    private static Rational near(double value, SplittableRandom random, double spread) {
        return Rational.from(new BigDecimal(value * Math.exp(spread * random.nextGaussian()), new MathContext(3)));
    }

    private Optional<Instance> draw(Question question, RiskProcess process, SplittableRandom random, double spread) {
        int which = instances.size();
        Step step = process.steps().get(0);
        Map<String, Rational> values = new HashMap<>();
        new TreeSet<>(RealParameters.visible(question.parameters()))
                .forEach(name -> values.put(name, near(0.8, random, spread)));
        if (question instanceof Injections injections) {
            injections.otherNames().forEach(name -> values.put(name, Rational.of(2 + which)));
        }
        step.laws()
                .filter(UnnamedLaw.class::isInstance)
                .map(UnnamedLaw.class::cast)
                .forEach(law -> values.keySet().removeIf(name -> name.equals(law.name()) || law.momentOrder(name) > 0));
        step.laws()
                .filter(MatrixLaw.class::isInstance)
                .forEach(law -> values.keySet().removeAll(law.names()));
        // The two sides have different orders, unless they share the name.
        int[] side = {0};
        step.laws()
                .filter(FamilyLaw.class::isInstance)
                .map(FamilyLaw.class::cast)
                .forEach(law -> values.put(law.size().toString(), Rational.of(WANTED - (which + side[0]++) % WANTED)));
        step.laws()
                .filter(FamilyLaw.class::isInstance)
                .map(FamilyLaw.class::cast)
                .forEach(law -> members(law, values, random, spread));
        values.putAll(RealParameters.rounded(question.parameters(), RealParameters.DIGITS));

        Map<Distribution, Distribution> laws = new LinkedHashMap<>();
        RiskProcess model = process.substitute(values);
        double premium = model.premium().asNumber().map(Rational::doubleValue).orElse(1.0);
        double wait = meanOf(model.steps().get(0).waiting())
                .orElseGet(
                        () -> meanOf(model.claims().findFirst().orElseThrow()).orElse(premium) / (0.6 * premium));
        BiFunction<Distribution, Double, Distribution> trial = (law, mean) -> law instanceof OpenLaw
                ? laws.computeIfAbsent(
                        law,
                        open -> LawText.parse(SHAPES.get((which + laws.size()) % WANTED))
                                .build(Map.of("m", near(mean, random, 0.1))))
                : law;
        RiskProcess instance =
                model.withLaws(law -> trial.apply(law, wait), law -> trial.apply(law, 0.6 * premium * wait));
        RiskProcess rounded = instance.rounded(RealParameters.DIGITS);
        if (!rounded.names().isEmpty() || (rounded.loadingSign() <= 0 && !process.isRational())) {
            return Optional.empty();
        }
        // A loading on the mean of a lognormal law leaves an irrational premium, which the matrices cannot take.
        RationalFunction rate = rounded.premium().asNumber().isPresent()
                ? rounded.premium()
                : RationalFunction.of(
                        BallEvaluation.constant(rounded.premium().toExpr(), 160).toRational());
        Question numbers = question.with(each -> rounded.with(rounded.dynamics().withPremium(rate)), values);
        List<Rational> at = new ArrayList<>();
        for (int i = 0; i < question.letters().size(); i++) {
            String letter = question.letters().get(i);
            // The surplus before ruin is below u in one instance, and above it in the others.
            double share = letter.equals("x") && which == 0 ? 0.3 : 0.7 + 0.8 * i;
            at.add(
                    letter.equals("n")
                            ? Rational.of(WANTED - which)
                            : near(
                                    letter.equals("t")
                                            ? 2 * rounded.timeScale()
                                            : letter.equals("s")
                                                    ? 1 / rounded.claimScale()
                                                    : share * rounded.claimScale(),
                                    random,
                                    0.05));
            values.put(arguments.get(i), at.get(i));
        }
        values.put(WHICH, Rational.of(which));
        return Optional.of(new Instance(values, laws, numbers, at));
    }

    private static Optional<Double> meanOf(Distribution law) {
        return law.mean().asNumber().map(Rational::doubleValue);
    }

    /** Gives each family its members, with weights that sum to 1. */
    private static void members(FamilyLaw law, Map<String, Rational> values, SplittableRandom random, double spread) {
        int count = Objects.requireNonNull(values.get(law.size().toString()))
                .asInt()
                .orElseThrow();
        for (String family : law.families()) {
            boolean weights = law.weight()
                    .filter(weight -> Trees.mentions(weight, family))
                    .isPresent();
            values.remove(family);
            Rational left = Rational.ONE;
            for (int k = 1; k <= count; k++) {
                Rational value =
                        !weights ? near(k, random, spread) : k == count ? left : near(1.0 / count, random, 0.1);
                values.put(family + "_" + k, value);
                left = left.minus(value);
            }
        }
    }

    List<Instance> instances() {
        return instances;
    }

    /** The instance of a formula that belongs to the point of one. */
    Formula instanceAt(Formula general, Map<String, Rational> point) {
        return instances
                .get(Objects.requireNonNull(point.get(WHICH)).asInt().orElseThrow())
                .of(general);
    }
}
