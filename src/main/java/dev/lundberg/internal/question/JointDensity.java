package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Expr;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The discounted, defective joint density at ruin of some of t, n, x, y and v (Lee 2014, chapter 5). With v it leaves
 * out ruin at the first claim, for which v is u itself.
 */
public record JointDensity(RiskProcess process, Discount discount, List<String> variables) implements ProcessQuestion {
    /** The variables, in the order of the arguments. */
    public static final List<String> VARIABLES = List.of("t", "n", "x", "y", "v");

    public static final String LEES_CONDITIONS =
            "it needs exponential claims, waits that are rational, gamma or inverse Gaussian, and x beside v";

    public JointDensity {
        if (variables.contains("x") || variables.contains("v")) {
            AtRuin.SURPLUS.requireDefinedIn(process);
        }
    }

    /** Whether a ruin without a claim is left out, as it is from a density in x, y or v. */
    public boolean isOfClaimsAlone() {
        return has("x") || has("y") || has("v");
    }

    public static JointDensity of(RiskProcess process, Discount discount, Collection<String> chosen) {
        for (String variable : chosen) {
            if (!VARIABLES.contains(variable)) {
                throw new InvalidInputException(
                        "unknown variable '" + variable + "'; " + Spelling.hint(variable, VARIABLES));
            }
        }
        if (chosen.isEmpty()) {
            throw new InvalidInputException("a density needs one or more of the variables " + VARIABLES);
        }
        return new JointDensity(
                process, discount, VARIABLES.stream().filter(chosen::contains).toList());
    }

    public boolean has(String variable) {
        return variables.contains(variable);
    }

    /** The argument that stands for a variable, if it is among them. */
    public <T> Optional<T> value(String variable, List<T> at) {
        return has(variable) ? Optional.of(at.get(1 + variables.indexOf(variable))) : Optional.empty();
    }

    @Override
    public String title() {
        return "the joint density of " + String.join(", ", variables) + " at ruin";
    }

    @Override
    public List<String> letters() {
        return Stream.concat(Stream.of("u"), variables.stream()).toList();
    }

    @Override
    public Expr label() {
        return called(variables.equals(List.of("x", "y")) ? "f" : "f_" + String.join("_", variables));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new JointDensity(change.apply(process), discount.substitute(values), variables);
    }

    /** With waits that have a bounded density, the surplus before ruin has none at 0 unless it starts there. */
    static boolean isOutOfReach(RiskProcess process, Rational u, Rational x) {
        return !process.isWider() && process.hasRationalWaits() && x.signum() == 0 && u.signum() > 0;
    }

    @Override
    public OptionalInt constant() {
        return isOfClaimsAlone() && AtRuin.DEFICIT.isAlwaysZero(process) ? OptionalInt.of(0) : OptionalInt.empty();
    }

    /** The density is 0 outside its support. */
    @Override
    public Optional<Estimate> known(List<Rational> at) {
        Optional<Rational> n = value("n", at);
        Optional<Rational> v = value("v", at);
        boolean first = n.filter(Rational.ONE::equals).isPresent();
        if (process.isWider()) {
            boolean needsClaim = isOfClaimsAlone() && process.dynamics().late().isEmpty();
            return Question.exactly(
                    n.filter(count -> !count.isInteger()
                                            || (count.signum() == 0 ? needsClaim : AtRuin.COUNT.isAlwaysZero(process)))
                                    .isPresent()
                            || constant().isPresent()
                            || (first && has("v"))
                            || (at.get(0).signum() == 0 && process.isRuinedAtZero() && needsClaim),
                    0);
        }
        if (first && (has("v") || (has("x") && has("t")))) {
            throw new UnsupportedQuestionException(
                    "at the first claim v is u and t is (x - u)/c, so they have no density of their own;"
                            + " leave them out");
        }
        Rational u = at.get(0);
        Optional<Rational> highest =
                value("t", at).flatMap(t -> process.premium().asNumber().map(c -> u.plus(c.times(t))));
        Predicate<Rational> impossible =
                x -> v.filter(last -> x.compareTo(last) < 0).isPresent()
                        || (first && x.compareTo(u) < 0)
                        || highest.filter(top -> x.compareTo(top) > 0).isPresent()
                        || (!has("v") && !has("t") && isOutOfReach(process, u, x));
        return Question.exactly(
                n.filter(count -> !count.isInteger() || count.signum() == 0).isPresent()
                        || value("x", at).filter(impossible).isPresent(),
                0);
    }

    @Override
    public List<String> notes() {
        return has("t") ? List.of() : noteOnAtoms(process, variables);
    }

    /** A warning where an atom of a law gives the variables a part without a density. */
    static List<String> noteOnAtoms(RiskProcess process, List<String> variables) {
        boolean creeps = process.drift().creeps() && process.dynamics().late().isEmpty();
        if (creeps && !Collections.disjoint(variables, List.of("x", "y", "v"))) {
            return List.of("a ruin without a claim has x = y = 0, and is not in this density");
        } else if (variables.contains("x") && process.drift().stands()) {
            return List.of("the surplus can stand at a level, so x has an atom there, which is not in this density");
        }
        Predicate<Distribution> hasAtoms = law -> law instanceof GeneralLaw
                && law.names().isEmpty()
                && law.numeric().atoms().above(0) > 0;
        boolean partial = variables.contains("x")
                && (process.steps().stream().map(Step::waiting).anyMatch(hasAtoms)
                        || (variables.contains("y") && process.claims().anyMatch(hasAtoms)));
        return partial
                ? List.of("a law of the model has atoms, so some of the probability has no density and is"
                        + " not in this one")
                : List.of();
    }

    /** Whether Lee's (5.18), (5.34) and (5.35) hold: for one kind of step, with exponential claims. */
    public boolean hasLeesForm() {
        Step step = process.steps().get(0);
        return has("t")
                && process.steps().size() == 1
                && process.isOrdinary()
                && step.claim().orElseThrow() instanceof RationalLaw claim
                && claim.phases() == 1
                && (process.hasRationalWaits() || step.waiting().powers().isPresent())
                && (has("x") || !has("v"));
    }
}
